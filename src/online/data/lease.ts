import type { SelectQueryBuilder } from 'kysely';
import type { Step } from '../../runtime/record.js';
import { readLog } from './matches.js';
import { type Append, StepWriter } from './step-writer.js';
import type { Sql, Store, Tables } from './tables.js';

export interface Claim {
  /** The steps so far. With none, the match has yet to be started. */
  log: Step[];
  append: Append;
}

/**
 * A process's hold on its matches. Clocks only decide when a match may be taken over: whatever they say, a claim shuts
 * every earlier one out of the log.
 */
export class Lease {
  readonly id: string;
  readonly #store: Store;
  readonly #ms: number;
  readonly #writer: StepWriter;

  static async take(store: Store, id: string, ms: number): Promise<Lease> {
    await store.sql.deleteFrom('leases').where('expires_at', '<=', store.now()).execute();
    const lease = new Lease(store, id, ms);
    await lease.renew();
    return lease;
  }

  private constructor(store: Store, id: string, ms: number) {
    this.id = id;
    this.#store = store;
    this.#ms = ms;
    this.#writer = new StepWriter(store.sql);
  }

  /** Call it a few times within the lease's length. False when it had lapsed, so that matches may have been taken. */
  async renew(): Promise<boolean> {
    const { sql, now } = this.#store;
    const term = { expires_at: now() + this.#ms };
    const extend = sql.updateTable('leases').set(term).where('id', '=', this.id).where('expires_at', '>', now());
    if (await extend.returning('id').executeTakeFirst()) return true;
    await sql
      .insertInto('leases')
      .values({ id: this.id, ...term })
      .onConflict((taken) => taken.column('id').doUpdateSet(term))
      .execute();
    return false;
  }

  /** The ids of the running matches that it holds, once the claims that are under way have ended. */
  async holdings(): Promise<string[]> {
    const running = this.#store.sql.selectFrom('matches').select('id').where('status', '=', 'running');
    return (await running.where('owner', '=', this.id).forShare().execute()).map(({ id }) => id);
  }

  /** The ids of running matches that no live lease holds. */
  async orphans(): Promise<string[]> {
    return (await orphansIn(this.#store.sql, this.#store.now()).execute()).map(({ id }) => id);
  }

  /**
   * Takes a running match, unless another live lease holds it. Its tickets count as used now, so that the time for which
   * it had no server is held against nobody.
   */
  claim(match: string): Promise<Claim | undefined> {
    return this.#store.sql.transaction().execute(async (tx) => {
      const now = this.#store.now();
      const query = tx.selectFrom('matches').select(['owner', 'epoch']).where('id', '=', match);
      const found = await query.where('status', '=', 'running').forNoKeyUpdate().executeTakeFirst();
      if (!found) return undefined;
      if (found.owner !== null && found.owner !== this.id) {
        if (await liveLeases(tx, now).where('leases.id', '=', found.owner).executeTakeFirst()) return undefined;
      }
      const epoch = found.epoch + 1;
      await tx.updateTable('matches').set({ owner: this.id, epoch }).where('id', '=', match).execute();
      await tx.updateTable('tickets').set({ used_at: now }).where('match_id', '=', match).execute();
      const log = await readLog(tx, match);
      return { log, append: this.#writer.appender(match, epoch, log.length) };
    });
  }

  /** Ends the lease of a process that is known to be gone. */
  async evict(id: string): Promise<void> {
    await this.#store.sql.deleteFrom('leases').where('id', '=', id).execute();
  }

  /** Ends every other lease, for a server that knows it is the only one and need not wait for them to run out. */
  async evictOthers(): Promise<void> {
    await this.#store.sql.deleteFrom('leases').where('id', '!=', this.id).execute();
  }

  /** Stores the steps that are on their way, and lets others take the matches at once. */
  async release(): Promise<void> {
    await this.#writer.drained();
    await this.#store.sql.deleteFrom('leases').where('id', '=', this.id).execute();
  }
}

export function orphansIn(sql: Sql, now: number): SelectQueryBuilder<Tables, 'matches', { id: string }> {
  return sql
    .selectFrom('matches')
    .select('matches.id')
    .where('status', '=', 'running')
    .where((row) => row.or([row('owner', 'is', null), row('owner', 'not in', liveLeases(sql, now))]));
}

function liveLeases(sql: Sql, now: number): SelectQueryBuilder<Tables, 'leases', { id: string }> {
  return sql.selectFrom('leases').select('leases.id').where('expires_at', '>', now);
}
