import { chunk, uniqBy } from 'es-toolkit';
import { sha256 } from '../../loader/node/sha256.js';
import type { Player } from '../../runtime/match/rules.js';
import { orphansIn } from './lease.js';
import { createMatch, type NewMatch, type Sitter, type StoredMatch, sitterOf } from './matches.js';
import { BATCH, type Store, type Tables } from './tables.js';
import { newId, newToken, storable } from './tokens.js';

/** A use this soon after the last is not written down, so that a busy player's requests only read. */
const USE_GRAIN_MS = 250;

/** One account's right to one seat, from before there is a match. It can be given as a match's sitter. */
export interface StoredTicket extends Sitter {
  account: string;
  /** Nothing until it is seated. */
  place: { match: string; seat: number } | undefined;
  usedAt: number;
}

/** The tickets, and the waiting list of those that look for a match. */
export class Tickets {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** One that is not `waiting` is seated by `matches.create` or `matches.sit`. Only the token's hash is kept. */
  async issue(wish: {
    account: string;
    player: Player;
    waiting: boolean;
    tokenPrefix?: string | undefined;
  }): Promise<{ ticket: StoredTicket; token: string }> {
    const token = newToken(wish.tokenPrefix);
    const now = this.#store.now();
    const row = await this.#store.sql
      .insertInto('tickets')
      .values({
        id: newId(),
        token_hash: sha256(token),
        account_id: wish.account,
        player: JSON.stringify(wish.player),
        waiting_since: wish.waiting ? now : null,
        used_at: now,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    return { ticket: ticketOf(row), token };
  }

  /** Nothing for a wrong token or a ticket that has ended. It counts as a use. */
  async open(id: string, token: string): Promise<StoredTicket | undefined> {
    const [ticket] = await this.#where('token_hash', sha256(token));
    if (ticket?.id !== id) return undefined;
    if (this.#store.now() - ticket.usedAt >= USE_GRAIN_MS) await this.touch([id]);
    return ticket;
  }

  /** Checks no token, and is no use. */
  async get(id: string): Promise<StoredTicket | undefined> {
    return (await this.#where('id', id))[0];
  }

  ofAccount(account: string): Promise<StoredTicket[]> {
    return this.#where('account_id', account);
  }

  /** Counts a use of each, such as for those whose players hold a connection. */
  async touch(ids: readonly string[]): Promise<void> {
    const { sql, now } = this.#store;
    for (const batch of chunk(ids, BATCH)) {
      // Waiting for one row while holding others could deadlock with a pairing.
      const free = sql.selectFrom('tickets').select('id').where('id', 'in', batch).forNoKeyUpdate().skipLocked();
      await sql.updateTable('tickets').set({ used_at: now() }).where('id', 'in', free).execute();
    }
  }

  /** Ends a ticket, and gives it as it last stood: it may have been seated a moment ago. */
  async end(id: string): Promise<StoredTicket | undefined> {
    const row = await this.#store.sql.deleteFrom('tickets').where('id', '=', id).returningAll().executeTakeFirst();
    return row && ticketOf(row);
  }

  /**
   * Ends those unused for `idleMs`, and gives each to one caller only. Those whose match has lost its server are
   * spared, since their players could not have played.
   */
  sweep(idleMs: number): Promise<StoredTicket[]> {
    return this.#store.exclusively('tickets', async (tx) => {
      const now = this.#store.now();
      const rows = await tx
        .deleteFrom('tickets')
        .where('used_at', '<=', now - idleMs)
        .where((row) => row.or([row('match_id', 'is', null), row('match_id', 'not in', orphansIn(tx, now))]))
        .returningAll()
        .execute();
      return rows.map(ticketOf);
    });
  }

  /**
   * Seats those who wait, the earliest first and never an account against itself. One who has waited `patienceMs` gets
   * a match that is short of players, which `plan` fills with built-in ones, unless it `waitsOn`.
   * No ticket is seated twice, by any process.
   */
  async pair(
    { seats, patienceMs, waitsOn }: { seats: number; patienceMs: number; waitsOn?(ticket: StoredTicket): boolean },
    plan: (tickets: StoredTicket[]) => NewMatch,
  ): Promise<StoredMatch[]> {
    const { sql, now, exclusively } = this.#store;
    const anyone = sql.selectFrom('tickets').select('id').where('waiting_since', 'is not', null).limit(1);
    if (!(await anyone.executeTakeFirst())) return [];
    return exclusively('tickets', async (tx) => {
      const query = tx.selectFrom('tickets').selectAll().where('waiting_since', 'is not', null);
      let waiting = await query.orderBy('waiting_since').orderBy('id').forNoKeyUpdate().execute();
      const made: StoredMatch[] = [];
      while (waiting.length > 0) {
        const party = uniqBy(waiting, ({ account_id }) => account_id).slice(0, seats);
        const overdue = party.some(
          (row) => now() - Number(row.waiting_since) >= patienceMs && !waitsOn?.(ticketOf(row)),
        );
        if (party.length < seats && !overdue) break;
        made.push(await createMatch(tx, plan(party.map(ticketOf)), now()));
        waiting = waiting.filter((row) => !party.includes(row));
      }
      return made;
    });
  }

  async #where(column: 'id' | 'token_hash' | 'account_id', value: string): Promise<StoredTicket[]> {
    const query = this.#store.sql.selectFrom('tickets').selectAll().where(column, '=', storable(value));
    return (await query.execute()).map(ticketOf);
  }
}

function ticketOf(row: Tables['tickets']): StoredTicket {
  const { match_id: match, seat } = row;
  const place = match === null || seat === null ? undefined : { match, seat };
  return { ...sitterOf(row), account: row.account_id, place, usedAt: row.used_at };
}
