import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { DUEL_FOLDER, SPYGLASS } from '../../test/duel.js';
import { clientOf, signUp, sit } from '../../test/online-players.js';
import type { SeatNews } from '../online/platform.js';
import { NO_SEAT, ROOM, ROUTES } from '../online/wire.js';
import { findGame } from '../runtime/node/games.js';
import { readRun } from '../runtime/run-file.js';
import { dataFolderOf } from '../store/data-folder.js';
import { launchOnline, type OnlineLaunch, type OnlineOptions } from './launch-online.js';

vi.setConfig({ testTimeout: 30_000, hookTimeout: 60_000 });

const root = mkdtempSync(join(tmpdir(), 'modloom-online-'));
const faults: string[] = [];
afterAll(() => {
  rmSync(root, { recursive: true, force: true });
  expect(faults).toEqual([]);
});

function launch(options: Partial<OnlineOptions> = {}) {
  return launchOnline({
    game: findGame(DUEL_FOLDER),
    data: dataFolderOf('duel', join(root, 'data')),
    journal: { log() {}, problem: ({ code, message }) => code === 'server-fault' && faults.push(message) },
    port: 0,
    workers: 1,
    ...options,
  });
}

function writeMod(id: string, manifest: object, main = 'export default () => {};') {
  mkdirSync(join(root, 'mods', id), { recursive: true });
  const whole = { id, name: id, version: '1.0.0', main: 'index.js', ...manifest };
  writeFileSync(join(root, 'mods', id, 'mod.json'), JSON.stringify(whole));
  writeFileSync(join(root, 'mods', id, 'index.js'), main);
}

describe('a server', () => {
  let server: OnlineLaunch;
  let url: string;
  const get = (path: string, token?: string) =>
    fetch(url + path, { headers: token ? { Authorization: `Bearer ${token}` } : {} });
  const json = async (path: string, token?: string) => (await get(path, token)).json();

  async function hostAndJoin(mods: string[] = [], settings = {}) {
    const [ann, bob] = [await signUp(url, 'Ann'), await signUp(url, 'Bob')];
    const first = await sit(url, ann, { type: 'host', mods, settings });
    const [open] = await json(ROUTES.openMatches);
    const second = await sit(url, bob, { type: 'join', id: open.id });
    await Promise.all([first.until(), second.until()]);
    return { ann, bob, first, second, open };
  }

  async function botTicket() {
    const { account, token } = await server.platform.accounts.register({ kind: 'bot' });
    const joined = await server.platform.seats.join(account, {});
    const ticket = await server.platform.seats.open(joined.id, joined.token);
    const news: SeatNews[] = [];
    await ticket.listen((item) => news.push(item));
    return { account, token, joined, ticket, news };
  }

  beforeAll(async () => {
    cpSync(SPYGLASS, join(root, 'mods', 'spyglass'), { recursive: true });
    writeMod('solo', {});
    writeMod('oracle', { multiplayer: 'It shows both bids' });
    writeMod('theme', { side: 'client' });
    const greets = `export default (mod) => mod.on('matchStarted', () => mod.messages.announce('Begin!'));`;
    writeMod('herald', { multiplayer: true, depends: { spyglass: '*' } }, greets);
    const limits = { wait: 0.1, grace: 0.5, idle: 1.5, requests: 3 };
    server = await launch({ mods: join(root, 'mods'), operatorToken: 'sesame', limits });
    url = server.url;
  });
  afterAll(() => server.close());

  test('pairs two people, plays their match, counts it and gives its replay only afterwards', async () => {
    const [ann, bob] = [await signUp(url, 'Ann'), await signUp(url, 'Bob')];
    const first = await sit(url, ann, { type: 'quick' });
    const second = await sit(url, bob, { type: 'quick' });
    const { match, deadline } = await first.until();
    expect(second.room.roomId).toBe(first.room.roomId);
    expect(first.welcome.mods.map(({ id }) => id)).toEqual(['spyglass', 'herald']);
    expect(deadline).toBeGreaterThan(Date.now());
    expect((await get(`${ROUTES.replays}/${match}`, 'sesame')).status).toBe(404);
    expect((await first.act('bid', 11)).refusal.message).toBe('You have only 10 coins.');

    await first.act('bid', 10);
    expect((await second.until(({ screen }) => screen.turn.waiting.length === 1)).screen.view.bid).toBe(null);
    await second.act('bid', 0);
    for (let round = 2; round <= 3; round++) await Promise.all([first.act('bid', 0), second.act('bid', 1)]);
    const { screen, rewards } = await first.until((state) => state.screen.result);
    expect([screen.result, rewards]).toEqual([{ winners: [1] }, [null, null]]);
    expect((await first.act('bid', 0)).refusal.refused).toBe('match-over');

    expect(await json(ROUTES.me, bob.token)).toMatchObject({ standing: { wins: 1, losses: 0 }, seated: false });
    expect(await json(`${ROUTES.replays}?account=${ann.account.id}`)).toMatchObject([{ id: match, sealed: true }]);
    const file = `${ROUTES.replays}/${match}`;
    expect((await get(file)).status).toBe(401);
    expect((await json(file, (await signUp(url, 'Cy')).token)).message).toContain("only the match's own players");
    expect((await json(file, ann.token)).message).toContain("the server code of this server's mods");
    const replay = readRun(await json(file, 'sesame'), 'replay');
    expect(replay.value.log.filter(({ type }) => type === 'action')).toHaveLength(6);
    expect(JSON.stringify([first.news, second.news])).not.toContain(replay.value.world.seed);
  });

  test("gives a joiner the host's mods and settings, and their client halves alone", async () => {
    const { first, second, open } = await hostAndJoin(['herald'], { 'spyglass:peeks': 0 });
    expect(open).toMatchObject({ host: 'Ann', settings: { 'spyglass:peeks': 0 } });
    expect(second.welcome.mods).toEqual(first.welcome.mods);
    const [spyglass, herald] = second.welcome.mods;
    const half = await (await get(`${ROUTES.mods}/${spyglass.hash}`)).text();
    expect(half).toContain('Peek');
    expect(half).not.toContain('lucky');
    expect((await get(`${ROUTES.mods}/${herald.hash}`)).status).toBe(404);
    expect((await get('/assets/spyglass/0/server.ts')).status).toBe(404);

    await first.act('bid', 4);
    const peek = await second.ask({ type: 'message', mod: 'spyglass', name: 'peek', payload: { above: 3 } });
    expect(peek.refusal.message).toBe('You have no peeks left.');
    // The joiner's socket opened after the match began.
    expect(second.news.flatMap(({ cues }) => cues)).toMatchObject([{ type: 'announcement', mod: 'herald' }]);
    await first.ask({ type: 'concede' });
  });

  test.each([
    [{ mods: ['solo'] }, 'solo 1.0.0 cannot be used online: it is not marked for multiplayer.'],
    [{ mods: ['oracle'] }, 'oracle 1.0.0 cannot be used online: It shows both bids.'],
    [{ mods: ['theme'] }, 'runs in the page alone'],
    [{ mods: ['spyglas'] }, 'Did you mean "spyglass"?'],
    [{ mods: ['spyglass'], settings: { 'spyglass:peeks': 9 } }, 'takes a number from 0 to 3'],
    [{ mods: [], settings: { 'spyglass:peeks': 1 } }, 'None of the chosen mods'],
    [{ mods: 'all' }, 'mods: '],
  ])('refuses to host %j', async (wish, reason) => {
    await expect(sit(url, await signUp(url, 'Ann'), { type: 'host', ...wish })).rejects.toThrow(reason);
  });

  test('lets nobody past its checks at the matchmaker', async () => {
    const [ann, bob] = [await signUp(url, 'Ann'), await signUp(url, 'Bob')];
    const bot = await server.platform.accounts.register({ kind: 'bot' });
    await expect(sit(url, bot, { type: 'quick' })).rejects.toThrow('bot API');
    await expect(sit(url, { token: 'nobody' }, { type: 'quick' })).rejects.toMatchObject({ code: 401 });

    const host = await sit(url, ann, { type: 'host', mods: [] });
    const [open] = await json(ROUTES.openMatches);
    await expect(sit(url, ann, { type: 'join', id: open.id })).rejects.toThrow('already have a seat');
    await expect(sit(url, bob, { type: 'resume', ticket: host.welcome.ticket })).rejects.toMatchObject({
      code: NO_SEAT,
    });
    await expect(clientOf(url, bob.token).joinById(host.room.roomId)).rejects.toMatchObject({ code: 403 });
    await expect(clientOf(url, bob.token).create(ROOM)).rejects.toMatchObject({ code: 403 });
    expect((await get(`/matchmake/${ROOM}`, bob.token)).status).toBe(404);

    await host.room.leave();
    await expect.poll(() => json(ROUTES.openMatches)).toEqual([]);
  });

  test('holds a seat for the grace time, and no longer', async () => {
    const { ann, first, second } = await hostAndJoin();
    await first.ask({ type: 'action', name: 'bid', args: 4, seat: 1 });
    await first.room.leave(false);
    await second.until(({ players }) => !players[0].connected);
    const back = await sit(url, ann, { type: 'resume' });
    expect((await back.until()).screen).toMatchObject({ seat: 0, view: { bid: 4 } });
    await second.until(({ players }) => players[0].connected);

    await back.room.leave(false);
    const { screen } = await second.until((state) => state.screen.result);
    expect(screen.result).toEqual({ winners: [1], conceded: true });
  });

  test('seats the built-in opponent for a bot that waits, and concedes for one that goes idle', async () => {
    const { account, joined, ticket, news } = await botTicket();
    expect(await server.platform.seats.open(joined.id, 'wrong')).toBeUndefined();
    const state = await vi.waitUntil(() => ticket.state(), 20_000);
    expect(state.players.map(({ controller }) => controller)).toEqual(['bot', 'built-in']);
    expect((await ticket.ask({ type: 'action', name: 'bid', args: 1 })).state.screen.view.round).toBe(2);

    await vi.waitUntil(() => news.at(-1).type === 'left', 20_000);
    expect(await server.platform.seats.open(joined.id, joined.token)).toBeUndefined();
    expect(await server.platform.accounts.standing(account.id)).toMatchObject({ losses: 1 });
  });

  test('checks and limits what a seat sends', async () => {
    const seat = await sit(url, await signUp(url, 'Ann'), { type: 'built-in' });
    await seat.until();
    const deep = JSON.parse(`${'['.repeat(40)}${']'.repeat(40)}`);
    for (const request of [{ type: 'timeUp' }, null, { type: 'action', name: 'bid', args: deep }]) {
      expect((await seat.ask(request)).refusal.refused).toBe('bad-request');
    }
    const burst = await Promise.all(Array.from({ length: 600 }, () => seat.ask({ type: 'query', name: 'coins' })));
    expect(burst[0].value).toBe(10);
    expect(burst.map(({ refusal }) => refusal?.refused)).toContain('too-fast');
    expect((await seat.ask({ type: 'concede' })).refusal).toBeUndefined();
    const cutShort = Uint8Array.of(13, 0xdb, 0xff, 0xff, 0xff, 0xff);
    seat.room.connection.send(cutShort);
    expect(await seat.closed).toBe(4002);
  });

  test('checks and limits requests', async () => {
    const post = (body: string) => fetch(url + ROUTES.accounts, { method: 'POST', body });
    for (const body of ['{', '{"name":" "}', '{"name":"a\\u001b[2J"}']) expect((await post(body)).status).toBe(400);
    expect((await post(' '.repeat(70_000))).status).toBe(413);
    expect((await fetch(url + ROUTES.offer, { headers: { Origin: 'http://other.example' } })).status).toBe(403);
    const proxied = () => fetch(url + ROUTES.health, { headers: { 'X-Forwarded-For': '192.0.2.1' } });
    const statuses = (await Promise.all(Array.from({ length: 12 }, proxied))).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set([200, 429]));
  });

  test("shows mods' timings to the operator alone", async () => {
    expect((await get(ROUTES.operator, 'guess')).status).toBe(401);
    const { limits, mods } = await json(ROUTES.operator, 'sesame');
    expect(limits).toMatchObject({ body: 65_536, step: expect.any(Number) });
    expect(mods.find(({ mod }) => mod === 'spyglass').calls).toBeGreaterThan(0);
  });

  test('marks its page as online, under a strict policy', async () => {
    const page = await get('/');
    expect(await page.text()).toContain('<meta name="modloom-online"');
    expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'none'; script-src 'self';");
  });

  test('says so when its port is taken', async () => {
    await expect(launch({ port: Number(new URL(url).port) })).rejects.toThrow('in use by another program');
  });
});

test('a match goes on after a restart, with a fresh clock, and its turns end when time is up', async () => {
  const hasty = join(root, 'hasty');
  cpSync(DUEL_FOLDER, hasty, { recursive: true });
  const rules = readFileSync(join(hasty, 'index.ts'), 'utf8');
  writeFileSync(join(hasty, 'index.ts'), rules.replace('seconds: 30', 'seconds: run.state.round < 3 ? 30 : 0.05'));
  const before = await launch({ game: findGame(hasty) });
  const ann = await signUp(before.url, 'Ann');
  const first = await sit(before.url, ann, { type: 'built-in' });
  expect(first.welcome.mods).toEqual([]);
  await first.act('bid', 2);
  const then = await first.until(({ screen }) => screen.view.round === 2);
  await before.close();
  await first.closed;

  const after = await launch({ game: findGame(hasty) });
  try {
    const back = await sit(after.url, ann, { type: 'resume', ticket: first.welcome.ticket });
    const now = await back.until(({ players }) => players[0].connected);
    expect(now.screen).toEqual(then.screen);
    expect(now.deadline).toBeGreaterThan(then.deadline);
    await back.act('bid', 2);
    expect((await back.until(({ screen }) => screen.result)).screen.view.players[0].coins).toBe(6);
    const headers = { Authorization: `Bearer ${ann.token}` };
    const replay = await fetch(`${after.url}${ROUTES.replays}/${now.match}`, { headers });
    expect(readRun(await replay.json(), 'replay').ok).toBe(true);
  } finally {
    await after.close();
  }
});

test('a game with no matches is told so', async () => {
  const game = findGame(join(DUEL_FOLDER, '..', 'dig'));
  await expect(launch({ game })).rejects.toThrow('cannot be played online. It declares no matches.');
});
