import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Client, createClient, type InValue, type Transaction } from '@libsql/client/sqlite3';
import { Mutex, retry } from 'es-toolkit';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { ProblemError } from '../../kernel/problem.js';
import { Checkpoints } from './checkpoints.js';
import type { Sql, Store } from './tables.js';

const MEMORY = ':memory:';
const LOCK_WAIT_MS = 10_000;
/** SQLite makes a checkpoint itself, on this thread, only when `Checkpoints` has let the log grow to this many pages. */
const LONGEST_LOG = 16_000;

/** SQLite waits for a lock by blocking the thread, so two connections of one thread must never overlap. */
const thread = new Mutex();

export async function openSqlite(place: string): Promise<Omit<Store, 'now'>> {
  let address = place;
  const explain = (error: unknown): ProblemError =>
    new ProblemError({
      code: 'database-unusable',
      severity: 'error',
      message: `The database ${address} cannot be opened: ${error instanceof Error ? error.message : error}`,
      fix: 'Give --database a file that modloom made, or a new one in a folder that you may write to.',
    });
  try {
    if (place !== MEMORY) {
      address = /^file:\/\//i.test(place) ? fileURLToPath(place) : resolve(place);
      mkdirSync(dirname(address), { recursive: true });
    }
    const url = address === MEMORY ? MEMORY : pathToFileURL(address).href;
    // When two processes turn a new file to WAL at once, SQLite fails one of them without waiting.
    const client = await retry(() => connect(url), { retries: 5, delay: 50 });
    const sql: Sql = new Kysely({
      dialect: {
        createAdapter: () => new SqliteAdapter(),
        createDriver: () => new OneConnection(client, url === MEMORY ? undefined : new Checkpoints(url)),
        createIntrospector: (db) => new SqliteIntrospector(db),
        createQueryCompiler: () => new WithoutRowLocks(),
      },
    });
    return { sql, address, explain, exclusively: (_name, work) => sql.transaction().execute(work) };
  } catch (error) {
    throw explain(error);
  }
}

async function connect(url: string): Promise<Client> {
  await thread.acquire();
  let client: Client | undefined;
  try {
    client = createClient({ url, concurrency: 1, timeout: LOCK_WAIT_MS });
    // With these, a commit outlives the process without making the thread wait for the disk.
    await client.executeMultiple('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on');
    await client.execute(`pragma wal_autocheckpoint = ${LONGEST_LOG}`);
    return client;
  } catch (error) {
    client?.close();
    throw error;
  } finally {
    thread.release();
  }
}

/** Each transaction locks the whole file from its start, so `for update` has nothing to add, and SQLite rejects it. */
class WithoutRowLocks extends SqliteQueryCompiler {
  protected override visitSelectModifier(): void {}
}

class OneConnection implements Driver, DatabaseConnection {
  readonly #client: Client;
  readonly #checkpoints: Checkpoints | undefined;
  #transaction: Transaction | undefined;

  constructor(client: Client, checkpoints: Checkpoints | undefined) {
    this.#client = client;
    this.#checkpoints = checkpoints;
  }

  async init(): Promise<void> {}

  async acquireConnection(): Promise<DatabaseConnection> {
    await thread.acquire();
    return this;
  }

  async releaseConnection(): Promise<void> {
    this.#transaction = undefined;
    thread.release();
  }

  async beginTransaction(): Promise<void> {
    this.#transaction = await this.#client.transaction('write');
  }

  async commitTransaction(): Promise<void> {
    await this.#transaction?.commit();
    this.#checkpoints?.committed();
  }

  async rollbackTransaction(): Promise<void> {
    await this.#transaction?.rollback();
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const { rows } = await (this.#transaction ?? this.#client).execute({ sql, args: parameters as InValue[] });
    return { rows: rows as Row[] };
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery(query);
  }

  async destroy(): Promise<void> {
    await this.acquireConnection();
    await this.#checkpoints?.close();
    this.#client.close();
    await this.releaseConnection();
  }
}
