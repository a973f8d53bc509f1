import { type Problem, ProblemError } from '../../kernel/problem.js';

/** A user's mistake, ready to throw. */
export function mistake(
  code: string,
  message: string,
  more: Pick<Problem, 'fix' | 'file' | 'line' | 'column'> = {},
): ProblemError {
  return new ProblemError({ code, severity: 'error', message, ...more });
}
