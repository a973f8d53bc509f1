import { ProblemError } from '../kernel/problem.js';

/** The command line cannot be meant, so the exit status is 2. */
export class WrongCall extends ProblemError {}

/** Makes sense of a command's arguments. Any problem that this meets is a wrong call. */
export async function understand<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof ProblemError ? new WrongCall(...error.problems) : error;
  }
}

/** A wrong call, ready to throw. */
export function wrongCall(code: string, message: string, fix: string): WrongCall {
  return new WrongCall({ code, severity: 'error', message, fix });
}
