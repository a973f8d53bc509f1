import { sql as raw } from 'kysely';
import { ProblemError } from '../../kernel/problem.js';
import type { Store } from './tables.js';

/**
 * The statements that lead to each version, in SQL that both databases read. Add to the end, and never edit one that
 * has been released. Times are doubles because PostgreSQL's driver gives a bigint as a string.
 */
const MIGRATIONS: readonly (readonly string[])[] = [
  [
    'create table counters (name text primary key, value integer not null)',
    `create table accounts (
      id text primary key, name text not null, kind text not null, token_hash text not null unique,
      career text not null, career_version integer not null,
      wins integer not null, losses integer not null, draws integer not null, created_at double precision not null)`,
    'create index accounts_by_rank on accounts (wins desc, losses, draws desc)',
    `create table matches (
      id text primary key, status text not null, spec text not null, seats integer not null,
      owner text, epoch integer not null, result text, rewards text,
      created_at double precision not null, ended_at double precision)`,
    'create index matches_by_status on matches (status, ended_at)',
    `create table players (
      match_id text not null references matches, seat integer not null, id text not null,
      account_id text references accounts, player text not null, primary key (match_id, seat))`,
    'create index players_by_account on players (account_id)',
    `create table steps (
      match_id text not null references matches, position integer not null, step text not null,
      primary key (match_id, position))`,
    `create table tickets (
      id text primary key, token_hash text not null unique, account_id text not null references accounts,
      player text not null, waiting_since double precision, match_id text references matches, seat integer,
      used_at double precision not null)`,
    'create index tickets_by_account on tickets (account_id)',
    'create index tickets_by_match on tickets (match_id)',
    'create table leases (id text primary key, expires_at double precision not null)',
    'create table bundles (hash text primary key, bundle text not null)',
    `create table numbers (
      kind text not null, id text not null, number integer not null, primary key (kind, id), unique (kind, number))`,
  ],
];

/** Runs the missing migrations in one transaction, so a process that starts meanwhile finds all of them or none. */
export function migrate({ exclusively, address }: Store, game: string | undefined): Promise<void> {
  return exclusively('migrations', async (tx) => {
    await raw`create table if not exists modloom (version integer not null, game text)`.execute(tx);
    const found = (await tx.selectFrom('modloom').selectAll().executeTakeFirst()) ?? { version: 0, game: null };
    if (found.version > MIGRATIONS.length) {
      throw new ProblemError({
        code: 'newer-database',
        severity: 'error',
        message: `The database ${address} was written by a newer modloom: its format is version ${found.version}, and this one reads up to ${MIGRATIONS.length}. It was left as it is.`,
        fix: 'Update modloom, or give --database another place.',
      });
    }
    if (game && found.game && game !== found.game) {
      throw new ProblemError({
        code: 'database-of-another-game',
        severity: 'error',
        message: `The database ${address} holds the accounts and matches of ${found.game}, not of ${game}.`,
        fix: 'Give --database another place.',
      });
    }
    for (const statement of MIGRATIONS.slice(found.version).flat()) await raw.raw(statement).execute(tx);
    await tx.deleteFrom('modloom').execute();
    await tx
      .insertInto('modloom')
      .values({ version: MIGRATIONS.length, game: found.game ?? game ?? null })
      .execute();
  });
}
