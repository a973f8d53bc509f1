import { ProblemError } from '../../kernel/problem.js';

/** An error that a user can mend. */
export function mistake(code: string, message: string, fix: string): ProblemError {
  return new ProblemError({ code, severity: 'error', message, fix });
}
