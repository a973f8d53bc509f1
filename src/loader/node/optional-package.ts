import { mistake } from '../../kernel/problem.js';

/** For the `catch` of importing a package that is not installed with modloom. Any other failure passes through. */
export function explainMissing(message: string, fix: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw error.code?.endsWith('MODULE_NOT_FOUND') ? mistake('missing-package', message, fix) : error;
  };
}
