import type { Culprit } from '../kernel/blame.js';
import { type Bundle, sourceUrlOf } from '../kernel/bundle.js';
import { callSitesIn } from './stack-trace.js';

/** Something that went wrong while mods ran, as plain data. */
export interface Fault {
  kind: 'error' | 'hang' | 'memory' | 'promise' | 'broken-state';
  /** Absent when it happened in the game's own code. */
  mod?: string | undefined;
  /** For an error, its name and message. */
  message: string;
  stack?: string | undefined;
  /** The content file that was being read. */
  file?: string | undefined;
  /** It happened while the mod was being loaded. */
  loading?: boolean;
}

/** A place in a mod's compiled code. */
export interface Frame {
  bundle: Bundle;
  line: number;
  column: number;
}

const LONGEST_MESSAGE = 1000;
const LONGEST_STACK = 10_000;

/**
 * Reads a thrown value. The owner mark says whose call it was, but that mod may have been calling a function that
 * another had put in a payload, so the innermost mod in the stack has the last word.
 */
export function faultOf(error: unknown, culprit: Culprit | undefined, bundles: readonly Bundle[]): Fault {
  const { message, stack } = read(error);
  const innermost = culprit?.certain ? undefined : framesOf(stack, bundles)[0]?.bundle.id;
  return { kind: 'error', mod: innermost ?? (culprit?.id || undefined), message, stack };
}

/** The frames of a stack that lie in these mods, innermost first. */
export function framesOf(stack: string | undefined, bundles: readonly Bundle[]): Frame[] {
  return callSitesIn(stack ?? '').flatMap(({ url, line, column }) => {
    const bundle = bundles.find((candidate) => sourceUrlOf(candidate) === url);
    return bundle ? [{ bundle, line, column }] : [];
  });
}

/** A mod can throw anything, even an object that throws when it is read. */
function read(error: unknown): { message: string; stack?: string } {
  try {
    if (!(error instanceof Error)) {
      return { message: (typeof error === 'object' ? JSON.stringify(error) : String(error)).slice(0, LONGEST_MESSAGE) };
    }
    const { getStackString } = globalThis as { getStackString?: (error: Error) => string };
    const stack = String(getStackString?.(error) || error.stack).replace(error.message, '');
    const message = error.name === 'Error' ? String(error.message) : `${error.name}: ${error.message}`;
    return { message: message.slice(0, LONGEST_MESSAGE), stack: stack.slice(0, LONGEST_STACK) };
  } catch {
    return { message: 'it threw something that cannot be read' };
  }
}
