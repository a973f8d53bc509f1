import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { RUN_FORMAT } from '../runtime/run-file.js';
import { writePicture, writeSave } from './client-files.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
const FILES = {
  'notes.json': '{"format":"mine"}',
  'photo.png': 'a photograph that is long enough to have a header and then some more bytes',
  'empty.jkr': '',
  'mods/a.ts': '',
  '.config/a': '',
  'Startup/a': '',
};

function setUp() {
  const folder = scratch(FILES);
  const grounds = { guarded: [join(folder, 'mods')], saves: join(folder, 'saves') };
  return {
    folder,
    save: (path, log = []) => writeSave(grounds, join(folder, path), { ...RUN_FORMAT, log }),
    draw: (path) => writePicture(grounds, join(folder, path), SVG),
  };
}

test('our own files, and empty ones of the right kind, are written over', async () => {
  const { folder, save, draw } = setUp();
  const refusals = [await save('empty.jkr'), await save('empty.jkr', [1]), await draw('a.png'), await draw('a.png')];
  expect(refusals.filter(Boolean)).toEqual([]);
  expect(JSON.parse(readFileSync(join(folder, 'empty.jkr'), 'utf8')).log).toEqual([1]);
});

test('no other file is written over, and none is planted', async () => {
  const { folder, save, draw } = setUp();
  const before = readdirSync(folder, { recursive: true });
  const paths = [
    'notes.json',
    '.profile',
    'run.sh',
    'package.json',
    'mods/b.json',
    '.config/b.json',
    'Startup/b',
    'no/b',
  ];
  for (const path of paths) expect(await save(path), path).toMatchObject({ refused: 'bad-file' });
  for (const path of ['photo.png', 'a.svg', 'mods'])
    expect(await draw(path), path).toMatchObject({ refused: 'bad-file' });
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
  for (const [path, text] of Object.entries(FILES)) expect(readFileSync(join(folder, path), 'utf8')).toBe(text);
});

test.skipIf(process.platform === 'win32')('a link leads nowhere that its target would not', async () => {
  const { folder, save } = setUp();
  symlinkSync(join(folder, 'empty.jkr'), join(folder, 'link.jkr'));
  symlinkSync(join(folder, 'mods'), join(folder, 'door'));
  for (const path of ['link.jkr', 'door/b.jkr']) expect(await save(path)).toMatchObject({ refused: 'bad-file' });
});
