import type { Kysely } from 'kysely';
import type { ProblemError } from '../../kernel/problem.js';
import type { Account, Standing } from '../platform.js';

/** JSON is kept as text, which both databases give back exactly as it was written. */
type JsonText = string;
/** In milliseconds since 1970. */
type Time = number;

/** An `open` match has seats left. An `abandoned` one ended with no result, and counts for nobody. */
export type MatchStatus = 'open' | 'running' | 'finished' | 'abandoned';

export interface Tables {
  modloom: { version: number; game: string | null };
  counters: { name: string; value: number };
  accounts: Account & Standing & { token_hash: string; career: JsonText; career_version: number; created_at: Time };
  tickets: {
    id: string;
    token_hash: string;
    account_id: string;
    player: JsonText;
    /** Null unless it is on the waiting list. */
    waiting_since: Time | null;
    match_id: string | null;
    seat: number | null;
    used_at: Time;
  };
  matches: {
    id: string;
    status: MatchStatus;
    spec: JsonText;
    seats: number;
    owner: string | null;
    /** Goes up with each claim, which shuts the earlier owner out of the log. */
    epoch: number;
    result: JsonText | null;
    rewards: JsonText | null;
    created_at: Time;
    ended_at: Time | null;
  };
  players: { match_id: string; seat: number; id: string; account_id: string | null; player: JsonText };
  steps: { match_id: string; position: number; step: JsonText };
  leases: { id: string; expires_at: Time };
  bundles: { hash: string; bundle: JsonText };
  numbers: { kind: string; id: string; number: number };
}

export type Sql = Kysely<Tables>;

/** A connection to either kind of database. Inside a transaction, use only its `tx`: SQLite has one connection. */
export interface Store {
  sql: Sql;
  address: string;
  now(): Time;
  /** A transaction that no other of the same name runs beside, in any process. */
  exclusively<T>(name: string, work: (tx: Sql) => Promise<T>): Promise<T>;
  /** Words a failure to open the database for its operator. */
  explain(error: unknown): ProblemError;
}

/** Rows or ids in one statement, which keeps it well under either database's limit on parameters. */
export const BATCH = 1000;
