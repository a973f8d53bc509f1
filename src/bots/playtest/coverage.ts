import { Blame } from '../../kernel/blame.js';
import { isRecord } from '../../kernel/data.js';
import type { Run } from '../../runtime/game.js';

interface Tally {
  mod: string;
  fired: boolean;
}

/** A `Blame` that also notes which of the mods' hooks and handlers have been called. Each is known as `mod name`. */
export class Coverage extends Blame {
  readonly #hooks = new WeakMap<object, Tally>();
  readonly #handlers = new Map<string, Tally>();
  readonly #mods = new Map<number, string>();

  override numberOf(id: string): number {
    const number = super.numberOf(id);
    if (id !== 'base') this.#mods.set(number, id);
    return number;
  }

  override guard<A extends unknown[], R>(owner: number, action: (...args: A) => R): (...args: A) => R | undefined {
    const mod = this.#mods.get(owner);
    if (mod === undefined) return super.guard(owner, action);
    const tally = { mod, fired: false };
    const guarded = super.guard(owner, noting(tally, action));
    this.#hooks.set(guarded, tally);
    return guarded;
  }

  override handling<F extends (...args: never[]) => unknown>(mod: string, event: string, handler: F): F {
    if (mod === 'base' || event === 'dispose') return handler;
    const tally = { mod, fired: false };
    const name = `${mod} handler of ${event}`;
    let key = name;
    for (let count = 2; this.#handlers.has(key); count++) key = `${name} (${count})`;
    // Only the first few are told apart, since a mod may register one with every move.
    if (!key.endsWith('(9)')) this.#handlers.set(key, tally);
    return noting(tally, handler) as F;
  }

  /** Call it before the mods are loaded afresh. */
  forget(): void {
    this.#handlers.clear();
  }

  /** Whether each hook and handler of the loaded mods has been called. */
  read({ content }: Run): Map<string, boolean> {
    const found = new Map([...this.#handlers].map(([key, { fired }]) => [key, fired]));
    const visit = (value: unknown, name: string): void => {
      const tally = typeof value === 'function' ? this.#hooks.get(value) : undefined;
      if (tally) found.set(`${tally.mod} ${name}`, tally.fired);
      else if (isRecord(value)) for (const [key, field] of Object.entries(value)) visit(field, `${name}.${key}`);
    };
    for (const [kind, entries] of Object.entries(content)) {
      for (const entry of entries.all()) {
        if (entry.id.includes(':') || entries.changesTo(entry.id).length > 0) visit(entry, `${kind} ${entry.id}`);
      }
    }
    return found;
  }
}

function noting<A extends unknown[], R>(tally: Tally, action: (...args: A) => R): (...args: A) => R {
  return (...args) => {
    tally.fired = true;
    return action(...args);
  };
}
