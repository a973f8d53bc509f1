import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { Autosave } from './autosave.js';
import { Disk } from './disk.js';

const RUN = JSON.parse(readFileSync(new URL('../runtime/samples/run-1.json', import.meta.url), 'utf8'));
const withMoves = (...names: string[]) => ({
  ...RUN,
  log: [RUN.log[0], ...names.map((name) => ({ type: 'action', name }))],
});

it.each([
  ['goes when the next copy carries its run on', withMoves('dig'), true],
  ['goes when nothing was played in it', { ...withMoves(), log: [{ ...RUN.log[0], seed: 'other' }] }, true],
  ['stays when it alone holds a move', withMoves('dig', 'rest'), false],
  ['stays when it cannot be read', '{', false],
])('the copy of a save that is pushed past the limit %s', async (_, oldest, goes) => {
  const later = Array.from({ length: 19 }, (_, at) => `dig-2021-01-01-0000${10 + at}-other-mods.json`);
  const others = ['dig-2019-01-01-000000-seed-A.json', 'dig-2-2019-01-01-000000-other-mods.json', 'dig.json'];
  const name = 'dig-2020-01-01-000000-other-mods.json';
  const folder = scratch({
    ...Object.fromEntries([...later, ...others].map((file) => [file, withMoves('dig', 'dig')])),
    [name]: oldest,
  });
  const save = Autosave.inFolder(folder, 'dig', new Disk(({ message }) => expect.unreachable(message)));
  save.keep('other-mods');
  await save.close();
  expect(readdirSync(folder)).toEqual(expect.arrayContaining([...later, ...others]));
  expect(readdirSync(folder).includes(name)).toBe(!goes);
});
