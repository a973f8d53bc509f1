import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { remove } from 'es-toolkit';
import { describe, expect, test } from 'vitest';
import { overhear } from '../../test/overhear.js';
import { scratch } from '../../test/scratch.js';
import { prepareMods } from '../loader/node/index.js';
import { bisectFile } from './bisect.js';
import { playtestMods } from './playtest.js';
import { replayFile } from './replay.js';

const SLOW = 600_000;
const DIG = 'examples/dig';

async function printed(command: () => Promise<number>) {
  const { status, stdout } = await overhear(command);
  return { status, ...JSON.parse(stdout) };
}

const USUAL = { runs: 1, balance: false, seed: 'playtest', bot: 'random', workers: 1, json: true };
const playtest = (game, options) => printed(() => playtestMods(game, { ...USUAL, out: scratch(), ...options }));
const bisect = (file, game?) => printed(() => bisectFile(file, { game, json: true }));
const replay = async (fault) => (await printed(() => replayFile(fault.replay, { game: DIG, json: true }))).problems;
const script = (...lines) => ['export default (mod) => {', ...lines, '};'].join('\n');
const joker = (hooks, id = 'j') => `mod.content.jokers.add('${id}', { name: 'J', ${hooks} });`;

const JOKERS = {
  'times-10': 'handScored: () => ({ xMult: 10 })',
  'mult-100': 'handScored: () => ({ mult: 100 })',
  'chips-2000': 'handScored: () => ({ chips: 2000 })',
  'money-100': 'payout: () => 100',
  immortal: 'savesRun: () => true',
};

describe('poker', { timeout: SLOW }, () => {
  test('jokers far beyond its own are overpowered, a strong one is not, and a pair that crashes is blamed', async () => {
    const mods = scratch({
      'strong.js': script(...Object.entries(JOKERS).map(([id, hooks]) => joker(hooks, id))),
      'left.js': script(joker('handScored: () => ({ xMult: 3 })')),
      'right.js': script(
        joker("handScored: () => { if (mod.state.jokers.some(({ key }) => key === 'left:j')) null.crowd; }"),
      ),
    });
    // Eight pairs are the fewest that a playtest chooses. Runs that look for faults have no part in balance.
    const { faults, balance } = await playtest('poker', { mods, runs: 3, balance: true, pairs: 8 });
    const verdicts = Object.fromEntries(balance.map(({ id, verdict }) => [id, verdict]));
    const strong = Object.fromEntries(Object.keys(JOKERS).map((id) => [`strong:${id}`, 'overpowered']));

    expect(verdicts).toMatchObject({ ...strong, 'left:j': 'helps', 'right:j': 'unclear' });
    expect(faults).toMatchObject([{ mod: 'right', kind: 'error', mods: ['left', 'right'], line: 2 }]);
    expect(faults[0].moves).toBeLessThan(8);
    expect(await bisect(faults[0].replay)).toMatchObject({ status: 1, mods: ['left', 'right'] });
  });

  test('its own mods are clean, and their skins and categories are no pieces', async () => {
    const { status, faults, won, pieces, balance } = await playtest('poker', { runs: 2, balance: true, pairs: 1 });
    const kinds = pieces.map(({ kind }) => kind);
    expect([status, faults]).toEqual([0, []]);
    expect(won).toBeGreaterThan(0);
    // One pair gives no verdict, so this asks for more: not even the difference is past the limit.
    expect(balance.map(({ mod }) => mod)).toContain('night-market');
    expect(balance.filter(({ difference, limit }) => difference > limit)).toEqual([]);
    expect(kinds).toContain('jokers');
    expect(kinds.filter((kind) => ['skins', 'consumableKinds'].includes(kind))).toEqual([]);
  });
});

describe('a game that tells bots nothing but its legal actions', { timeout: SLOW }, () => {
  test('its own mods are clean, whatever the number of workers', async () => {
    const one = await playtest(DIG, { runs: 20, balance: true, pairs: 2 });
    const flags = ['--runs', '20', '--pairs', '2', '--workers', '2', '--out', scratch(), '--json'];
    const { status, stdout } = spawnSync(process.execPath, ['dist/src/cli/main.cjs', 'playtest', DIG, ...flags]);
    const two = { status, ...JSON.parse(String(stdout)), seconds: one.seconds };
    expect(one).toMatchObject({ status: 0, runs: 20, faults: [] });
    expect(one.pieces.filter(({ runs }) => runs === 0)).toEqual([]);
    expect(two).toEqual(one);
  });

  test('each fault that is planted among 50 mods is found and rightly blamed', async () => {
    const mods = scratch({
      ...Object.fromEntries(Array.from({ length: 45 }, (_, n) => [`fair-${n}.js`, script("mod.on('dug', () => {});")])),
      'rare.js': script("mod.on('dug', () => {", '  if (mod.random.chance(0.08)) null.oops;', '});'),
      'left.js': script("mod.on('dug', () => { mod.state.marked = true; });"),
      'right.js': script("mod.on('dug', () => { if (mod.state.marked && mod.state.digs === 0) null.crowd; });"),
      'loop.js': script("mod.on('dug', () => {", '  while (mod.state.digs === 4 && mod.state.holes[0]) {}', '});'),
      'hoarder.js': script('let digs = 0;', "mod.on('dug', () => { mod.state.gold += ++digs; });"),
    });
    const { status, runs, faults } = await playtest(DIG, { mods, runs: 16 });
    const by = Object.fromEntries(faults.map((fault) => [fault.mod, fault]));

    expect([status, runs, faults.length]).toEqual([1, 16, 4]);
    expect(by).toMatchObject({
      rare: { kind: 'error', mods: ['rare'], file: 'rare.js', line: 3 },
      right: { kind: 'error', mods: ['left', 'right'], line: 2 },
      loop: { kind: 'hang', mods: ['loop'], line: 3 },
      hoarder: { kind: 'hidden-state', mods: ['hoarder'] },
    });
    expect(await replay(by.rare)).toMatchObject([{ code: 'mod-threw', mod: 'rare', line: 3 }]);
    expect(await replay(by.hoarder)).toMatchObject([{ code: 'replay-diverged' }]);
  });

  test('a flood of promises is told from a loop, and its replay has the move that starts it', async () => {
    const flood = script('const more = () => void Promise.resolve().then(more);', "mod.on('dug', more);");
    const mods = scratch({ 'flood.js': flood });
    const { faults } = await playtest(DIG, { mods });
    expect(faults).toMatchObject([
      { mod: 'flood', kind: 'promise', message: expect.stringContaining('floods'), line: 2, moves: 1 },
    ]);
  });

  test.each([
    ['export const idea = 1;', 'default export'],
    ["export default { otherwise() { throw new Error('Lost'); } };", 'Lost'],
    ["export default { otherwise: () => ({ name: 'fly' }) };", '"fly" was refused'],
  ])('a bot that cannot play is a wrong call: %s', async (code, cause) => {
    expect(await playtest(DIG, { bot: join(scratch({ 'bot.js': code }), 'bot.js') })).toMatchObject({
      status: 2,
      problems: [{ code: 'bot-broken', message: expect.stringContaining(cause) }],
    });
  });

  test('no fault hides another, and each replay shows its own', async () => {
    const mods = scratch({
      'garbled.js': 'export default (',
      'early.js': script("throw new Error('Not today');"),
      'poison.js': script("mod.on('dug', () => { mod.state.gold = NaN; });"),
      'wall.js': script("mod.on('blocked', () => (mod.state.digs === 2 ? 'No.' : undefined));"),
      'seldom.js': script("mod.content.finds.add('trap', { name: 'T', gold: 0, weight: 0.4, found: () => null.x });"),
      'idle.js': script("mod.on('absent:event', () => {});"),
    });
    const { faults, silent, pieces } = await playtest(DIG, { mods, runs: 30 });
    const [seldom] = remove(faults, ({ mod }) => mod === 'seldom');
    expect(faults).toMatchObject([
      { mod: 'garbled', kind: 'load', replay: null },
      { mod: 'early', kind: 'load', line: 2 },
      { mod: 'poison', message: expect.stringContaining('state.gold is NaN'), moves: 1 },
      { mod: 'wall', kind: 'stuck', moves: 3 },
    ]);
    // A piece that ends every run that it is in has been in play, and its hook has fired.
    expect(pieces).toMatchObject([{ id: 'seldom:trap', runs: seldom.times }]);
    expect(silent).toEqual([{ mod: 'idle', name: 'handler of absent:event' }]);
    expect(await replay(faults[2])).toMatchObject([{ code: 'mod-broke-state', mod: 'poison' }]);
    expect(await replay(faults[3])).toMatchObject([{ code: 'run-stuck' }]);
  });

  test('bisect keeps what a guilty mod depends on, and drops the rest', async () => {
    const mods = scratch({
      'library.js': script(),
      'bystander.js': script("mod.on('dug', () => {});"),
      'user/mod.json': JSON.stringify({ id: 'user', version: '1.0.0', main: 'index.js', depends: { library: '*' } }),
      'user/index.js': script("mod.on('dug', () => { mod.state.gold = NaN; });"),
    });
    const [{ replay }] = (await playtest(DIG, { mods })).faults;
    const file = JSON.parse(readFileSync(replay, 'utf8'));
    const spare = (await prepareMods([join(mods, 'bystander.js')])).bundles[0];
    file.bundles[99] = spare;
    file.log[0].mods.push(99);
    writeFileSync(replay, JSON.stringify(file));
    expect(await bisect(replay, DIG)).toMatchObject({
      mods: ['library', 'user'],
      fault: { mod: 'user' },
    });
  });
});

test('a folder of mods that is not there is a wrong call', async () => {
  expect(await playtest(DIG, { mods: join(scratch(), 'none') })).toMatchObject({
    status: 2,
    problems: [{ code: 'no-mods' }],
  });
});
