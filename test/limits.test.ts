// Each stated limit, just past its edge and at ten times the usual size. The caps are the sandbox's and `runCapped`'s.
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS } from '../src/loader/limits.js';
import { openContainer } from '../src/patch/containers/index.js';
import { LIMITS as GAME } from '../src/patch/containers/limits.js';
import { readRunFile } from '../src/runtime/node/saves.js';
import { runCapped } from './command.js';
import { scratch, writeFiles } from './scratch.js';
import { modsOf, playTally } from './tally.js';

const MB = 2 ** 20;
const CODE = 'export default () => {};';

/** A file that takes no room on the disk. */
function hollow(path: string, size: number) {
  writeFileSync(path, '');
  truncateSync(path, size);
}

const manifestOf = (id: string, more = {}) => JSON.stringify({ id, version: '1.0.0', ...more });
const zipOf = (files: Record<string, Uint8Array>) => Buffer.from(zipSync(files, { level: 1 }));
const inFolder = (filesOf) => (path: string, id: string, size: number) =>
  writeFiles(path, { 'mod.json': manifestOf(id), 'index.js': CODE, ...filesOf(size, id) });
const inZip = (filesOf) => (path: string, id: string, size: number) =>
  writeFileSync(
    `${path}.zip`,
    zipOf({ 'mod.json': strToU8(manifestOf(id)), 'index.js': strToU8(CODE), ...filesOf(size) }),
  );

function withAsset(path: string, id: string, size: number) {
  inFolder(() => ({ 'mod.json': manifestOf(id, { assets: ['a.ogg'] }) }))(path, id, size);
  hollow(join(path, 'a.ogg'), size);
}

const empties = (count: number) =>
  Object.fromEntries(Array.from({ length: count - 2 }, (_, at) => [`f${at}`, [new Uint8Array(), { level: 0 }]]));
const nested = (depth: number) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
const picture = (height: number) => encode({ width: 1024, height, channels: 1, data: new Uint8Array(1024 * height) });

/** What is limited, how to make a mod of a size, ten times the usual size, the first that is too much, and the message. */
const PACKAGES = [
  ['files', inZip(empties), 1000, LIMITS.files + 1, 'the limit is 20000'],
  ['folders', inFolder((depth) => ({ [`${'d/'.repeat(depth)}f`]: '' })), 30, LIMITS.folderDepth + 1, 'at most 32 deep'],
  ['manifest', inFolder((size, id) => ({ 'mod.json': manifestOf(id).padEnd(size) })), 20_000, MB + 1, 'limit is 1 MB'],
  ['script', inFolder((size) => ({ 'index.js': CODE.padEnd(size) })), MB, 16 * MB + 1, 'limit is 16 MB'],
  [
    'nesting',
    inFolder((depth, id) => ({ 'mod.json': manifestOf(id, { 'x-notes': nested(depth) }) })),
    50,
    101,
    'over 100 deep',
  ],
  [
    'pixels',
    inFolder((height, id) => ({
      'mod.json': manifestOf(id, { assets: ['maps/a.png'] }),
      'maps/a.png': picture(height),
    })),
    100,
    1025,
    'over 1048576 pixels',
  ],
  ['asset', withAsset, 20 * MB, 256 * MB + 1, 'limit is 256 MB'],
  [
    'zip',
    (path, id, size) => (size > 1024 * MB ? hollow(`${path}.zip`, size) : inZip(() => ({}))(path, id, size)),
    0,
    1024 * MB + 1,
    'limit is 1024 MB',
  ],
  ['unpacked', inZip((size) => ({ zeros: new Uint8Array(size) })), MB, 32 * MB + 1, 'would unpack to'],
] as const;

test('a mod is checked at ten times the usual size, and refused just past each limit', async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'mods'));
  for (const [name, make, large, past] of PACKAGES) {
    make(join(folder, 'mods', `large-${name}`), `large-${name}`, large);
    make(join(folder, 'mods', `past-${name}`), `past-${name}`, past);
  }
  const { status, stdout, stderr } = await runCapped(folder, 'check', 'mods', '--json');
  expect([status, stderr]).toEqual([1, '']);
  const { problems } = JSON.parse(stdout);
  const about = (id: string) => problems.filter((problem) => JSON.stringify(problem).includes(id));
  expect(about('large-')).toEqual([]);
  for (const [name, , , , words] of PACKAGES) {
    const refusal = { severity: 'error', message: expect.stringContaining(words), fix: expect.any(String) };
    expect.soft(about(`past-${name}`), name).toMatchObject([refusal]);
  }
});

const panel = (tree: string) => `mod.ui.panel({ title: 'A', render: () => ${tree} })`;
const stored = (value: string) => `const kept = mod.storage.run('kept', { default: null });
  mod.on('added', () => { kept.value = ${value}; })`;
const wrapped = (wrap: string) => `Array.from({ length: SIZE }).reduce((inner) => (${wrap}), 'x')`;

/** As above, for a mod's script with `SIZE` in it. */
const PLAY = [
  ['nodes', panel(`Array(SIZE).fill('x')`), 500, 2000, 'may have 2000 nodes'],
  ['rows', panel(wrapped(`{ type: 'row', children: [inner] }`)), 30, 32, 'nested 32 deep'],
  ['panels', `for (let count = 0; count < SIZE; count++) ${panel(`'x'`)}`, 30, 101, 'may have 100 panels'],
  ['depth', stored(wrapped('[inner]')), 50, 102, 'over 100 deep'],
  ['state', stored(`'x'.repeat(SIZE)`), MB, 32 * MB, 'past 32 MB'],
  ['memory', `let kept; mod.on('added', () => { kept = new Uint8Array(SIZE); })`, 40 * MB, 384 * MB, 'memory'],
] as const;

test('a mod plays at ten times the usual size, and is named and switched off just past each limit', async () => {
  const game = await playTally();
  for (const [name, script, large, past, words] of PLAY) {
    const [mod] = await modsOf({ [name]: script });
    for (const size of [large, past]) {
      await game.setMods([{ ...mod, hash: String(size), code: `const SIZE = ${size}; ${mod.code}` }]);
      const total = game.total();
      await game.add();
      const faults = size === past ? [{ mod: name, message: expect.stringContaining(words) }] : [];
      expect.soft([game.session.faults, game.total()], `${name} at ${size}`).toMatchObject([faults, total + 1]);
    }
  }
});

test('a save past its limit is refused unread', async () => {
  const path = join(scratch(), 'save.json');
  hollow(path, 256 * MB + 1);
  expect(await readRunFile(path)).toMatchObject({ problems: [{ message: expect.stringContaining('than 256 MB') }] });
});

function asarWithList(size: number) {
  const bytes = Buffer.alloc(32, '{');
  for (const [at, word] of [4, size + 8, size + 4, size].entries()) bytes.writeUInt32LE(word, at * 4);
  return bytes;
}

const gameWith = (depth: number) => zipOf({ 'index.html': strToU8('<p>'), [`${'d/'.repeat(depth)}f`]: strToU8('') });

test('a finished game is refused past its limits, from its list of files alone', async () => {
  const folder = scratch({
    'large.zip': gameWith(GAME.folderDepth - 1),
    'deep.zip': gameWith(GAME.folderDepth),
    'long.asar': asarWithList(GAME.listBytes + 1),
  });
  await (await openContainer(join(folder, 'large.zip'))).close();
  for (const name of ['deep.zip', 'long.asar']) {
    await expect(openContainer(join(folder, name))).rejects.toThrow('the limit is 500000, in folders at most 64 deep');
  }
});
