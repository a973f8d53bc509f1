import { mistake, ProblemError } from '../kernel/problem.js';

const STORES = ['records', 'runs', 'archives'] as const;

type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

/** A game's IndexedDB database, which all its tabs share. */
export class Database {
  readonly #database: IDBDatabase;

  private constructor(database: IDBDatabase) {
    this.#database = database;
    database.onversionchange = () => database.close();
  }

  /** Throws a `ProblemError` when the browser keeps nothing for this site. */
  static async open(name: string): Promise<Database> {
    try {
      const opening = indexedDB.open(name, 1);
      opening.onupgradeneeded = () => {
        for (const store of STORES) opening.result.createObjectStore(store);
      };
      return new Database(await resultOf(opening));
    } catch (error) {
      throw failure(error);
    }
  }

  get(store: keyof Stores, key: string): Promise<unknown> {
    return resultOf(this.#database.transaction(store).objectStore(store).get(key));
  }

  /**
   * Does all of `work` or none of it, with other tabs kept out. It may await only `resultOf`, since a transaction ends
   * as soon as it is idle. Throws what `work` throws, or a `ProblemError` when the browser refuses.
   */
  async write<T>(work: (stores: Stores) => T | Promise<T>): Promise<T> {
    try {
      const transaction = this.#database.transaction([...STORES], 'readwrite');
      const ended = new Promise<DOMException | null>((resolve) => {
        transaction.oncomplete = () => resolve(null);
        transaction.onabort = () => resolve(transaction.error ?? new DOMException('it was broken off'));
      });
      const stores = Object.fromEntries(STORES.map((store) => [store, transaction.objectStore(store)])) as Stores;
      let result: T;
      try {
        result = await work(stores);
        // A page that is being left would take with it a transaction that waits to commit by itself.
        transaction.commit();
      } catch (error) {
        if (!transaction.error) transaction.abort();
        throw error;
      }
      const error = await ended;
      if (error) throw error;
      return result;
    } catch (error) {
      throw error instanceof DOMException ? failure(error) : error;
    }
  }
}

export function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function failure(error: unknown): ProblemError {
  const { name, message } = error as DOMException;
  if (name === 'VersionError') {
    return mistake(
      'newer-storage',
      "A newer modloom stored this game's data. It is left as it is.",
      'Reload the page.',
    );
  }
  const full = name === 'QuotaExceededError';
  return new ProblemError({
    code: 'storage-failed',
    severity: 'error',
    message: `The browser would not store this game's data: ${full ? 'it has no room left.' : message}`,
    fix: full ? 'Remove some mods, or free some disk space.' : 'Allow this site to store data, and reload the page.',
  });
}
