import { inReadingOrder } from '../../kernel/direction.js';
import type { Problem } from '../../kernel/problem.js';
import type { LogEntry } from '../menu.js';

export function printProblem({ message, fix }: Problem): void {
  console.warn('%s', printable(fix ? `${message}\n  Fix: ${fix}` : message));
}

export function printLog({ mod, level, text }: LogEntry): void {
  console[level]('%s', printable(text.replace(/^/gm, () => `[${mod}] `)));
}

/** A mod's text must not steer the terminal. */
function printable(text: string): string {
  return inReadingOrder(text).replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}
