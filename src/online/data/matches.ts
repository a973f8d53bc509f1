import { groupBy, sortBy } from 'es-toolkit';
import type { Json } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import type { MatchResult, Player } from '../../runtime/match/rules.js';
import type { Step } from '../../runtime/record.js';
import type { OnlineGame, Standing } from '../platform.js';
import { type CareerRules, changeCareer } from './accounts.js';
import { BATCH, type MatchStatus, type Sql, type Store, type Tables } from './tables.js';
import { newId, storable } from './tokens.js';

/** What a match is started from. It holds the seed, so it is not for players' eyes while the match runs. */
export type MatchSpec = {
  seed: string;
  /** In the order in which they load. */
  mods: { id: string; name: string; version: string; hash: string }[];
  /** By `mod:name`. */
  settings: Record<string, boolean | number | string>;
  /** Whether it runs server code of the operator's own, which its replay would give away. */
  sealed?: boolean;
};

export interface Sitter {
  /** Stands for the player in this match. It is their ticket's id when they have one. */
  id: string;
  /** A built-in player has none. */
  account?: string | undefined;
  player: Player;
}

export interface NewMatch {
  spec: MatchSpec;
  seats: number;
  /** By seat. With fewer than `seats` the match is open. Tickets with their ids are seated, and stop waiting. */
  sitters: Sitter[];
}

export interface StoredMatch extends NewMatch {
  id: string;
  status: MatchStatus;
  /** The lease that last claimed it, which may have run out. */
  owner: string | undefined;
  result: MatchResult | undefined;
  /** By seat, and null for a seat with no account. */
  rewards: Json[] | undefined;
  createdAt: number;
  endedAt: number | undefined;
}

export class Matches {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  create(match: NewMatch): Promise<StoredMatch> {
    return this.#store.sql.transaction().execute((tx) => createMatch(tx, match, this.#store.now()));
  }

  get(id: string): Promise<StoredMatch | undefined> {
    return findMatch(this.#store.sql, id);
  }

  /** Takes the next seat of an open match, which runs once it is full. */
  sit(id: string, sitter: Sitter): Promise<StoredMatch | Refusal> {
    return this.#store.sql.transaction().execute(async (tx) => {
      const match = await findMatch(tx, id, { lock: true });
      if (match?.status !== 'open') return refuse('That match has started, or is no longer open.', 'not-open');
      if (sitter.account && match.sitters.some(({ account }) => account === sitter.account)) {
        return refuse('You already have a seat in that match.', 'already-seated');
      }
      await seat(tx, id, match.sitters.length, sitter);
      const sitters = [...match.sitters, sitter];
      const status = sitters.length < match.seats ? 'open' : 'running';
      await tx.updateTable('matches').set({ status }).where('id', '=', id).execute();
      return { ...match, sitters, status };
    });
  }

  /** The latest first, and at most 1,000. For the next page, give the last one's id as `before`. */
  async list(wish: {
    status: MatchStatus;
    account?: string | undefined;
    before?: string | undefined;
    most: number;
  }): Promise<StoredMatch[]> {
    const { sql } = this.#store;
    const { status, account, before, most } = wish;
    const time = status === 'open' || status === 'running' ? 'created_at' : 'ended_at';
    let query = sql.selectFrom('matches').selectAll().where('status', '=', status);
    if (account !== undefined) {
      const played = sql.selectFrom('players').select('match_id').where('account_id', '=', storable(account));
      query = query.where('id', 'in', played);
    }
    if (before !== undefined) {
      const last = sql.selectFrom('matches').select([time, 'id']).where('id', '=', storable(before));
      query = query.where((row) => row(row.refTuple(time, 'id'), '<', last.$asTuple(time, 'id')));
    }
    return withSitters(
      sql,
      await query.orderBy(time, 'desc').orderBy('id', 'desc').limit(Math.min(most, BATCH)).execute(),
    );
  }

  log(id: string): Promise<Step[]> {
    return readLog(this.#store.sql, id);
  }

  /**
   * Ends a running match, counts it in each account's standing and pays each career, all or nothing. Gives the rewards
   * by seat: called again it gives the same and pays nothing. An abandoned match gives none.
   */
  settle<Career>(
    id: string,
    result: MatchResult,
    game: CareerRules<Career> & Pick<OnlineGame<Career>, 'reward'>,
  ): Promise<Json[] | undefined> {
    return this.#store.sql.transaction().execute(async (tx) => {
      const match = await findMatch(tx, id, { lock: true });
      if (match?.status !== 'running') return match?.rewards;
      const players = match.sitters.map(({ player }) => player);
      const rewards: Json[] = players.map(() => null);
      const paid = match.sitters.flatMap(({ account }, seat) => (account ? [{ account, seat }] : []));
      // Accounts are locked in one order, or two matches between the same players could wait on each other.
      for (const { account, seat } of sortBy(paid, ['account'])) {
        rewards[seat] = await changeCareer(tx, game, account, (career) =>
          game.reward(career, { seat, players, result }),
        );
        const column = outcomeOf(result, seat);
        await tx
          .updateTable('accounts')
          .set(column, (row) => row(column, '+', 1))
          .where('id', '=', account)
          .execute();
      }
      const ending = { result: JSON.stringify(result), rewards: JSON.stringify(rewards), ended_at: this.#store.now() };
      await tx
        .updateTable('matches')
        .set({ status: 'finished', ...ending })
        .where('id', '=', id)
        .execute();
      return rewards;
    });
  }

  /** Ends a match with no result and no loss to anyone, if it is still as `from` says. Says whether it did. */
  async abandon(id: string, from: readonly MatchStatus[] = ['open', 'running']): Promise<boolean> {
    const ended = await this.#store.sql
      .updateTable('matches')
      .set({ status: 'abandoned', ended_at: this.#store.now() })
      .where('id', '=', id)
      .where('status', 'in', from)
      .returning('id')
      .execute();
    return ended.length > 0;
  }
}

export async function createMatch(tx: Sql, { spec, seats, sitters }: NewMatch, now: number): Promise<StoredMatch> {
  const status = sitters.length < seats ? 'open' : 'running';
  const row = await tx
    .insertInto('matches')
    .values({ id: newId(), status, spec: JSON.stringify(spec), seats, epoch: 0, created_at: now })
    .returningAll()
    .executeTakeFirstOrThrow();
  for (const [index, sitter] of sitters.entries()) await seat(tx, row.id, index, sitter);
  return matchOf(row, sitters);
}

export async function readLog(sql: Sql, id: string): Promise<Step[]> {
  const query = sql.selectFrom('steps').select('step').where('match_id', '=', storable(id)).orderBy('position');
  return (await query.execute()).map(({ step }) => JSON.parse(step));
}

async function seat(tx: Sql, match: string, index: number, { id, account, player }: Sitter): Promise<void> {
  const place = { match_id: match, seat: index };
  await tx
    .insertInto('players')
    .values({ ...place, id, account_id: account ?? null, player: JSON.stringify(player) })
    .execute();
  await tx
    .updateTable('tickets')
    .set({ ...place, waiting_since: null })
    .where('id', '=', id)
    .execute();
}

async function findMatch(sql: Sql, id: string, { lock = false } = {}): Promise<StoredMatch | undefined> {
  const query = sql.selectFrom('matches').selectAll().where('id', '=', storable(id));
  const [match] = await withSitters(sql, await (lock ? query.forNoKeyUpdate() : query).execute());
  return match;
}

async function withSitters(sql: Sql, rows: Tables['matches'][]): Promise<StoredMatch[]> {
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const players = await sql.selectFrom('players').selectAll().where('match_id', 'in', ids).orderBy('seat').execute();
  const byMatch = groupBy(players, ({ match_id }) => match_id);
  return rows.map((row) => matchOf(row, (byMatch[row.id] ?? []).map(sitterOf)));
}

export function sitterOf(row: Pick<Tables['players'], 'id' | 'account_id' | 'player'>): Sitter {
  return { id: row.id, account: row.account_id ?? undefined, player: JSON.parse(row.player) };
}

function matchOf(row: Tables['matches'], sitters: Sitter[]): StoredMatch {
  return {
    id: row.id,
    status: row.status,
    spec: JSON.parse(row.spec),
    seats: row.seats,
    sitters,
    owner: row.owner ?? undefined,
    result: row.result ? JSON.parse(row.result) : undefined,
    rewards: row.rewards ? JSON.parse(row.rewards) : undefined,
    createdAt: row.created_at,
    endedAt: row.ended_at ?? undefined,
  };
}

function outcomeOf({ winners }: MatchResult, seat: number): keyof Standing {
  if (winners.length === 0) return 'draws';
  return winners.includes(seat) ? 'wins' : 'losses';
}
