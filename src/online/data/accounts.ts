import { assertPlain, type Json } from '../../kernel/data.js';
import { isRefusal } from '../../kernel/declarations.js';
import { sha256 } from '../../loader/node/sha256.js';
import type { Accounts, OnlineGame } from '../platform.js';
import type { Sql, Store } from './tables.js';
import { newId, newToken, storable } from './tokens.js';

export type CareerRules<Career> = Pick<OnlineGame<Career>, 'newCareer' | 'careerVersion' | 'upgradeCareer'>;

type StoredCareer = { career: string; career_version: number };

export function accountsIn<Career>({ sql, now }: Store, rules: () => CareerRules<Career>): Accounts<Career> {
  return {
    register: ({ kind, name, prefix, idPrefix }) =>
      sql.transaction().execute(async (tx) => {
        const number = await count(tx, kind);
        const shown = kind === 'bot' ? `Agent ${number}` : storable(name || `Player ${number}`);
        const account = { id: newId(idPrefix), name: shown, kind };
        const token = newToken(prefix);
        const career = packCareer(rules(), rules().newCareer());
        await tx
          .insertInto('accounts')
          .values({ ...account, ...career, token_hash: sha256(token), wins: 0, losses: 0, draws: 0, created_at: now() })
          .execute();
        return { account, token };
      }),

    authenticate: (token) =>
      sql
        .selectFrom('accounts')
        .select(['id', 'name', 'kind'])
        .where('token_hash', '=', sha256(token))
        .executeTakeFirst(),

    async career(id) {
      const query = sql.selectFrom('accounts').select(['career', 'career_version']).where('id', '=', id);
      return unpackCareer(rules(), await query.executeTakeFirstOrThrow(() => unknown(id)));
    },

    update: (id, change) => sql.transaction().execute((tx) => changeCareer(tx, rules(), id, change)),

    standing: (id) =>
      sql
        .selectFrom('accounts')
        .select(['wins', 'losses', 'draws'])
        .where('id', '=', id)
        .executeTakeFirstOrThrow(() => unknown(id)),

    leaderboard: (most) =>
      sql
        .selectFrom('accounts')
        .select(['id', 'name', 'kind', 'wins', 'losses', 'draws'])
        .where((row) => row.or([row('wins', '>', 0), row('losses', '>', 0), row('draws', '>', 0)]))
        .orderBy('wins', 'desc')
        .orderBy('losses')
        .orderBy('draws', 'desc')
        .orderBy('created_at')
        .orderBy('id')
        .limit(most)
        .execute(),
  };
}

/** Keeps other changes to the account out until `tx` ends. */
export async function changeCareer<Career, T>(
  tx: Sql,
  rules: CareerRules<Career>,
  id: string,
  change: (career: Career) => T,
): Promise<T> {
  const query = tx.selectFrom('accounts').select(['career', 'career_version']).where('id', '=', id).forNoKeyUpdate();
  const career = unpackCareer(rules, await query.executeTakeFirstOrThrow(() => unknown(id)));
  const outcome = change(career);
  if (outcome instanceof Promise)
    throw new TypeError('A change to a career cannot be async. Await what it needs first.');
  if (!isRefusal(outcome))
    await tx.updateTable('accounts').set(packCareer(rules, career)).where('id', '=', id).execute();
  return outcome;
}

function packCareer<Career>({ careerVersion = 1 }: CareerRules<Career>, career: Career): StoredCareer {
  assertPlain(career, 'A career');
  return { career: JSON.stringify(career), career_version: careerVersion };
}

function unpackCareer<Career>(rules: CareerRules<Career>, { career, career_version: found }: StoredCareer): Career {
  const wanted = rules.careerVersion ?? 1;
  if (found === wanted) return JSON.parse(career);
  if (found < wanted && rules.upgradeCareer) return rules.upgradeCareer(JSON.parse(career) as Json, found);
  const fix = found < wanted ? 'Give the game an upgradeCareer.' : 'Update the game.';
  throw new Error(`A career was stored at version ${found}, and the game reads version ${wanted}. ${fix}`);
}

async function count(tx: Sql, name: string): Promise<number> {
  const { value } = await tx
    .insertInto('counters')
    .values({ name, value: 1 })
    .onConflict((taken) => taken.column('name').doUpdateSet((row) => ({ value: row('counters.value', '+', 1) })))
    .returning('value')
    .executeTakeFirstOrThrow();
  return value;
}

function unknown(id: string): Error {
  return new Error(`There is no account ${id}.`);
}
