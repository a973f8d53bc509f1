import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { findMods } from './find.js';
import { prepareMods } from './prepare.js';

const manifest = (id: string, fields = {}) => JSON.stringify({ id, version: '1', ...fields });

it('finds folders, zips and scripts through wrapping and junk, and lists what it skips', async () => {
  const folder = scratch({
    'a/mod.json': manifest('a'),
    'a/._mod.json': 'junk',
    'b-main/b/MOD.JSON': `\ufeff${manifest('b')}`,
    'b-main/README.md': '',
    'c.ZIP': zipSync({ 'x\\y\\mod.json': strToU8(manifest('c')), '__MACOSX/x/y/mod.json': strToU8('junk') }),
    'd.ts': 'throw new Error()',
    'e-1.0/e.js': '',
    '.DS_Store': '',
    '._d.ts': '',
    'lost/index.js': '',
    'lost/lib/parts.js': '',
    'notes.txt': '',
    'old.rar': '',
  });
  const { mods, problems } = await findMods([folder, join(folder, 'a')]);
  expect(mods.map((mod) => mod.manifest.id)).toEqual(['a', 'b', 'c', 'd', 'e']);
  expect(problems.map(({ message }) => message)).toEqual([
    'lost was skipped: it has no mod.json.',
    'notes.txt was skipped: a mod is a folder, a zip, or a .js or .ts file.',
    'old.rar was skipped: only zip archives are read.',
  ]);
});

it('follows a link to a mod, and refuses a link inside one', async () => {
  const folder = scratch({ 'work/mod.json': manifest('a'), 'mods/pack/mod.json': manifest('b') });
  symlinkSync(join(folder, 'work'), join(folder, 'mods/a'), 'junction');
  symlinkSync(join(folder, 'work'), join(folder, 'mods/pack/out'), 'junction');
  const { mods, problems, unreadable } = await findMods([join(folder, 'mods')]);
  expect(mods.map((mod) => mod.manifest.id)).toEqual(['a']);
  expect(problems).toMatchObject([{ code: 'unsafe-link', mod: 'b' }]);
  expect(unreadable).toEqual(['b']);
});

it('drops a mod that does not compile with its dependants, and falls back to a version that does', async () => {
  const folder = scratch({
    'bad/mod.json': manifest('bad'),
    'bad/index.js': 'export default (',
    'needy/mod.json': manifest('needy', { depends: 'bad' }),
    'lib1/mod.json': manifest('lib'),
    'lib2/mod.json': manifest('lib', { version: 2, main: 'gone.js' }),
    'torn/mod.json': '{ "id": "tips", ',
    'user/mod.json': manifest('user', { depends: 'tips' }),
  });
  const { bundles, problems } = await prepareMods([folder]);
  expect(bundles).toMatchObject([{ id: 'lib', version: '1.0.0' }]);
  expect(problems.map(({ mod, code }) => `${mod} ${code}`)).toEqual([
    'tips invalid-json',
    'bad compile-error',
    'lib missing-file',
    'needy dependency-not-loaded',
    'user dependency-unreadable',
  ]);
});
