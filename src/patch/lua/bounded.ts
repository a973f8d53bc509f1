import { Miss } from '../code/miss.js';
import { withinTime } from '../code/search.js';

/** A search that gives nothing once it has gone past a limit, so that trying the patches again does not wait again. */
export function bounded<T>(search: (text: string) => T): (text: string) => T | undefined {
  let spent = false;
  return (text) => {
    try {
      return spent ? undefined : withinTime(() => search(text));
    } catch (error) {
      if (!(error instanceof Miss)) throw error;
      spent = true;
      return undefined;
    }
  };
}
