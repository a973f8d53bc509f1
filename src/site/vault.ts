import { archivesOf, emptyLedger, type Ledger, readLedger } from '../store/library/ledger.js';
import type { Vault } from '../store/library/vault.js';
import { type Database, resultOf } from '../web/database.js';

const LEDGER = 'ledger';

/** Keeps installed mods in the browser. One transaction is the whole install. */
export function vaultIn(database: Database): Vault {
  return {
    read: async () => ledgerOf(await database.get('records', LEDGER)),
    async archive(hash) {
      const bytes = await database.get('archives', hash);
      return bytes instanceof Uint8Array ? bytes : undefined;
    },
    commit: (change, added = new Map()) =>
      database.write(async ({ records, archives }) => {
        const ledger = change(ledgerOf(await resultOf(records.get(LEDGER))));
        const wanted = archivesOf(ledger);
        for (const hash of await resultOf(archives.getAllKeys())) if (!wanted.has(String(hash))) archives.delete(hash);
        // A view would be stored with the whole of its buffer.
        for (const [hash, bytes] of added) if (wanted.has(hash)) archives.put(bytes.slice(), hash);
        records.put(ledger, LEDGER);
        return ledger;
      }),
  };
}

function ledgerOf(stored: unknown): Ledger {
  return stored === undefined ? emptyLedger() : readLedger(stored);
}
