import { createContext, Script } from 'node:vm';

export const SEARCH_SECONDS = 2;

const context = createContext({});
const call = new Script('search()');

/** A search that gives nothing once it has run too long. Only a script's time limit can stop a regex midway. */
export function bounded<T>(search: (text: string) => T): (text: string) => T | undefined {
  let spent = false;
  return (text) => {
    if (spent) return undefined;
    context.search = (): T => search(text);
    try {
      return call.runInContext(context, { timeout: SEARCH_SECONDS * 1000 });
    } catch (error) {
      if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' && !(error instanceof RangeError))
        throw error;
      spent = true;
      return undefined;
    } finally {
      context.search = undefined;
    }
  };
}
