import type { Ledger } from './ledger.js';

/** Where installed mods are kept: a folder under Node, IndexedDB in a browser. */
export interface Vault {
  /** An empty ledger when nothing has been stored. Throws a `ProblemError` when one is there and cannot be used. */
  read(): Promise<Ledger>;
  /** A stored archive, by its SHA-256 in hex. */
  archive(hash: string): Promise<Uint8Array | undefined>;
  /**
   * Stores the archives and then the ledger that `change` makes of the latest one, all or nothing, with every other
   * writer kept out. Archives that the new ledger does not name are then dropped. `change` may throw, to change nothing.
   */
  commit(change: (latest: Ledger) => Ledger, archives?: ReadonlyMap<string, Uint8Array>): Promise<Ledger>;
}
