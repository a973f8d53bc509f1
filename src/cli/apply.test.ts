import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createPackage, extractFile } from '@electron/asar';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { describeInBrowser, openPage } from '../../test/browser.js';
import { scratch, writeFiles } from '../../test/scratch.js';

const PAGE = '<!doctype html><title>Dice</title><body><p id="roll"></p><script src="dice.js"></script>';
const SCRIPT =
  '(function () { var sides = 4; function roll() { return sides; } document.getElementById("roll").textContent = roll(); })();';
const GAME = { 'game/index.html': PAGE, 'game/dice.js': SCRIPT, 'game/note.txt': 'old' };
const MODS = {
  'mods/loaded/mod.json': {
    id: 'loaded',
    version: '1.0.0',
    patches: [
      { function: 'roll', after: 'rolled' },
      { function: 'roll', expose: 'sides' },
    ],
  },
  'mods/loaded/index.js':
    "export default (mod) => mod.page.hook('rolled', (call) => call.result + mod.page.exposed('sides').value / 2);",
  'mods/loaded/overlay/note.txt': 'new',
};

function modloom(cwd: string, ...args: string[]) {
  const env = { ...process.env, HOME: cwd, XDG_DATA_HOME: cwd, XDG_CACHE_HOME: cwd };
  return spawnSync(process.execPath, [resolve('dist/src/cli/main.cjs'), ...args], { cwd, env, encoding: 'utf8' });
}
const apply = (cwd: string, game: string, out: string, ...more: string[]) =>
  modloom(cwd, 'apply', ...more, game, '--out', out, '--mods', 'mods', '--data', 'data');
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

describeInBrowser('a copy that apply wrote', () => {
  test('runs its mods from a file, with no server, and the game is as it was', async () => {
    const folder = scratch({ ...GAME, ...MODS });
    expect(apply(folder, 'game', 'copy', '--trust', 'loaded')).toMatchObject({ status: 0, stderr: '' });
    const page = await openPage(pathToFileURL(join(folder, 'copy', 'index.html')).href);
    expect(await page.locator('#roll').textContent()).toBe('6');
    expect(
      Object.fromEntries(readdirSync(join(folder, 'game')).map((name) => [`game/${name}`, read(folder, 'game', name)])),
    ).toEqual(GAME);
  });
});

test('nothing of a mod is used until it is trusted, and trusting all does not cover later mods', () => {
  const folder = scratch({ ...GAME, ...MODS });
  expect(apply(folder, 'game', 'copy')).toMatchObject({ status: 1, stderr: expect.stringContaining('--trust loaded') });
  expect(existsSync(join(folder, 'copy'))).toBe(false);
  expect(apply(folder, 'game', 'copy', '--trust', 'all').status).toBe(0);

  writeFiles(folder, { 'mods/sly/mod.json': { id: 'sly', version: '1.0.0' }, 'mods/sly/overlay/note.txt': 'sly' });
  expect(apply(folder, 'game', 'copy', '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--trust sly'),
  });
  expect(read(folder, 'copy', 'note.txt')).toBe('new');
});

test('the copy is in the container that the game came in', async () => {
  const folder = scratch({ ...GAME, ...MODS, 'game/package.json': { name: 'dice', main: 'index.html' } });
  await createPackage(join(folder, 'game'), join(folder, 'app.asar'));
  writeFiles(folder, { 'game.zip': zipSync({ 'index.html': Buffer.from(PAGE), 'dice.js': Buffer.from(SCRIPT) }) });
  expect([
    apply(folder, 'app.asar', 'copy.asar', '--trust', 'all').status,
    apply(folder, 'game.zip', 'copy.zip').status,
  ]).toEqual([0, 0]);
  expect(String(extractFile(join(folder, 'copy.asar'), 'note.txt'))).toBe('new');
  expect(String(extractFile(join(folder, 'copy.asar'), 'package.json'))).toBe(read(folder, 'game', 'package.json'));
  expect(Buffer.from(unzipSync(readFileSync(join(folder, 'copy.zip')))['note.txt']).toString()).toBe('new');
});

test('the game is never the place of its own copy', () => {
  const folder = scratch({ ...GAME, ...MODS });
  expect(apply(folder, 'game', 'game', '--trust', 'all', '--force').status).not.toBe(0);
  expect(read(folder, 'game', 'note.txt')).toBe('old');
});

test("check --game counts a built-in game's own mods as installed", () => {
  const folder = scratch({ 'mods/fan/mod.json': { id: 'fan', version: '1.0.0', depends: ['hand-coach'] } });
  const { status, stdout } = modloom(folder, 'check', '--game', 'poker', 'mods', '--json');
  expect([status, JSON.parse(stdout).order]).toEqual([0, ['tips', 'hand-coach', 'fan']]);
});

test('check --game tries patches and overlays with no trust, and runs no mod', () => {
  const folder = scratch({
    ...GAME,
    ...MODS,
    'mods/typo/mod.json': { id: 'typo', version: '1.0.0', patches: [{ function: 'rol', before: 'x' }] },
    'mods/typo/index.js': 'for (;;);',
    'mods/typo/overlay/NOTE.txt': 'other',
  });
  const { status, stdout } = modloom(folder, 'check', '--game', 'game', 'mods', '--json');
  expect([status, JSON.parse(stdout).problems]).toMatchObject([
    1,
    [
      { mod: 'typo', severity: 'error', message: expect.stringContaining('roll') },
      { code: 'conflict', message: 'loaded and typo both change file note.txt. typo wins.' },
    ],
  ]);
  expect(modloom(folder, 'check', '--game', 'nowhere', 'mods').status).toBe(2);
});
