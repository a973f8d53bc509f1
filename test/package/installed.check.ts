import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, sep } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { writeFiles } from '../scratch.js';
import { commit, type Installation, install, pack, ROOT, run } from './installation.js';

const GAMES = readdirSync(join(ROOT, 'games'));
const SUBPATHS = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .flatMap((path) => (path.includes('*') ? GAMES.map((game) => path.replace('*', game)) : [path]))
  .map((path) => `modloom${path.slice(1)}`);

const TERMINAL = ['play', 'adventure', '--terminal'];

const place = realpathSync(mkdtempSync(join(tmpdir(), 'modloom package-')));
let tarball: string;
let packed: Installation;
let fromGit: { files: Record<string, string>; transcript: string };

// The tarball is installed over the copy from git, so that the dependencies are installed only once.
beforeAll(async () => {
  const folder = join(place, 'мои моды 遊び');
  const cloning = commit(join(place, 'modloom.git')).then((url) => install(url, folder));
  const [file, cloned] = await Promise.all([pack(place), cloning]);
  fromGit = { files: hashesIn(cloned.root), transcript: await cloned.npx(TERMINAL, 'north\n') };
  for (const left of [cloned.root, join(folder, 'home')]) rmSync(left, { recursive: true, force: true });
  tarball = file;
  packed = await install(tarball, folder);
});
afterAll(() => rmSync(place, { recursive: true, force: true, maxRetries: 5 }));

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !path.startsWith('node_modules/'))
    .sort();
}

function hashesIn(folder: string) {
  const hashOf = (path: string) =>
    createHash('sha256')
      .update(readFileSync(join(folder, path)))
      .digest('hex');
  return Object.fromEntries(filesIn(folder).map((path) => [path, hashOf(path)]));
}

/** A page's text, once it and the scripts and styles that it names have been served. */
async function pageAt(url: string) {
  const response = await fetch(url);
  const page = await response.text();
  expect(response.status, page).toBe(200);
  const parts = [...page.matchAll(/(?:src|href)="([^":]+\.(?:js|css)(?:\?[^"]*)?)"/g)].map(([, path]) => path);
  expect(parts).not.toEqual([]);
  for (const path of parts) {
    const part = await fetch(new URL(path, response.url));
    expect(part.status, await part.text()).toBe(200);
  }
  return page;
}

function typeCheck(project: string) {
  return run(process.execPath, [join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'), '-p', project], place);
}

describe('the package', () => {
  test('is clean by publint', async () => {
    const { messages } = await publint({ pack: { tarball: Uint8Array.from(readFileSync(tarball)).buffer } });
    expect(messages).toEqual([]);
  });

  test('holds no tests, samples or benchmarks', () => {
    const files = filesIn(packed.root);
    const stray = /\.test\.(tsx?|js|d\.ts)$|(^|\/)(samples|bench|examples|node_modules)\/|games\/\w+\/test-/;
    expect(files.filter((path) => stray.test(path))).toEqual([]);
    expect(files.filter((path) => !/^(dist|src|games)\//.test(path))).toEqual(['LICENSE', 'README.md', 'package.json']);
  });

  test('holds every file of the bundled mods and the templates', () => {
    const own = /^games\/\w+\/(content|mods|template)\/|^src\/author\/templates\//;
    const wanted = ['src', 'games']
      .flatMap((top) => filesIn(join(ROOT, top)).map((path) => `${top}/${path}`))
      .filter((path) => own.test(path) && !/\.test\.ts$|\/samples\//.test(path));
    expect(wanted.length).toBeGreaterThan(100);
    expect(wanted.filter((path) => !existsSync(join(packed.root, path)))).toEqual([]);
  });

  // So what holds below for one holds for the other.
  test('is the same from git as from the tarball', () => {
    expect(fromGit.files).toEqual(hashesIn(packed.root));
    expect(fromGit.transcript).toContain('Village Green');
  });
});

describe.concurrent('once installed', () => {
  test.each(GAMES)('play serves %s', (game) =>
    packed.serving(['play', game, '--no-open'], async (url, output) => {
      await pageAt(url);
      expect(output()).not.toMatch(/^(error|warning)/m);
    }),
  );

  test('play --terminal takes piped lines', async () => {
    expect(await packed.npx(TERMINAL, 'north\n')).toContain('Village Green');
  });

  test.each(GAMES)('check passes the mods that come with %s', async (game) => {
    const mods = join(packed.root, 'games', game, 'mods');
    const { mods: found } = JSON.parse(await packed.modloom('check', mods, '--game', game, '--json'));
    expect(found).toHaveLength(readdirSync(mods).length);
  });

  test('new makes a mod that passes its test, its type check and a playtest', async () => {
    await packed.modloom('new', 'mod', 'first-mod');
    await packed.modloom('test', 'first-mod');
    await typeCheck(join(packed.folder, 'first-mod'));
    await packed.modloom('playtest', 'poker', '--mods', 'first-mod', '--runs', '2', '--workers', '1', '--no-balance');
    expect(readdirSync(join(packed.folder, 'playtest-results'))).toContain('report.html');
  });

  test('new makes a game that passes its test, and build makes a site of it', async () => {
    await packed.modloom('new', 'game', 'first-game');
    await packed.modloom('test', 'first-game');
    await packed.modloom('build', 'first-game', '--out', 'site');
    expect(readdirSync(join(packed.folder, 'site'))).toContain('index.html');
  });

  test('run serves a finished game with a new mod', async () => {
    writeFiles(packed.folder, {
      'finished/index.html': '<!doctype html><title>Finished</title><script src="game.js"></script>',
      'finished/game.js': 'let score = 0;',
    });
    await packed.modloom('new', 'page', join('page-mods', 'clock'));
    await packed.serving(
      ['run', 'finished', '--mods', 'page-mods', '--trust', 'all', '--no-open'],
      async (url, said) => {
        expect(await pageAt(url)).toContain('modloom');
        await expect.poll(said).toContain('1 of 1 mod running');
      },
    );
  });

  test('serve hosts an online game', () => packed.serving(['serve', 'lanes'], async (url) => void (await pageAt(url))));

  test('Node imports every subpath', async () => {
    const script = `for (const path of ${JSON.stringify(SUBPATHS)}) await import(path); console.log('imported')`;
    expect(await run(process.execPath, ['--input-type=module', '-e', script], packed.folder)).toContain('imported');
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])('every subpath has types under %s resolution', async (moduleResolution, module) => {
    const project = join(packed.folder, moduleResolution);
    writeFiles(project, {
      'tsconfig.json': {
        // Without skipLibCheck, a type that our declarations cannot find is an error, and not a silent `any`.
        compilerOptions: { module, moduleResolution, target: 'es2023', strict: true, noEmit: true, types: ['node'] },
      },
      'exports.ts': [
        'type Untyped<M> = { [K in keyof M]: 0 extends 1 & M[K] ? K : never }[keyof M];',
        'type None<_ extends never> = true;',
        ...SUBPATHS.map((path, index) => `export type Typed${index} = None<Untyped<typeof import('${path}')>>;`),
      ].join('\n'),
      ...Object.fromEntries(
        GAMES.map((game) => [
          `${game}.ts`,
          `import { defineMod } from 'modloom/games/${game}';
          export default defineMod((mod) => {
            // @ts-expect-error
            mod.on('noSuchEvent', () => {});
            // @ts-expect-error
            mod.game.noSuchFunction();
            // @ts-expect-error
            mod.content.noSuchKind;
          });`,
        ]),
      ),
    });
    expect(await typeCheck(project)).toBe('');
  });
});
