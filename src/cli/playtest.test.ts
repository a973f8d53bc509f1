import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { prepareMods } from '../loader/node/index.js';

const SLOW = 600_000;

function modloom(...args) {
  const { status, stdout } = spawnSync(process.execPath, ['dist/src/cli/main.js', ...args, '--json'], {
    encoding: 'utf8',
  });
  return { status, ...JSON.parse(stdout) };
}

const playtest = (game, ...args) => modloom('playtest', game, '--out', scratch({}), ...args);
const script = (...lines) => ['export default (mod) => {', ...lines, '};'].join('\n');
const joker = (hooks) => `mod.content.jokers.add('j', { name: 'J', ${hooks} });`;

test('each fault that is planted among 50 poker mods is found and rightly blamed', { timeout: SLOW }, () => {
  const mods = scratch({
    ...Object.fromEntries(
      Array.from({ length: 44 }, (_, n) => [`fair-${n}.js`, script("mod.on('shopEntered', () => {});")]),
    ),
    'rare.js': script("mod.on('handPlayed', () => {", '  if (mod.random.chance(0.005)) null.oops;', '});'),
    'left.js': script(joker('')),
    'right.js': script(
      joker(
        "handScored: () => { if (mod.state.jokers.some(({ key }) => key === 'left:j')) throw new Error('Two is a crowd'); }",
      ),
    ),
    'loop.js': script("mod.on('roundEnded', () => {", '  while (mod.state.round === 3) {}', '});'),
    'hoarder.js': script('let rounds = 0;', "mod.on('roundEnded', () => { mod.state.money += ++rounds; });"),
    'mighty.js': script(joker('handScored: () => ({ mult: 1000 })')),
  });
  const { status, runs, faults, balance } = playtest('poker', '--mods', mods, '--runs', '30');
  const by = Object.fromEntries(faults.map((fault) => [fault.mod, fault]));

  expect([status, runs, faults.length]).toEqual([1, 30, 4]);
  expect(by).toMatchObject({
    rare: { kind: 'error', mods: ['rare'], file: 'rare.js', line: 3 },
    right: { kind: 'error', mods: ['left', 'right'], line: 2 },
    loop: { kind: 'hang', mods: ['loop'], line: 3 },
    hoarder: { kind: 'hidden-state', mods: ['hoarder'] },
  });
  expect(by.right.moves).toBeLessThan(8);
  expect(balance.filter(({ verdict }) => verdict === 'overpowered').map(({ id }) => id)).toEqual(['mighty:j']);
  expect(modloom('replay', by.rare.replay).problems).toMatchObject([{ code: 'mod-threw', mod: 'rare', line: 3 }]);
  expect(modloom('replay', by.hoarder.replay).problems).toMatchObject([{ code: 'replay-diverged' }]);
  expect(modloom('bisect', by.right.replay)).toMatchObject({ status: 1, mods: ['left', 'right'] });
});

test('the mods that come with poker are clean', { timeout: SLOW }, () => {
  const { status, faults, won, mods } = playtest('poker', '--runs', '4', '--no-balance');
  expect([status, faults]).toEqual([0, []]);
  expect(won).toBeGreaterThan(0);
  expect(mods.map(({ id }) => id)).toContain('night-market');
});

describe('a game that tells bots nothing but its legal actions', { timeout: SLOW }, () => {
  test('its own mods are clean, whatever the number of workers', () => {
    const [one, two] = ['1', '2'].map((n) => ({
      ...playtest('examples/dig', '--runs', '20', '--workers', n),
      seconds: 0,
    }));
    expect(one).toMatchObject({ status: 0, runs: 20, faults: [] });
    expect(one.pieces.filter(({ runs }) => runs === 0)).toEqual([]);
    expect(two).toEqual(one);
  });

  test('no fault hides another, and each replay shows its own', () => {
    const mods = scratch({
      'garbled.js': 'export default (',
      'early.js': script("throw new Error('Not today');"),
      'poison.js': script("mod.on('dug', () => { mod.state.gold = NaN; });"),
      'wall.js': script("mod.on('blocked', () => (mod.state.digs === 2 ? 'No.' : undefined));"),
      'idle.js': script("mod.on('absent:event', () => {});"),
    });
    const { faults, silent } = playtest('examples/dig', '--mods', mods, '--runs', '60', '--no-balance');
    expect(faults).toMatchObject([
      { mod: 'garbled', kind: 'load', replay: null },
      { mod: 'early', kind: 'load', line: 2 },
      { mod: 'poison', message: expect.stringContaining('state.gold is NaN'), moves: 1 },
      { mod: 'wall', kind: 'stuck', moves: 3 },
    ]);
    expect(silent).toEqual([{ mod: 'idle', name: 'handler of absent:event' }]);
    expect(modloom('replay', faults[3].replay, '--game', 'examples/dig').problems).toMatchObject([
      { code: 'run-stuck' },
    ]);
  });

  test('bisect keeps what a guilty mod depends on, and drops the rest', async () => {
    const mods = scratch({
      'library.js': script(),
      'bystander.js': script("mod.on('dug', () => {});"),
      'user/mod.json': JSON.stringify({ id: 'user', version: '1.0.0', main: 'index.js', depends: { library: '*' } }),
      'user/index.js': script("mod.on('dug', () => { mod.state.gold = NaN; });"),
    });
    const [{ replay }] = playtest('examples/dig', '--mods', mods, '--runs', '1', '--no-balance').faults;
    const file = JSON.parse(readFileSync(replay, 'utf8'));
    const spare = (await prepareMods([join(mods, 'bystander.js')])).bundles[0];
    file.bundles[99] = spare;
    file.log[0].mods.push(99);
    writeFileSync(replay, JSON.stringify(file));
    expect(modloom('bisect', replay, '--game', 'examples/dig')).toMatchObject({
      mods: ['library', 'user'],
      fault: { mod: 'user' },
    });
  });
});

test('a folder of mods that is not there is a wrong call', () => {
  expect(playtest('poker', '--mods', join(scratch({}), 'none'))).toMatchObject({
    status: 2,
    problems: [{ code: 'no-mods' }],
  });
});
