import { type Blame, ONE_DEEPER, OWNER_BITS } from './blame.js';
import type { GameEvent } from './declarations.js';

/** Takes `(payload)`, or `(value, payload)` for a modify event. */
export type Dispatcher = (first?: unknown, second?: unknown) => unknown;

export interface Call {
  owner: number;
  handler: Dispatcher;
}

/** A dispatcher that walks its handlers. It costs nothing to make, and supports timing and contained errors. */
export function loopOver(event: string, kind: GameEvent['kind'], calls: readonly Call[], blame: Blame): Dispatcher {
  return (first, second) => {
    let value = first;
    for (const { owner, handler } of calls) {
      const outer = blame.enter(owner);
      try {
        const result = handler(value, second);
        if (result === undefined) continue;
        blame.watch(result);
        if (kind === 'decide') return answering(result, event);
        if (kind === 'modify') value = replacing(value, result, event);
      } catch (error) {
        blame.caught(error);
      } finally {
        blame.leave(outer);
      }
    }
    return kind === 'modify' ? value : undefined;
  };
}

const STEPS: Record<GameEvent['kind'], (handler: string) => string> = {
  notify: (handler) => `${handler}(value);`,
  modify: (handler) =>
    `if ((result = ${handler}(value, payload)) !== undefined) value = replacing(value, result, event);`,
  decide: (handler) => `if ((result = ${handler}(value)) !== undefined) return answering(result, event);`,
};

let generated = 0;

/** A dispatcher with a call site for each handler, which lets the engine inline them. No mod's text goes into it. */
export function unroll(event: string, kind: GameEvent['kind'], calls: readonly Call[], blame: Blame): Dispatcher {
  const names = calls.map((_, index) => `h${index}`);
  const steps = calls.map(({ owner }, index) => `mark[0] = inner | ${owner}; ${STEPS[kind](`h${index}`)}`);
  // The number in the name keeps the engine from sharing compiled code, and so call-site feedback, between events.
  const source = `'use strict';
    const [${names}] = handlers, mark = blame.mark;
    return function fire${generated++}(value, payload) {
      const outer = mark[0], inner = (outer & ${~OWNER_BITS}) + ${ONE_DEEPER};
      let result;
      try {
        ${steps.join('\n')}
        ${kind === 'modify' ? 'return value;' : ''}
      } catch (error) {
        blame.rethrow(error);
      } finally {
        mark[0] = outer;
      }
    };`;
  try {
    const handlers = calls.map(({ handler }) => handler);
    const make = new Function('event', 'handlers', 'blame', 'replacing', 'answering', source);
    return make(event, handlers, blame, replacing, answering);
  } catch {
    // The page's content security policy forbids generated code.
    return loopOver(event, kind, calls, blame);
  }
}

/** Stops a broken number at the handler that made it. Further on, nobody could tell whose it was. */
function replacing(value: unknown, result: unknown, event: string): unknown {
  if (typeof value !== 'number') return answering(result, event);
  if (typeof result === 'number' && (!Number.isNaN(result) || Number.isNaN(value))) return result;
  const found = typeof answering(result, event) === 'number' ? 'NaN' : typeof result;
  throw new TypeError(`A handler of "${event}" must return a number, not ${found}.`);
}

function answering(result: unknown, event: string): unknown {
  if (result instanceof Promise)
    throw new TypeError(`A handler of "${event}" must not be async: the game cannot wait.`);
  return result;
}
