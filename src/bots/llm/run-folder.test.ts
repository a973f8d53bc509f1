import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { RunFolder } from './run-folder.js';

const manifest = { name: 'N', description: 'D', author: 'A', version: '1.0.0', tags: [] };

function open(root: string, task = {}, run = {}) {
  vi.setSystemTime(new Date(2026, 0, 2, 3, 4, 5, 6));
  onTestFinished(() => void vi.useRealTimers());
  const usual = { model: 'maker/model', strategy: { name: 'plan', manifest }, deck: 'RED', stake: 'WHITE', seed: 'A' };
  return new RunFolder(
    root,
    { task: { ...usual, ...task }, ante: 2, round: 5, calls: [], failures: 0, ...run },
    (value) => value,
  );
}

test('the files are those of the sample', async () => {
  const root = scratch();
  const calls = [1, 2, 3].map((n) => ({
    result: n < 3 ? 'success' : 'failed',
    provider: 'P',
    tokensIn: n * 100,
    tokensOut: n,
    cost: n / 4,
    ms: n * 10,
  }));
  const folder = open(root, {}, { calls, ending: 'lost' });
  folder.response(folder.request({ model: 'maker/model' }), { body: { choices: [] }, sentAt: 1 });
  folder.response(folder.request({ model: 'maker/model' }), { error: { code: 'timeout', message: 'Late.' } });
  folder.gamestate({ state: 'SHOP' });
  folder.finish();
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
  const files = paths.filter((path) => /\.jsonl?$/.test(path)).sort();
  const text = files.map((path) => `# ${path}\n${readFileSync(join(root, path), 'utf8')}`).join('\n');
  await expect(text.replaceAll(String(Date.now()), '2')).toMatchFileSnapshot('samples/runs-v1.0.0.txt');
});

test('names are made safe, and runs that start together get a folder each', () => {
  const root = scratch();
  expect(open(root, { model: '../../x:free', seed: '/..' }).route).toBe(
    'v1.0.0/plan/__/_._x_free/20260102_030405_006_RED_WHITE__._',
  );
  expect(open(root, { model: 'con' }).route).toBe('v1.0.0/plan/other/_con/20260102_030405_006_RED_WHITE_A');
  expect(open(root, { model: 'con' }).route).toBe('v1.0.0/plan/other/_con/20260102_030405_007_RED_WHITE_A');
});

test('batch.json keeps the run that got furthest', () => {
  const root = scratch({ 'batch.json': '{"best' });
  for (const [seed, round] of [
    ['A', 4],
    ['B', 6],
    ['C', 5],
  ])
    open(root, { seed }, { round, ending: 'lost' }).finish();
  expect(JSON.parse(readFileSync(join(root, 'batch.json'), 'utf8'))).toMatchObject({
    best_seed: 'B',
    runs_completed: 3,
  });
});
