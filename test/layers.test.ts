import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('..', import.meta.url);

function sourcesIn(folder: string) {
  return readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
    .map((path) => ({ path, text: readFileSync(new URL(path, root), 'utf8') }));
}

/** Every import in a folder, with relative ones as paths from the root. */
function importsIn(folder: string) {
  return sourcesIn(folder).flatMap(({ path, text }) =>
    [...text.matchAll(/(?:^(?:import|export)\b[^;'`]*?|\bimport\()'([^'\n]+)'/gm)].map(([, name]) => ({
      from: path,
      to: name.startsWith('.') ? posix.join(posix.dirname(path), name) : name,
    })),
  );
}

const layerOf = (path: string) => /^src\/([^/.]+)/.exec(path)?.[1];
const imports = importsIn('src');
const crossings = imports.filter(({ from, to }) => layerOf(to) && layerOf(to) !== layerOf(from));

test.each([
  ['kernel', []],
  ['loader', ['kernel']],
  ['runtime', ['kernel', 'loader']],
])('%s stands only on %j', (layer, allowed) => {
  expect(
    [...new Set(crossings.filter(({ from }) => layerOf(from) === layer).map(({ to }) => layerOf(to)))].sort(),
  ).toEqual(allowed);
});

test('the kernel does no I/O', () => {
  expect(imports.filter(({ from, to }) => layerOf(from) === 'kernel' && to.startsWith('node:'))).toEqual([]);
});

test('nothing imports the CLI', () => {
  expect(crossings.filter(({ to }) => layerOf(to) === 'cli')).toEqual([]);
});

test('no folders import one another in a circle', () => {
  const circleFrom = (trail: string[]): string[][] =>
    [...new Set(crossings.filter(({ from }) => layerOf(from) === trail.at(-1)).map(({ to }) => layerOf(to)))].flatMap(
      (next) => (trail.includes(next) ? [[...trail, next]] : circleFrom([...trail, next])),
    );
  expect([...new Set(crossings.map(({ from }) => layerOf(from)))].flatMap((layer) => circleFrom([layer]))).toEqual([]);
});

test('games import only their own files and public entry points', () => {
  const found = importsIn('games');
  const own = (from: string, to: string) => to.startsWith(`${from.split('/').slice(0, 2).join('/')}/`);
  expect(found.length).toBeGreaterThan(10);
  expect(found.filter(({ from, to }) => /^(src|games|test|bench|\.\.)\//.test(to) && !own(from, to))).toEqual([]);
});

test('the platform names no built-in game', () => {
  const games = new RegExp(`\\b(${readdirSync(new URL('games', root)).join('|')})\\b`, 'i');
  expect(sourcesIn('src').flatMap(({ path, text }) => (games.test(text) ? [path] : []))).toEqual([]);
});
