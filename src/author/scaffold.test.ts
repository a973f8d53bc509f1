import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { FIELDS } from '../loader/formats/mod-fields.js';
import { prepareMods } from '../loader/node/index.js';
import { findGame } from '../runtime/node/games.js';
import { startGame } from '../testing/index.js';
import { MANIFEST_SCHEMA } from './manifest-schema.js';
import { idFor, scaffold } from './scaffold.js';

const ofDig = { kind: 'mod', game: findGame('examples/dig') } as const;

it.each([
  ["Ann's  Café!", 'anns-cafe', 'anns-cafe'],
  ['Новый мод', 'новый-мод', 'my-game'],
  ['幸运 7', '幸运-7', 'my-game-7'],
  ['🎲', 'my-mod', 'my-game'],
  ['base', 'base-mod', 'base-game'],
  ['dig', 'dig-mod', 'dig'],
])('gives %s an id', (name, mod, game) => {
  expect([idFor(name, ofDig), idFor(name, { kind: 'game' })]).toEqual([mod, game]);
});

it('makes a mod that runs far from its game, whatever its name holds', async () => {
  const { folder } = scaffold(join(scratch(), "Ann's `мод` $&"), ofDig);
  const run = await startGame({ from: folder, settings: { 'anns-мод:cheers': 2 } });
  expect(run.command('greet')).toBe('Hello!!');
  expect(JSON.stringify(run.screen().windows)).toContain("Ann's `мод` $&");
});

it('makes a page mod that loads with no warning', async () => {
  const { folder } = scaffold(join(scratch(), 'clock'), { kind: 'page' });
  expect(await prepareMods([folder])).toMatchObject({ bundles: [{ id: 'clock' }], problems: [] });
});

it('never overwrites, and takes a folder that holds only version control', () => {
  const root = scratch({ 'taken/index.ts': 'mine', 'fresh/.git/HEAD': '' });
  expect(() => scaffold(join(root, 'taken'), ofDig)).toThrow('is already there');
  expect(readFileSync(join(root, 'taken/index.ts'), 'utf8')).toBe('mine');
  expect(scaffold(join(root, 'fresh'), ofDig).id).toBe('fresh');
});

it('describes in the schema exactly the fields that the loader reads', () => {
  expect(Object.keys(MANIFEST_SCHEMA.properties).sort()).toEqual([...FIELDS].sort());
});
