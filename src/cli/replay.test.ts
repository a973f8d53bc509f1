import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { playTally, TALLY } from '../../test/tally.js';
import { readRunFile } from '../runtime/node/saves.js';

const SAMPLE = 'src/runtime/samples/run-1.json';
const sample = () => JSON.parse(readFileSync(SAMPLE, 'utf8'));

function replay(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/src/cli/main.cjs', 'replay', ...args], {
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

test('a save of format 1 replays exactly, with no mod installed', () => {
  const { status, stdout } = replay(SAMPLE, '--game', scratch(TALLY), '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { exact: true, seed: 'SEED', moves: 4, view: { total: 12 } }]);
});

test('a save of format 1 opens whole, with the timer that was running in it', async () => {
  const { value: file } = await readRunFile(SAMPLE);
  const game = await playTally([file.bundles[1]], { file });
  await game.add(1);
  expect([game.total(), game.problems]).toEqual([12 + 3 + 100, []]);
});

test.each([
  ['an edited end', () => ({ ...sample(), world: { ...sample().world, time: 9 } }), 'time differs'],
  ['a newer format', () => ({ ...sample(), version: 2 }), 'saved by a newer modloom'],
  ['a missing bundle', () => ({ ...sample(), bundles: {} }), 'names a mod that it does not carry'],
  ['a file cut short', () => JSON.stringify(sample()).slice(0, 500), 'cut short'],
  ['other JSON', () => ({ id: 'a-mod' }), 'is not a save'],
  [
    'deep nesting',
    () => `{"format":"modloom-run","version":1,"log":${'['.repeat(500)}${']'.repeat(500)}}`,
    'nests over',
  ],
])('%s gets a plain message', (_, content, message) => {
  const { status, stderr } = replay(join(scratch({ 'run.json': content() }), 'run.json'), '--game', scratch(TALLY));
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toContain('    at ');
});

test('a save cannot name a folder as its game', () => {
  const file = { ...sample(), game: { id: scratch(TALLY), version: '1.0.0' } };
  expect(replay(join(scratch({ 'run.json': file }), 'run.json'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--game'),
  });
});
