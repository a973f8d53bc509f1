import { Kysely, PostgresDialect, sql as raw } from 'kysely';
import { ProblemError } from '../../kernel/problem.js';
import { explainMissing } from '../../loader/node/optional-package.js';
import type { Sql, Store } from './tables.js';

const CONNECT_MS = 10_000;
/** A process that freezes inside a transaction would otherwise keep its locks, and its matches, for ever. */
const STALLED_MS = 15_000;

export async function openPostgres(url: string): Promise<Omit<Store, 'now'>> {
  const address = addressOf(url);
  const { default: pg } = await import('pg').catch(
    explainMissing('A PostgreSQL database needs the package pg, which is not installed.', 'npm install pg'),
  );
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_MS,
    idle_in_transaction_session_timeout: STALLED_MS,
  });
  // A broken connection fails its query and is replaced. Unheard, its event would also end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const sql: Sql = new Kysely({ dialect: new PostgresDialect({ pool }) });
  return {
    sql,
    address,
    exclusively: (name, work) =>
      sql.transaction().execute(async (tx) => {
        await raw`select pg_advisory_xact_lock(hashtext(${`modloom ${name}`}))`.execute(tx);
        return work(tx);
      }),
    explain: (error) =>
      new ProblemError({
        code: 'database-unusable',
        severity: 'error',
        message: `PostgreSQL at ${address} cannot be used: ${reasonOf(error)}.`,
        fix: 'See that it is running, that the database exists and is for modloom alone, and that the user and password are right. The password may be given in PGPASSWORD.',
      }),
  };
}

function addressOf(url: string): string {
  if (URL.canParse(url)) return `${new URL(url).host}${new URL(url).pathname}`;
  throw new ProblemError({
    code: 'unknown-database',
    severity: 'error',
    message: 'The address of the database is not a URL.',
    fix: 'Write it like postgres://user@host:5432/name, and give the password in PGPASSWORD.',
  });
}

function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
