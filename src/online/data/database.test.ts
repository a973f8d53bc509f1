import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client/sqlite3';
import { range } from 'es-toolkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { describeWithPostgres, freePort, PASSWORD, runOnPostgres } from '../../../test/services.js';
import { isRefusal, refuse } from '../../kernel/declarations.js';
import type { MatchResult } from '../../runtime/match/rules.js';
import type { Step } from '../../runtime/record.js';
import { openDatabase } from './database.js';
import type { Lease } from './lease.js';
import type { Sitter } from './matches.js';
import { MatchLost } from './step-writer.js';

type Career = { gold: number };

const game = {
  newCareer: (): Career => ({ gold: 100 }),
  reward(career: Career, { seat, result }: { seat: number; result: MatchResult }) {
    const gold = result.winners.includes(seat) ? 30 : 10;
    career.gold += gold;
    return { gold };
  },
};
const spec = { seed: 'S', mods: [], settings: {} };
const player = { name: 'Agent', controller: 'bot' } as const;
const builtIn: Sitter = { id: 'house', player: { name: 'House', controller: 'built-in' } };
const plan = (sitters: Sitter[]) => ({ spec, seats: 2, sitters: [...sitters, builtIn].slice(0, 2) });
const move = (name: string | number): Step => ({ type: 'action', name: `${name}`, args: null });
const claim = async (lease: Lease, id: string) => (await lease.claim(id)) ?? expect.unreachable('The claim failed.');
const problem = (code: string) => ({ problems: [{ code }] });

function suite(newPlace: () => Promise<string>, runSql: (place: string, sql: string) => Promise<void>) {
  /** Two connections that open one database at the same moment, as two servers would. */
  async function open(given?: string) {
    const place = given ?? (await newPlace());
    const clock = { now: 1_700_000_000_000 };
    const connect = async () => {
      const database = await openDatabase(place, { game: 'duel', now: () => clock.now });
      onTestFinished(() => database.close());
      return { ...database, people: database.accounts(() => game) };
    };
    const [a, b] = await Promise.all([connect(), connect()]);
    const bot = async () => (await a.people.register({ kind: 'bot' })).account.id;
    const ticket = async (account?: string, waiting = true) => {
      clock.now++;
      return (await a.tickets.issue({ account: account ?? (await bot()), player, waiting })).ticket;
    };
    const match = (...accounts: string[]) =>
      a.matches.create(plan(accounts.map((account) => ({ id: `as-${account}`, account, player }))));
    return { a, b, either: (turn: number) => (turn % 2 ? a : b), place, clock, bot, ticket, match };
  }

  test('numbers bots without twins, and knows an account by its token alone', async () => {
    const { a, either } = await open();
    const who = { kind: 'bot', name: 'Chosen', prefix: 'key_', idPrefix: 'bot-' } as const;
    const bots = await Promise.all(range(6).map((turn) => either(turn).people.register(who)));
    expect(bots.map(({ account }) => account.name).sort()).toEqual(range(1, 7).map((n) => `Agent ${n}`));
    const [{ account, token }] = bots;
    expect(`${account.id} ${token}`).toMatch(/^bot-\w{16} key_\w{64}$/);
    expect(await a.people.authenticate(token)).toEqual(account);
    for (const wrong of ['', account.id, `${token}\0`]) expect(await a.people.authenticate(wrong)).toBeUndefined();

    const human = await a.people.register({ kind: 'human', name: `Zoë '; -- 🂡` });
    expect(await a.people.authenticate(human.token)).toMatchObject({ name: `Zoë '; -- 🂡`, kind: 'human' });
  });

  test('spends gold once under parallel changes, and stores nothing of one that is refused or throws', async () => {
    const { a, either, bot } = await open();
    const id = await bot();
    const buy = (career: Career) => {
      career.gold -= 30;
      return career.gold < 0 ? refuse('Too dear.') : career.gold;
    };
    const answers = await Promise.all(range(12).map((turn) => either(turn).people.update(id, buy)));
    expect(answers.filter((answer) => !isRefusal(answer)).sort()).toEqual([10, 40, 70]);
    await expect(a.people.update(id, (career) => (career.gold = Number.NaN))).rejects.toThrow('A career');
    await expect(a.people.update(id, async (career) => career.gold++)).rejects.toThrow('cannot be async');
    expect(await a.people.career(id)).toEqual({ gold: 10 });
  });

  test('upgrades an older career, and leaves a newer one alone', async () => {
    const { a, bot } = await open();
    const id = await bot();
    const newer = a.accounts(() => ({
      newCareer: () => ({ purse: 0 }),
      careerVersion: 2,
      upgradeCareer: (old) => ({ purse: (old as Career).gold }),
    }));
    await newer.update(id, (career) => career.purse++);
    await expect(a.people.update(id, (career) => (career.gold = 0))).rejects.toThrow('Update the game');
    expect(await newer.career(id)).toEqual({ purse: 101 });
  });

  test('pays and counts a match once, whoever settles it', async () => {
    const { a, either, bot, match } = await open();
    const [first, second, third] = [await bot(), await bot(), await bot(), await bot()];
    const matches = [await match(first, second), await match(second, first), await match(third)];
    const results = [{ winners: [1] }, { winners: [0] }, { winners: [] }];
    const settle = (turn: number) => either(turn).matches.settle(matches[turn % 3].id, results[turn % 3], game);
    const paid = [
      [{ gold: 10 }, { gold: 30 }],
      [{ gold: 30 }, { gold: 10 }],
      [{ gold: 10 }, null],
    ];
    expect(await Promise.all(range(9).map(settle))).toEqual([...paid, ...paid, ...paid]);
    expect(await a.matches.abandon(matches[0].id)).toBe(false);
    expect(await a.matches.get(matches[0].id)).toMatchObject({ status: 'finished', result: results[0] });
    expect([await a.people.career(first), await a.people.career(second)]).toEqual([{ gold: 120 }, { gold: 160 }]);
    expect(await a.people.leaderboard(10)).toMatchObject([
      { id: second, wins: 2, losses: 0, draws: 0 },
      { id: third, wins: 0, losses: 0, draws: 1 },
      { id: first, wins: 0, losses: 2, draws: 0 },
    ]);
  });

  test('pays nobody when a reward throws, or the match was abandoned', async () => {
    const { a, bot, match } = await open();
    const accounts = [await bot(), await bot()];
    const { id } = await match(...accounts);
    let calls = 0;
    const reward: typeof game.reward = (...args) => (calls++ ? expect.unreachable('Broken') : game.reward(...args));
    await expect(a.matches.settle(id, { winners: [0] }, { ...game, reward })).rejects.toThrow('Broken');
    expect(await a.matches.abandon(id)).toBe(true);
    expect(await a.matches.settle(id, { winners: [0] }, game)).toBeUndefined();
    for (const account of accounts) {
      expect(await a.people.career(account)).toEqual({ gold: 100 });
      expect(await a.people.standing(account)).toEqual({ wins: 0, losses: 0, draws: 0 });
    }
  });

  test('lists finished matches, the latest first, by page and by account', async () => {
    const { a, bot, match, clock } = await open();
    const [first, second] = [await bot(), await bot()];
    const ids: string[] = [];
    for (const account of [first, second, first, second, first]) {
      const { id } = await match(account);
      if (account === first) clock.now++;
      await a.matches.settle(id, { winners: [0] }, game);
      ids.unshift(id);
    }
    await match(first);
    const list = async (wish: object) =>
      (await a.matches.list({ status: 'finished', most: 2, ...wish })).map(({ id }) => id);
    expect(await list({ account: first, most: 9 })).toEqual([ids[0], ids[2], ids[4]]);
    const page = await list({});
    expect([...page, ...(await list({ before: page[1], most: 9 }))].sort()).toEqual([...ids].sort());
    expect(await list({ before: 'no\0such' })).toEqual([]);
    expect(await a.matches.get('no\0such')).toBeUndefined();
  });

  test('gives the last seat of an open match to one player, and never to its host', async () => {
    const { a, either, ticket } = await open();
    const host = await ticket(undefined, false);
    const { id } = await a.matches.create({ spec, seats: 2, sitters: [host] });
    expect(await a.matches.sit(id, await ticket(host.account, false))).toMatchObject({ refused: 'already-seated' });
    const guests = [await ticket(), await ticket(), await ticket()];
    const answers = await Promise.all(guests.map((guest, turn) => either(turn).matches.sit(id, guest)));
    expect(answers.filter((answer) => !isRefusal(answer))).toMatchObject([{ status: 'running' }]);
    const seated = guests[answers.findIndex((answer) => !isRefusal(answer))];
    expect(await a.tickets.get(seated.id)).toMatchObject({ place: { match: id, seat: 1 } });
  });

  test('pairs each ticket once, never an account with itself, and a lone one after its wait', async () => {
    const { a, either, bot, ticket, clock } = await open();
    const twice = await bot();
    const tickets = [await ticket(twice), await ticket(twice), await ticket(), await ticket(), await ticket()];
    const pair = async () => {
      const made = await Promise.all(range(4).map((n) => either(n).tickets.pair({ seats: 2, patienceMs: 100 }, plan)));
      return made.flat().map(({ sitters }) => sitters.map(({ id }) => tickets.findIndex((one) => one.id === id)));
    };
    expect(await pair()).toEqual([
      [0, 2],
      [1, 3],
    ]);
    expect((await a.tickets.get(tickets[4].id))?.place).toBeUndefined();
    clock.now += 100;
    expect(await a.tickets.pair({ seats: 2, patienceMs: 100, waitsOn: () => true }, plan)).toEqual([]);
    expect(await pair()).toEqual([[4, -1]]);
  });

  test('opens a ticket with its own token only, and sweeps it once when it is idle', async () => {
    const { a, b, bot, ticket, clock } = await open();
    const { ticket: used, token } = await a.tickets.issue({ account: await bot(), player, waiting: true });
    const idle = await ticket();
    clock.now += 900;
    expect(await b.tickets.open(idle.id, token)).toBeUndefined();
    expect(await b.tickets.open(used.id, token)).toEqual(used);
    clock.now += 900;
    expect((await Promise.all([a.tickets.sweep(1000), b.tickets.sweep(1000)])).flat()).toEqual([idle]);
    expect(await a.tickets.end(used.id)).toMatchObject({ id: used.id });
    expect(await a.tickets.open(used.id, token)).toBeUndefined();
  });

  test('does not hold the time for which a match had no server against its players', async () => {
    const { a, ticket, clock } = await open();
    const { id } = await a.matches.create(plan([await ticket()]));
    await claim(await a.lease('dead', 50), id);
    clock.now += 5000;
    expect(await a.tickets.sweep(1000)).toEqual([]);
    await claim(await a.lease('next', 9000), id);
    expect(await a.tickets.sweep(1000)).toEqual([]);
    clock.now += 1000;
    expect(await a.tickets.sweep(1000)).toHaveLength(1);
  });

  test('keeps the order of overlapping appends to many logs', async () => {
    const { a, b, match } = await open();
    const lease = await a.lease('a', 1000);
    const ids = await Promise.all(range(15).map(async () => (await match()).id));
    for (const id of ids) await a.matches.sit(id, builtIn);
    const claims = await Promise.all(ids.map((id) => claim(lease, id)));
    const steps = range(160).map((n) => move(`${n}\0`));
    await Promise.all(range(0, 160, 2).flatMap((n) => claims.map(({ append }) => append(steps.slice(n, n + 2)))));
    for (const id of ids) expect(await b.matches.log(id)).toEqual(steps);
  });

  test('hands a match to one new owner when a lease runs out, and shuts the old one out', async () => {
    const { a, b, bot, match, clock } = await open();
    const [{ id }, other] = [await match(await bot()), await match(await bot())];
    const [old, ...heirs] = [await a.lease('old', 1000), await a.lease('a', 9000), await b.lease('b', 9000)];
    const [lost, kept] = [await claim(old, id), await claim(old, other.id)];
    await lost.append([move('stored')]);
    clock.now += 900;
    expect(await old.renew()).toBe(true);
    clock.now += 900;
    expect([await heirs[0].orphans(), await heirs[0].claim(id)]).toEqual([[], undefined]);

    clock.now += 100;
    expect(await heirs[0].orphans()).toContain(id);
    const won = (await Promise.all(heirs.map((heir) => heir.claim(id)))).filter(Boolean);
    expect(won).toMatchObject([{ log: [move('stored')] }]);
    expect([await old.renew(), await old.holdings()]).toEqual([false, [other.id]]);
    await Promise.all([expect(lost.append([move('late')])).rejects.toThrow(MatchLost), kept.append([move('fine')])]);
    await won[0]?.append([move('next')]);
    expect(await a.matches.log(id)).toEqual([move('stored'), move('next')]);

    await old.release();
    expect(await heirs[0].claim(other.id)).toMatchObject({ log: [move('fine')] });
  });

  test('lets a lease that is known to be dead be ended early', async () => {
    const { a, bot, match } = await open();
    const [first, second] = [await match(await bot()), await match(await bot())];
    await claim(await a.lease('first', 1000), first.id);
    await claim(await a.lease('second', 1000), second.id);
    const heir = await a.lease('heir', 1000);
    await heir.evict('first');
    expect(await heir.orphans()).toEqual([first.id]);
    await claim(heir, first.id);
    await heir.evictOthers();
    expect(await heir.orphans()).toEqual([second.id]);
  });

  test('leaves no gap in a log after a write has failed', async () => {
    const { a, place, bot, match } = await open();
    const { id } = await match(await bot());
    const lease = await a.lease('a', 1000);
    const { append } = await claim(lease, id);
    await runSql(place, 'alter table steps rename to away');
    await expect(append([move(1)])).rejects.toThrow('steps');
    await runSql(place, 'alter table away rename to steps');
    await expect(append([move(2)])).rejects.toThrow('steps');
    await (await claim(lease, id)).append([move(3)]);
    expect(await a.matches.log(id)).toEqual([move(3)]);
  });

  test('gives each id one lasting number', async () => {
    const { a, b } = await open();
    expect(Object.fromEntries(await a.numbersOf('cards', ['x', 'y', 'x'], 1000))).toEqual({ x: 1000, y: 1001 });
    const [one, two] = await Promise.all([a.numbersOf('cards', ['p', 'q'], 1), b.numbersOf('cards', ['q', 'p'], 1)]);
    expect(one).toEqual(two);
    expect([...one.values()].sort()).toEqual([1002, 1003]);
    expect(Object.fromEntries(await b.numbersOf('cards', ['z', 'y'], 5000))).toEqual({ y: 1001, z: 5000 });
    expect(Object.fromEntries(await b.numbersOf('potions', ['y'], 1))).toEqual({ y: 1 });
  });

  test('opens a database of version 1', async () => {
    const place = await newPlace();
    await runSql(place, readFileSync(new URL('samples/version-1.sql', import.meta.url), 'utf8'));
    const { a, b } = await open(place);
    expect(await a.people.authenticate('account-token')).toEqual({ id: 'bot-1', name: 'Agent 1', kind: 'bot' });
    expect((await a.people.register({ kind: 'bot' })).account.name).toBe('Agent 2');
    expect(await a.tickets.open('t2', 'ticket-token')).toMatchObject({ place: { match: 'm2', seat: 0 } });
    expect(await a.matches.list({ status: 'finished', most: 9 })).toMatchObject([
      { id: 'm1', result: { winners: [0] }, rewards: [{ gold: 30 }, null], sitters: [{ account: 'bot-1' }, builtIn] },
    ]);
    expect(await a.lease('new', 1000).then((lease) => claim(lease, 'm2'))).toMatchObject({ log: [{ type: 'start' }] });
    await a.matches.settle('m2', { winners: [0] }, game);
    expect(await a.people.career('bot-1')).toEqual({ gold: 160 });
    expect(await a.people.standing('bot-1')).toEqual({ wins: 2, losses: 0, draws: 0 });
    expect((await a.numbersOf('cards', ['tips:coin'], 1)).get('tips:coin')).toBe(1000);

    const tips = (await a.bundles.get('ab12')) ?? expect.unreachable('The bundle is missing.');
    await Promise.all([a, b].map(({ bundles }) => bundles.put([tips, { ...tips, hash: 'cd34' }])));
    expect(await b.bundles.get('cd34')).toMatchObject({ id: 'tips', hash: 'cd34' });
  });

  test('refuses the database of another game, or of a newer version', async () => {
    const { place } = await open();
    await expect(openDatabase(place, { game: 'race' })).rejects.toMatchObject(problem('database-of-another-game'));
    await runSql(place, 'update modloom set version = 99');
    await expect(openDatabase(place)).rejects.toMatchObject(problem('newer-database'));
  });
}

describe('SQLite', () => {
  suite(
    async () => join(scratch(), 'server #1 %20.db'),
    async (place, sql) => {
      const client = createClient({ url: pathToFileURL(place).href });
      await client.executeMultiple(sql).finally(() => client.close());
    },
  );

  test('writes no token to the disk', async () => {
    const file = join(scratch(), 'new folder', 'server.db');
    const database = await openDatabase(file);
    onTestFinished(() => database.close());
    const { account, token } = await database.accounts(() => game).register({ kind: 'bot' });
    const issued = await database.tickets.issue({ account: account.id, player, waiting: true });
    const disk = readFileSync(file, 'latin1') + readFileSync(`${file}-wal`, 'latin1');
    expect([issued.ticket.id, token, issued.token].map((text) => disk.includes(text))).toEqual([true, false, false]);
  });

  test('leaves a file that is no database as it is', async () => {
    const file = join(scratch({ 'notes.txt': 'Buy milk.' }), 'notes.txt');
    await expect(openDatabase(file)).rejects.toMatchObject(problem('database-unusable'));
    expect(readFileSync(file, 'utf8')).toBe('Buy milk.');
  });
});

describeWithPostgres('PostgreSQL', (newDatabase) => suite(newDatabase, runOnPostgres));

test.each([
  ['mysql://me:PASSWORD@127.0.0.1:PORT/db', 'unknown-database'],
  ['postgres://me:PASSWORD@127.0.0.1:none/db', 'unknown-database'],
  ['postgres://me:PASSWORD@127.0.0.1:PORT/db', 'database-unusable'],
])('explains %s without showing its password', async (pattern, code) => {
  const url = pattern.replace('PASSWORD', PASSWORD).replace('PORT', `${await freePort()}`);
  const error = await openDatabase(url).catch((thrown) => thrown);
  expect(error).toMatchObject(problem(code));
  expect(JSON.stringify(error.problems)).not.toContain(PASSWORD);
});
