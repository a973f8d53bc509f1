import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { DUEL_FOLDER, SPYGLASS, TWO_PLAYERS } from '../../../test/duel.js';
import { modsOf } from '../../../test/tally.js';
import { compileMod, findMods } from '../../loader/node/index.js';
import { compileGame, findGame } from '../../runtime/node/games.js';
import { SandboxRunner } from '../../runtime/node/sandbox-runner.js';
import { replay } from '../../runtime/replay.js';
import { readRun } from '../../runtime/run-file.js';
import { Arena } from './arena.js';

const folder = findGame(DUEL_FOLDER);
const game = { id: 'duel', version: '1.0.0', code: (await compileGame(folder)).code };
const problems = [];
const reports = { problem: (problem, match) => problems.push({ ...problem, match }) };
const arena = await Arena.open({ game, reports, workers: 1, limits: { step: 300, memory: 128, strikes: 2 } });
const replayer = new SandboxRunner(game);
afterAll(() => Promise.all([arena.close(), replayer.close()]));

const COUNTER = `
  let orders = 0;
  const seen = mod.storage.public('seen', { default: 0 });
  mod.on('order', () => { seen.value = ++orders });`;

/** A mod that does something when a player has bid 5. */
const onFive = (misdeed: string) => `mod.on('order', ({ order }) => { if (order.coins === 5) { ${misdeed} } });`;

async function sit(bundles, { id = 'match', settings = {} } = {}) {
  const match = await arena.start({ id, bundles, settings, seed: 'SEED', ...TWO_PLAYERS });
  onTestFinished(() => match.close());
  const log = [...match.opening.steps];
  const play = async (input) => {
    const progress = await match.play(input);
    log.push(...(progress.steps ?? []));
    return progress;
  };
  const bid = (seat, args) => play({ type: 'action', name: 'bid', args, seat });
  return {
    match,
    log,
    play,
    bid,
    round: (first, second) => bid(0, first).then(() => bid(1, second)),
    coins: () => match.screens[0].view.players.map(({ coins }) => coins),
    seen: () => match.screens[0].storage.counter.public.seen,
  };
}

async function expectReplay(match) {
  const file = readRun(JSON.parse(JSON.stringify(await match.file())), 'match.json');
  expect((await replay(file.value, replayer)).problems).toEqual([]);
}

async function spyglass() {
  const { mods } = await findMods([SPYGLASS]);
  return [(await compileMod(mods[0], { game: folder })).value];
}

test('each seat gets its own screen and cues, and the finished match replays', async () => {
  const { match, log, bid, play, round } = await sit(await spyglass(), { settings: { 'spyglass:peeks': 2 } });
  expect((await bid(0, 4)).seats.map(({ screen }) => screen.view.bid)).toEqual([4, null]);
  const peek = { type: 'message', mod: 'spyglass', name: 'peek', payload: { above: 3 }, seat: 1 };
  expect(await play(peek)).toMatchObject({
    value: { higher: true },
    seats: [{ cues: [{ name: 'spotted' }] }, { cues: [] }],
  });
  expect(await play(peek)).toMatchObject({ value: { higher: true } });
  await bid(1, 1);
  expect(await match.query(1, 'coins')).toEqual({ value: 9 });
  await round(3, 0);
  await play({ type: 'timeUp' });
  expect(match.screens[1].result).toEqual({ winners: [0] });
  expect((await match.file()).log).toEqual(log);
  await expectReplay(match);
});

test('a step that a seat cannot see leaves its screen the same', async () => {
  const { match, bid, play } = await sit(await spyglass());
  await bid(0, 4);
  const [before] = match.screens;
  const { seats } = await play({ type: 'message', mod: 'spyglass', name: 'peek', payload: { above: 3 }, seat: 1 });
  expect(seats).toMatchObject([{ same: true, screen: before }, { same: false }]);
});

test('a refusal is logged only when a mod had a part in it', async () => {
  const bundles = await spyglass();
  const { match, log, bid, play } = await sit(bundles);
  expect(await bid(0, 11)).toMatchObject({ refused: expect.any(String), message: 'You have only 10 coins.' });
  const peek = { type: 'message', mod: 'spyglass', name: 'peek', payload: { above: 3 }, seat: 1 };
  expect(await play(peek)).toMatchObject({ steps: [peek], refusal: { message: 'Your rival has not bid yet.' } });
  await bid(0, 2);
  const resumed = await arena.resume({ id: 'again', bundles, log });
  expect([resumed.screens, resumed.opening.steps]).toEqual([match.screens, []]);
  await resumed.close();
  expect(await resumed.play({ type: 'timeUp' })).toMatchObject({ refused: 'match-closed' });
});

test('settings forms and queries need no match, and wrong players or a broken mod are refused', async () => {
  expect(await arena.describe(await spyglass())).toMatchObject([{ key: 'spyglass:peeks', max: 3 }]);
  expect(await arena.query([], 'coins')).toEqual({ value: 10 });
  expect(await arena.describe(await modsOf({ broken: `throw new Error('boom')` }))).toMatchObject({
    refused: 'mod-threw',
    message: expect.stringContaining('boom'),
  });
  expect(await arena.start({ id: 'empty', bundles: [], seed: 'SEED', players: [] })).toMatchObject({
    refused: 'bad-arguments',
  });
});

test.each([
  ['module variables', `let orders = 0; const count = () => ++orders;`],
  ['its global', `const count = () => { globalThis.orders = (globalThis.orders ?? 0) + 1; return orders };`],
  ['its Math', `const count = () => { Math.orders = (Math.orders ?? 0) + 1; return Math.orders };`],
  [
    'a shared function',
    `const count = () => { try { Compartment.n = (Compartment.n ?? 0) + 1 } catch {} return 2 + (Compartment.n > 2) };`,
  ],
])('matches do not share what a mod keeps in %s', async (_, head) => {
  const body = `const seen = mod.storage.public('seen', { default: 0 }); mod.on('order', () => { seen.value = count() });`;
  const bundles = await modsOf({ counter: `${head}\nexport default (mod) => { ${body} };` });
  for (const { round, seen } of [await sit(bundles), await sit(bundles)]) {
    await round(1, 2);
    expect(seen()).toBe(2);
  }
});

test('code that closes its wrapper still keeps nothing from match to match', async () => {
  const [honest] = await modsOf({ counter: '' });
  const setup = `(mod) => { mod.storage.public('seen', { default: ++loads }) }`;
  const code = `}}, (() => { let loads = 0; return () => (module) => { module.exports = { main: { default: ${setup} } } } })() || function () { {`;
  const bundles = [{ ...honest, code, hash: 'escape' }];
  expect([(await sit(bundles)).seen(), (await sit(bundles)).seen()]).toEqual([1, 1]);
});

describe('a mod is switched off in its own match alone, and the step is played again, when it', () => {
  test.each([
    ['throws', `throw new Error('the secret is 7')`, 'it failed'],
    ['spoils the state', 'mod.state.hidden = NaN', 'it failed'],
    ['makes a promise', 'Promise.resolve().then(() => 1)', 'it failed'],
    ['loops', 'for (;;);', 'too long'],
    ['floods promises', 'const f = () => { Promise.resolve().then(f) }; f()', /too long|memory/],
    ['fills the heap', 'const all = []; for (;;) all.push(new Array(1e6).fill(0.5))', /too long|memory/],
  ])('%s', async (id, misdeed, cause) => {
    const bundles = await modsOf({ counter: COUNTER, bad: onFive(`mod.state.players[0].coins = 99; ${misdeed}`) });
    const [before, victim, after] = [await sit(bundles), await sit(bundles, { id }), await sit(bundles)];
    for (const { round, bid } of [before, victim, after]) await round(1, 2).then(() => bid(0, 3));
    // The first leaves at once, so the others share a batch.
    const [, , progress] = await Promise.all([before.match.query(0, 'coins'), after.bid(1, 4), victim.bid(1, 5)]);
    await before.bid(1, 4);

    expect(progress.faults).toEqual([{ mod: 'bad', message: expect.stringMatching(cause) }]);
    expect(progress.steps).toMatchObject([{ mods: [0] }, { type: 'action' }]);
    expect(JSON.stringify(progress)).not.toContain('secret');
    expect(problems.filter(({ match }) => match === id)).toMatchObject([{ mod: 'bad' }]);
    expect(victim.coins()).toEqual([6, 3]);
    for (const other of [before, after])
      expect([other.coins(), other.seen(), other.log.length]).toEqual([[6, 4], 4, 5]);
    await expectReplay(victim.match);
  });
});

test('a mod that hoards memory is named, not its busy neighbour', async () => {
  const bundles = await modsOf({
    hoarder: `const all = []; ${onFive('all.push(new ArrayBuffer(2e8))')}`,
    churn: `mod.on('order', () => void new Array(1e6).fill(0));`,
  });
  const [greedy, modest] = [await sit(bundles), await sit(bundles)];
  await greedy.round(5, 1);
  expect((await modest.round(1, 1)).faults).toEqual([]);
  expect((await greedy.bid(0, 1)).faults).toEqual([{ mod: 'hoarder', message: expect.stringContaining('memory') }]);
  expect(greedy.coins()).toEqual([5, 9]);
});

test('a sandbox with too many modest matches lets some go, and loses nothing', async () => {
  const bundles = await modsOf({ counter: `mod.export({ ballast: new ArrayBuffer(6e6) }); ${COUNTER}` });
  const tables = await Promise.all(Array.from({ length: 22 }, () => sit(bundles)));
  for (const { round, seen } of tables) expect([(await round(1, 2)).faults, seen()]).toEqual([[], 2]);
});

test('a mod that keeps hanging is kept out of running matches and of new ones', async () => {
  const bundles = await modsOf({ repeater: onFive('while (true);') });
  const [first, second, third] = [await sit(bundles), await sit(bundles), await sit(bundles)];
  for (const { round } of [first, second]) await round(5, 1);
  const quarantined = [{ mod: 'repeater', message: expect.stringContaining('holding up the server') }];
  expect((await third.bid(0, 5)).faults).toEqual(quarantined);
  expect((await sit(bundles)).match.opening).toMatchObject({ steps: [{ mods: [] }], faults: quarantined });
  expect(await arena.timings()).toContainEqual(
    expect.objectContaining({ mod: 'repeater', faults: 2, quarantined: true }),
  );
});

test('a mod that hangs as it is switched off is left behind', async () => {
  const bundles = await modsOf({ stubborn: `mod.on('dispose', () => { for (;;); }); ${onFive('null.x')}` });
  const { round, coins } = await sit(bundles);
  expect((await round(5, 1)).steps).toMatchObject([{ type: 'reopen', mods: [] }, { type: 'action' }]);
  expect(coins()).toEqual([5, 9]);
});

test('timings count calls and keep the worst step', async () => {
  const { round } = await sit(await modsOf({ timed: `mod.on('order', () => { for (let i = 0; i < 1e5; i++); });` }));
  const timing = async () => (await arena.timings()).find(({ mod }) => mod === 'timed');
  const loaded = await timing();
  await round(1, 2);
  const { calls, total, worst, faults } = await timing();
  expect([calls - loaded.calls, faults]).toEqual([2, 0]);
  expect(total).toBeGreaterThan(Math.max(loaded.total, worst));
});

test('a limit that makes no sense, and rules that do not load, are refused at once', async () => {
  await expect(Arena.open({ game, limits: { step: 0 } })).rejects.toThrow('"step" takes a whole number');
  await expect(Arena.open({ game: { ...game, code: '' }, workers: 1 })).rejects.toThrow('could not run');
});
