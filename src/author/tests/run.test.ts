import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { findGame } from '../../runtime/node/games.js';
import { findProject } from '../../testing/project.js';
import { scaffold } from '../scaffold.js';
import { findTests, runTests } from './run.js';

async function results(folder, options = {}) {
  const [file] = findTests(folder);
  const { tests } = await runTests(file, await findProject(file), { timeout: 30, ...options });
  return tests.map(({ status, name, places = [] }) =>
    [status, name, ...places.map(({ file, line }) => `${basename(file)}:${line}`)].join(' '),
  );
}

it.each([
  ['a game', { kind: 'game' }, 2],
  ['a mod from the template of its game', { kind: 'mod', game: findGame('poker') }, 3],
])('passes the tests of %s', async (_, template, count) => {
  const { folder } = scaffold(join(scratch(), 'new'), template);
  expect(await results(folder)).toEqual(Array(count).fill(expect.stringMatching(/^passed/)));
});

it('traces a failure through the mod, the rules and the test, and obeys the filter', async () => {
  const { folder } = scaffold(join(scratch(), 'dice'), { kind: 'game' });
  writeFiles(folder, {
    'mods/loaded-die/index.ts': "export default (mod) =>\n mod.on('points', () =>\n mod.no.such);",
  });
  expect(await results(folder, { filter: 'A MOD' })).toEqual([
    'failed a mod can change the points index.ts:3 index.ts:41 index.test.ts:15',
  ]);
});

it('stops a test that loops', async () => {
  const folder = scratch({
    'mod.json': { id: 'a', version: '1.0.0', permissions: ['page'] },
    'a.test.ts': "import { test } from 'node:test';\ntest('fine', () => {});\ntest('loops', () => { for (;;); });",
  });
  expect(await results(folder, { timeout: 2 })).toEqual(['passed fine', 'failed loops a.test.ts:3']);
});
