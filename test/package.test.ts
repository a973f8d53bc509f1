// What can be told of the package without packing it. `npm run test:package` installs it and uses it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { scratch } from './scratch.js';

const filesIn = (...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  );

function packagesIn(files: string[]) {
  const naming =
    /(?:^(?:import|export)\b[^;'`]*?\bfrom |^import |\b(?:import|require|require\.resolve)\()'((?:@[\w.-]+\/)?\w[\w.:-]*)[/']/gm;
  const names = files
    .filter((path) => /\.(tsx?|js)$/.test(path))
    .flatMap((path) => [...readFileSync(path, 'utf8').matchAll(naming)].map(([, name]) => name));
  return new Set(names.filter((name) => !name.startsWith('node:') && !isBuiltin(name) && name !== manifest.name));
}

const shipped = packagesIn(filesIn('src', 'games').filter((path) => !/\.test\.|[\\/](samples[\\/]|test-)/.test(path)));
const needed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

test('every package that the shipped code imports is a dependency', () => {
  expect([...shipped].filter((name) => !needed.includes(name))).toEqual([]);
});

test('every dependency is used', () => {
  // Colyseus asks for the first as a peer, and the projects that `modloom new` makes are typed by the second.
  expect(needed.filter((name) => !shipped.has(name))).toEqual(['@colyseus/schema', '@types/node']);

  const imported = packagesIn(filesIn('src', 'games', 'test', 'bench', 'scripts', 'examples'));
  const unused = Object.keys(manifest.devDependencies).filter((name) => !imported.has(name.replace('@types/', '')));
  expect(unused).toEqual(['@biomejs/biome']);
});

test('every file can be checked out on Windows and on a disk that ignores case', () => {
  const paths = filesIn('src', 'games', 'test', 'bench', 'scripts', 'examples', 'docs');
  const folded = paths.map((path) => path.toLowerCase().normalize());
  expect(paths.filter((_, index) => folded.indexOf(folded[index]) !== index)).toEqual([]);
  expect(paths.filter((path) => /[<>:"|?*]|[. ]$|[\\/](con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(path))).toEqual([]);
});

test('npm run modloom takes paths from the folder it was typed in', () => {
  const folder = scratch({ 'mods/typed-here/mod.json': { id: 'typed-here', version: '1.0.0' } });
  const args = [resolve('scripts', 'modloom.js'), 'check', 'mods'];
  const env = { ...process.env, INIT_CWD: folder };
  expect(execFileSync(process.execPath, args, { env, encoding: 'utf8' })).toContain('typed-here');
});
