import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { modsOf, playTally, tallyCode } from '../../test/tally.js';
import { SandboxRunner } from './node/sandbox-runner.js';
import { replay } from './replay.js';

const DOUBLE = `mod.log.info('ready'); mod.on('gain', (value) => value * 2);`;

// The tests share these, so a process is started only when a mod has cost the last one its life.
let usual: SandboxRunner;
/** For tests that wait out a hang or fill the memory. */
let impatient: SandboxRunner;

beforeEach(async () => {
  const game = { id: 'tally', code: (await tallyCode()).code };
  usual ??= new SandboxRunner(game);
  impatient ??= new SandboxRunner(game, { limits: { step: 300, probe: 300, kept: 96, heap: 192, process: 512 } });
});
afterAll(() => Promise.all([usual?.close(), impatient?.close()]));

const play = (mods: Record<string, string>, runner = usual) => playTally(mods, { runner });

const MISDEEDS = {
  throws: ['mod-threw', `throw new Error('boom')`],
  'throws what is no error': ['mod-threw', `throw new Proxy({}, { get() { throw 1 } })`],
  'recurses for ever': ['mod-threw', `const f = () => f() + 1; f()`],
  loops: ['mod-hung', `for (;;);`],
  'loops over other mods': ['mod-hung', `for (;;) mod.game.add(1);`],
  'floods promises': [/mod-hung|memory/, `const f = () => { Promise.resolve().then(f) }; f()`],
  'awaits in a loop': [/mod-hung|memory/, `(async () => { for (;;) await 0 })()`],
  // Which limit a greedy loop meets first depends on how busy the machine is.
  'fills the heap': [/mod-hung|memory/, `const all = []; for (;;) all.push(new Array(1e6).fill(0.5))`],
  'grows one array until the engine aborts': [/mod-hung|memory/, `const all = []; for (;;) all.push(1.5)`],
  'fills buffers': [/mod-hung|memory/, `const all = []; for (;;) all.push(new Uint8Array(5e7).fill(1))`],
  'keeps one huge buffer': [
    'mod-out-of-memory',
    `const kept = new ArrayBuffer(1e9); mod.on('veto', () => void kept.byteLength)`,
  ],
};

describe.each(Object.entries(MISDEEDS))('a mod that %s', (_, [code, misdeed]) => {
  test('while loading is left out, and the others load once', async () => {
    const game = await play({ double: DOUBLE, bad: misdeed }, impatient);
    expect(game.problems).toMatchObject([{ mod: 'bad', code: expect.stringMatching(code) }]);
    expect(game.running()).toEqual(['double']);
    expect(game.logs).toEqual(['double: ready']);
  });

  test('in play is switched off, and the action runs again from the same state', async () => {
    const bad = `mod.on('added', ({ amount }) => { if (amount === 5) { mod.state.total = 999; ${misdeed} } });`;
    const game = await play({ double: DOUBLE, bad }, impatient);
    await game.add(1);
    expect(await game.add(5)).toEqual({});
    expect(game.problems).toMatchObject([{ mod: 'bad', code: expect.stringMatching(code) }]);
    expect([game.total(), game.running(), game.logs]).toEqual([12, ['double'], ['double: ready']]);
  });
});

test('a fault gives the file and line of the source, and takes dependants with it', async () => {
  const game = await play({
    lib: `interface Unused { a: 1 }\n\nexport default (mod) => mod.export({\n  fail(): void {\n    throw new RangeError('too far');\n  },\n});`,
    user: `export const manifest = { depends: ['lib'] };\nexport default (mod) => mod.on('added', () => mod.use('lib').fail());`,
  });
  await game.add();
  expect(game.problems).toMatchObject([
    { mod: 'lib', file: 'lib.ts', line: 5, message: expect.stringContaining('lib.ts:5: RangeError: too far') },
    { mod: 'user', code: 'dependency-faulted' },
  ]);
  expect(game.session.faults).toEqual(game.problems);
  expect((await replay(game.save(), usual)).problems).toEqual([]);
});

test('a function in a payload is blamed on the mod that wrote it', async () => {
  const game = await play({
    caller: `mod.on('writer:offer', (offer) => offer.take());`,
    writer: `const offer = mod.events.notify('offer'); mod.on('added', () => offer({ take: () => null.x }));`,
  });
  await game.add();
  expect(game.running()).toEqual(['caller']);
});

test('a slow leak is named, not the mod that happens to be running', async () => {
  const game = await play({
    leak: `const all = []; mod.on('added', () => { all.push(new ArrayBuffer(5e7)) });`,
    churn: `mod.on('added', () => new Array(2e6).fill(0).length);`,
  });
  for (let turn = 0; turn < 10; turn++) await game.add();
  expect([game.total(), game.running()]).toEqual([10, ['churn']]);
});

test.each([
  ['a promise in play', `mod.on('added', async () => { await 0; mod.state.total = 50 })`, 'mod-used-promise'],
  ['a load that never ends', 'return new Promise(() => {})', 'mod-threw'],
  ['a rejection that nobody handles', `Promise.reject(new Error('lost'))`, 'mod-threw'],
  [
    'a Map in its storage',
    `const s = mod.storage.run('s', { default: {} }); mod.on('added', () => { s.value.m = new Map() })`,
    'mod-threw',
  ],
  ['a panel that throws', `mod.ui.panel({ title: 'P', render: () => mod.state.total ? null.x : 'fine' })`, 'mod-threw'],
  ['NaN in the state', `mod.on('added', () => { mod.state.total = NaN })`, 'mod-broke-state'],
  ['a state that the view cannot read', `mod.on('added', () => { mod.state.rolls = () => 1 })`, 'mod-broke-state'],
])('%s is a fault of that mod', async (_, bad, code) => {
  const game = await play({ first: DOUBLE, bad, last: DOUBLE });
  await game.add();
  expect(game.problems).toMatchObject([{ mod: 'bad', code }]);
  expect(game.total()).toBe(4);
});

test('a state broken long ago is mended from where it broke, keeping the play before it', async () => {
  const bad = `mod.on('added', ({ amount }) => { mod.state.total += 100; if (amount === 2) mod.state.rolls = null; });`;
  const game = await play({ first: DOUBLE, bad, last: '' });
  for (const amount of [1, 2, 3]) await game.add(amount);
  expect(await game.act('roll')).toEqual({});
  expect(game.problems).toMatchObject([{ mod: 'bad', code: 'mod-broke-state' }]);
  expect(game.session.screen.view).toMatchObject({ total: 112, rolls: [expect.any(Number)] });
  expect((await replay(game.save(), usual)).problems).toEqual([]);
});

test('a mod that removes what the game needs is found among the others', async () => {
  const game = await play({ first: DOUBLE });
  const bad = await modsOf({ bad: `mod.on('gain', () => { mod.state.charms = 5 })`, last: DOUBLE });
  await game.setMods([...game.bundles, ...bad]);
  await game.add();
  expect([game.running(), game.total()]).toEqual([['first', 'last'], 4]);
});

test("the game's own fault refuses the action, blames no mod and changes nothing", async () => {
  const game = await play({ double: DOUBLE });
  await game.add();
  expect(await game.act('bug')).toMatchObject({
    refused: 'game-fault',
    message: expect.stringContaining('a bug of the game'),
  });
  await game.add();
  expect([game.total(), game.running(), game.problems.map(({ mod }) => mod)]).toEqual([4, ['double'], [undefined]]);
});

test('a mod that hangs as it is switched off is left behind', async () => {
  const game = await play({ stubborn: `mod.on('dispose', () => { for (;;); })`, double: DOUBLE }, impatient);
  await game.add();
  await game.setMods(game.bundles.slice(1));
  await game.add();
  expect([game.total(), game.running()]).toEqual([4, ['double']]);
});

test('a mod that throws in a query is switched off, and the query is answered', async () => {
  const game = await play({ double: DOUBLE, bad: `mod.on('gain', () => null.x)` });
  expect(await game.session.query('gain')).toEqual({ value: 2 });
  expect(game.running()).toEqual(['double']);
});

test('a faulted mod comes back when it is edited or forgiven, and not before', async () => {
  const game = await play({ shaky: `mod.on('added', ({ amount }) => { if (amount === 2) throw 'no' })` });
  await game.add(2);
  await game.setMods(game.bundles);
  expect(game.running()).toEqual([]);
  await game.session.forgive('shaky');
  expect(game.running()).toEqual(['shaky']);
  await game.add(2);
  await game.setMods(await modsOf({ shaky: DOUBLE }));
  expect([game.running(), game.session.faults]).toEqual([['shaky'], []]);
});

test("another mod's timer, set in play, survives a recovery", async () => {
  const game = await play(
    {
      fuse: `mod.once('added', () => mod.timers.after(3, () => { mod.state.total += 100 }));`,
      bad: `mod.on('added', ({ amount }) => { while (amount === 2); })`,
    },
    impatient,
  );
  for (const amount of [1, 2, 1]) await game.add(amount);
  expect([game.total(), game.problems.length]).toEqual([104, 1]);
});

test('a chatty mod is cut short without silencing the next', async () => {
  const game = await play({ chatty: `for (let i = 0; i < 1e4; i++) console.log(i);`, double: DOUBLE });
  expect(game.logs.slice(199)).toEqual(['chatty: 199', expect.stringContaining('Too many lines'), 'double: ready']);
});
