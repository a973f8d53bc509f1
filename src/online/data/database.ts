// All that a server keeps, in one SQLite file or in a PostgreSQL database that several processes share.
import { ProblemError } from '../../kernel/problem.js';
import type { Accounts } from '../platform.js';
import { accountsIn, type CareerRules } from './accounts.js';
import { BundleShelf } from './bundles.js';
import { Lease } from './lease.js';
import { Matches } from './matches.js';
import { migrate } from './migrations.js';
import { numbersOf } from './numbers.js';
import { openPostgres } from './postgres.js';
import { openSqlite } from './sqlite.js';
import type { Store } from './tables.js';
import { Tickets } from './tickets.js';

export interface Database {
  /** Where it is, with no password in it. */
  address: string;
  /** `rules` is not called before the first account is needed, so the game may be opened with these accounts. */
  accounts<Career>(rules: () => CareerRules<Career>): Accounts<Career>;
  tickets: Tickets;
  matches: Matches;
  bundles: BundleShelf;
  /** Lets this process own matches. Once it has not been renewed for `ms`, others may take them. */
  lease(id: string, ms: number): Promise<Lease>;
  numbersOf(kind: string, ids: readonly string[], first: number): Promise<Map<string, number>>;
  close(): Promise<void>;
}

/**
 * Opens a `postgres://` URL, a file or `:memory:`, and brings its tables up to date. A database keeps to the `game` that
 * first opened it. Throws a `ProblemError` when it cannot be used.
 */
export async function openDatabase(
  place: string,
  { game, now = Date.now }: { game?: string; now?: () => number } = {},
): Promise<Database> {
  const store: Store = { ...(await connect(place)), now };
  try {
    await migrate(store, game);
  } catch (error) {
    await store.sql.destroy();
    throw error instanceof ProblemError ? error : store.explain(error);
  }
  return {
    address: store.address,
    accounts: (rules) => accountsIn(store, rules),
    tickets: new Tickets(store),
    matches: new Matches(store),
    bundles: new BundleShelf(store),
    lease: (id, ms) => Lease.take(store, id, ms),
    numbersOf: (kind, ids, first) => numbersOf(store, kind, ids, first),
    close: () => store.sql.destroy(),
  };
}

function connect(place: string): Promise<Omit<Store, 'now'>> {
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(place)?.[1]?.toLowerCase();
  if (scheme === 'postgres' || scheme === 'postgresql') return openPostgres(place);
  if (scheme === undefined || scheme === 'file') return openSqlite(place);
  throw new ProblemError({
    code: 'unknown-database',
    severity: 'error',
    message: `A server cannot keep its data at a ${scheme}:// address.`,
    fix: 'Give the path of a file, or an address like postgres://user@host:5432/name.',
  });
}
