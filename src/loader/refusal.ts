import { type Problem, ProblemError } from '../kernel/problem.js';

/** A problem before it is known whose it is: its message is a clause, such as "its zip is damaged". */
export type Cause = Omit<Problem, 'severity' | 'mod'>;

/** Stops reading one mod. Each step of the loader catches this and returns the problem as a value. */
export function refuse(...causes: Cause[]): never {
  throw new ProblemError(...causes.map((cause): Problem => ({ ...cause, severity: 'error' })));
}

/** The problems of the mod whose reading threw `error`. `title` is what the player knows the mod as. */
export function refusalsOf(error: unknown, title: string, mod?: string): Problem[] {
  if (!(error instanceof ProblemError)) throw error;
  return error.problems.map((cause) => notLoaded(title, mod, cause));
}

/** The one sentence in which every mod is turned away. */
export function notLoaded(title: string, mod: string | undefined, cause: Cause): Problem {
  const message = `${title} was not loaded: ${cause.message}${/[.?!]$/.test(cause.message) ? '' : '.'}`;
  return { ...cause, severity: 'error', ...(mod && { mod }), message };
}

/** A mod's own text in quotes, cut to a length that fits a message. */
export function quote(text: string): string {
  return `"${text.length > 100 ? `${text.slice(0, 100)}…` : text}"`;
}

/** "a, b and c", cut short when there are many. */
export function listOf(items: readonly string[]): string {
  const shown = items.length > 6 ? [...items.slice(0, 5), `${items.length - 5} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
