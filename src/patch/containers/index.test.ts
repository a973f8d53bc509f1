import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import * as asar from '@electron/asar';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWith } from '../../../test/needs.js';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { openContainer } from './index.js';

const posix = process.platform !== 'win32';
const bytesOf = (files: Record<string, string>) => Object.entries(files).map(([k, v]) => [k, Buffer.from(v)] as const);
const changes = (files: Record<string, string>) => new Map(bytesOf(files));
const zip = (files: Record<string, string>, level: 0 | 6 = 6) =>
  Buffer.from(zipSync(Object.fromEntries(bytesOf(files)), { level }));
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const refusal = (code: string) => ({ problems: [{ code }] });
const PROGRAM = Buffer.from('MZ a program, with PK\x05\x06 in it by chance'.repeat(9));

async function open(...path: string[]) {
  const game = await openContainer(join(...path));
  onTestFinished(game.close);
  return game;
}

describe('a folder', () => {
  it.each([
    [
      { 'Index.HTML': '', 'big.html': 'big' },
      { platform: 'web', entry: 'Index.HTML' },
    ],
    [{ 'README.html': 'a long text', 'Story.html': 'x' }, { entry: 'Story.html' }],
    [
      { 'index.html': '<script src="/main.tsx">', 'dist/index.html': '' },
      { entry: 'index.html', inside: 'dist' },
    ],
    [
      { 'www/index.html': '<img src="../a.png">', 'a.png': '' },
      { entry: 'www/index.html', inside: undefined },
    ],
    [
      { 'package.json': { main: 'app://./www/Go.html?x', name: 'Go', version: '2.0' }, 'www/go.html': '' },
      { platform: 'nwjs', entry: 'www/go.html', name: 'Go', version: '2.0' },
    ],
    [
      { 'main.lua': '', 'conf.lua': 't.window.title = "Moon"' },
      { platform: 'love', entry: undefined, name: 'Moon' },
    ],
    [
      {
        'resources/app/package.json': { main: 'm.js' },
        'resources/app/m.js': "load(join(d,'ui','a.html'))",
        'resources/app/ui/a.html': '',
        'LICENSES.chromium.html': '',
      },
      { platform: 'electron', entry: 'ui/a.html', inside: 'resources/app' },
    ],
    [
      { 'package.nw': zip({ 'index.html': '' }), 'credits.html': '' },
      { platform: 'nwjs', inside: 'package.nw' },
    ],
    [{ 'M.app/Contents/Resources/m.love': zip({ 'main.lua': '' }) }, { platform: 'love' }],
    [
      { 'a.exe': PROGRAM, 'b.exe': Buffer.concat([PROGRAM, zip({ 'main.lua': '' })]) },
      { platform: 'love', inside: 'b.exe' },
    ],
  ])('shows where its game starts: %#', async (files, expected) => {
    expect(await open(scratch(files))).toMatchObject(expected);
  });

  it.runIf(posix)('follows no link out of the game, and writes through none', async () => {
    const top = scratch({ 'game/index.html': '', 'game/art/a.txt': 'old', 'secret.txt': '' });
    symlinkSync(join(top, 'secret.txt'), join(top, 'game/out.txt'));
    symlinkSync(join(top, 'game/art'), join(top, 'game/alias'));
    symlinkSync('.', join(top, 'game/art/loop'));
    const game = await open(top, 'game');
    expect(game.files.paths).toEqual(['alias/a.txt', 'art/a.txt', 'index.html']);
    await game.writeCopy(join(top, 'copy'), changes({ 'alias/a.txt': 'new' }));
    expect([read(top, 'game/art/a.txt'), read(top, 'copy/alias/a.txt')]).toEqual(['old', 'new']);
    expect(existsSync(join(top, 'copy/out.txt'))).toBe(false);
  });

  it('is called after its project when it is a build', async () => {
    expect((await open(scratch({ 'Moon/dist/index.html': '' }), 'Moon/dist')).name).toBe('Moon');
  });

  it('is copied whole when it is an install', async () => {
    const top = scratch({ 'game/g.love': zip({ 'main.lua': 'old' }), 'game/love.dll': 'dll' });
    await (await open(top, 'game')).writeCopy(join(top, 'copy'), changes({ 'main.lua': 'new' }));
    expect(await text((await open(top, 'copy')).files.stream('main.lua'))).toBe('new');
    expect(read(top, 'copy/love.dll')).toBe('dll');
  });
});

describe('a lone page', () => {
  const files = {
    'in/Tale.html': '<link href="s.css"><img src="my%20a.png">',
    'in/s.css': 'a{background:url(img/b.png)}',
    ...Object.fromEntries(
      ['my a.png', 'img/b.png', 'img/c.png', 'tax.pdf', '.hid/d.png'].map((name) => [`in/${name}`, 'x']),
    ),
  };

  it('lists what it names, and finds other game files on demand', async () => {
    const game = await open(scratch(files), 'in/Tale.html');
    expect(game.files.paths).toEqual(['Tale.html', 'img/b.png', 'my a.png', 's.css']);
    const found = ['IMG\\C.png', 'tax.pdf', '.hid/d.png', '../in/s.css'].map(game.files.find);
    expect(found).toEqual(['img/c.png', undefined, undefined, undefined]);
  });

  it("puts neighbours beside its copy, but never over the game's own", async () => {
    const top = scratch(files);
    const game = await open(top, 'in/Tale.html');
    const edits = changes({ 'Tale.html': 'new', 's.css': 'new', 'add.js': 'new' });
    await game.writeCopy(join(top, 'out/Copy.html'), edits);
    expect(readdirSync(join(top, 'out')).sort()).toEqual(['Copy.html', 'add.js', 'img', 'my a.png', 's.css']);
    await expect(game.writeCopy(join(top, 'in/Copy.html'), edits, { replace: true })).rejects.toMatchObject(
      refusal('out-is-game'),
    );
    await game.writeCopy(join(top, 'in/Copy.html'), changes({ 'Tale.html': 'new' }));
    expect([read(top, 'in/Copy.html'), read(top, 'in/s.css')]).toEqual(['new', files['in/s.css']]);
  });
});

describe('a zip', () => {
  const long = Array.from({ length: 150_000 }, (_, index) => index).join();

  it.each([0, 6] as const)('is read in ranges and copied, at level %i', async (level) => {
    const top = scratch({ 'g.zip': zip({ 'G\\index.html': 'old', 'G\\é.txt': long, '__MACOSX/._G': '' }, level) });
    const game = await open(top, 'g.zip');
    expect(game.files.paths).toEqual(['index.html', 'é.txt']);
    for (const [start, end] of [
      [0, 5],
      [131_000, 600_000],
      [long.length - 1, long.length + 9],
      [7, 7],
    ]) {
      expect(await text(game.files.stream('É.TXT', { start, end }))).toBe(long.slice(start, end));
    }
    await game.writeCopy(join(top, 'c.zip'), changes({ 'index.html': 'new', 'ü.js': '' }));
    const copy = Object.entries(unzipSync(readFileSync(join(top, 'c.zip'))));
    expect(Object.fromEntries(copy.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))).toEqual({
      'G\\index.html': 'new',
      'G\\é.txt': long,
      'G/ü.js': '',
      '__MACOSX/._G': '',
    });
  });

  it('keeps the program that it is fused to, and reads past a signature', async () => {
    const top = scratch({ game: Buffer.concat([PROGRAM, zip({ 'main.lua': 'old' }), Buffer.alloc(90_000, 7)]) });
    chmodSync(join(top, 'game'), 0o755);
    await (await open(top, 'game')).writeCopy(join(top, 'copy'), changes({ 'main.lua': 'new' }));
    expect(await open(top, 'copy')).toMatchObject({ kind: 'fused', platform: 'love' });
    const copy = readFileSync(join(top, 'copy'));
    expect(copy.subarray(0, PROGRAM.length)).toEqual(PROGRAM);
    expect(Buffer.from(unzipSync(copy.subarray(PROGRAM.length))['main.lua']).toString()).toBe('new');
    if (posix) expect(statSync(join(top, 'copy')).mode & 0o100).toBe(0o100);
  });

  function stating(field: number, value: number) {
    const bytes = zip({ 'a.txt': 'a', 'index.html': long });
    bytes.writeUInt32LE(value, bytes.lastIndexOf('PK\x01\x02') + field);
    return bytes;
  }

  it.each([
    ['unsafe-path', zip({ 'index.html': '', '..\\x': '' })],
    ['zip-bomb', stating(24, 4e9)],
    ['zip-bomb', stating(24, 10)],
    ['zip-bomb', stating(42, 0)],
    ['damaged-game', stating(16, 1)],
    ['damaged-game', stating(20, 50)],
    ['unsupported-zip', stating(8, 1)],
    ['damaged-game', zip({ 'index.html': long }).subarray(0, 500)],
    ['not-a-game', zip({ 'photo.png': '' })],
  ])('is refused as %s: %#', async (code, bytes) => {
    const reading = open(scratch({ 'g.zip': bytes }), 'g.zip').then((game) => game.files.read('index.html'));
    await expect(reading).rejects.toMatchObject(refusal(code));
  });
});

describeWith(['zip'], "Info-ZIP's archives", (program) => {
  it.each([['-fz'], ['-A']])('are read and copied: %s', async (flag) => {
    const top = scratch({ 'main.lua': 'old', 'run.sh': 'run' });
    chmodSync(join(top, 'run.sh'), 0o755);
    execFileSync(program, [...(flag === '-fz' ? [flag] : []), 'g.zip', 'main.lua', 'run.sh'], { cwd: top });
    writeFiles(top, { 'g.exe': Buffer.concat([PROGRAM, readFileSync(join(top, 'g.zip'))]) });
    if (flag === '-A') execFileSync(program, [flag, 'g.exe'], { cwd: top });
    await (await open(top, 'g.exe')).writeCopy(join(top, 'c.exe'), changes({ 'main.lua': 'new' }));
    const { files } = await open(top, 'c.exe');
    expect([await text(files.stream('main.lua')), await text(files.stream('run.sh'))]).toEqual(['new', 'run']);
    expect(files.executable?.('run.sh')).toBe(posix);
  });
});

it.runIf(posix)('an asar survives the round trip through the official tool', async () => {
  const top = scratch({
    'src/package.json': { name: 'e' },
    'src/index.html': 'old',
    'src/lib/run': 'run',
    'src/a.node': 'a',
    'src/b.node': 'b',
    'src/empty': '',
  });
  chmodSync(join(top, 'src/lib/run'), 0o755);
  symlinkSync('lib', join(top, 'src/alias'));
  const [original, same, copy] = ['app', 'same', 'copy'].map((name) => join(top, `${name}.asar`));
  await asar.createPackageWithOptions(join(top, 'src'), original, { unpack: '*.node' });
  // The official tool returns before its file is flushed.
  await expect.poll(() => read(original)).toMatch(/"e"\n}$/);
  const game = await open(original);
  expect(game).toMatchObject({ kind: 'asar', platform: 'electron', entry: 'index.html' });
  expect(await text(game.files.stream('alias/run'))).toBe('run');
  await game.writeCopy(same, new Map());
  expect(asar.getRawHeader(same).headerSize).toBe(asar.getRawHeader(original).headerSize);

  await game.writeCopy(copy, changes({ 'index.html': 'newer', 'a.node': 'A', 'constructor/x.js': 'x' }));
  asar.extractAll(copy, join(top, 'out'));
  const paths = ['index.html', 'a.node', 'b.node', 'alias/run', 'constructor/x.js', 'empty'];
  expect(paths.map((path) => read(top, 'out', path))).toEqual(['newer', 'A', 'b', 'run', 'x', '']);
  const hash = createHash('sha256').update('newer').digest('hex');
  expect(asar.statFile(copy, 'index.html')).toMatchObject({ integrity: { hash, blocks: [hash] } });
  expect(asar.statFile(copy, 'lib/run')).toMatchObject({ executable: true });
  expect(read(`${original}.unpacked`, 'a.node')).toBe('a');
});

describe('a copy', () => {
  it('is never the game, in it or above it', async () => {
    const top = scratch({ 'game/index.html': 'old' });
    symlinkSync(join(top, 'game'), join(top, 'link'), 'junction');
    const game = await open(top, 'game');
    for (const out of ['game', 'game/new/er', '.', 'link', 'link/new']) {
      await expect(game.writeCopy(join(top, out), new Map(), { replace: true })).rejects.toMatchObject(
        refusal('out-is-game'),
      );
    }
  });

  it('replaces only when told to, and whole or not at all', async () => {
    const top = scratch({ 'game/index.html': 'old', 'copy/mine.txt': '' });
    const game = await open(top, 'game');
    const copy = (files: Record<string, string>, replace: boolean) =>
      game.writeCopy(join(top, 'copy'), changes(files), { replace });
    await expect(copy({}, false)).rejects.toMatchObject(refusal('out-exists'));
    await expect(copy({ '../x': '' }, true)).rejects.toMatchObject(refusal('unsafe-path'));
    await expect(copy({ 'index.html/x': '' }, true)).rejects.toMatchObject(refusal('unsafe-path'));
    await expect(copy({ ['x'.repeat(300)]: '' }, true)).rejects.toMatchObject(refusal('unwritable'));
    expect([readdirSync(top), readdirSync(join(top, 'copy'))]).toEqual([['copy', 'game'], ['mine.txt']]);
    await copy({}, true);
    expect(readdirSync(join(top, 'copy'))).toEqual(['index.html']);
  });
});

it.each([
  ['.', 'not-a-game'],
  ['a.txt', 'not-a-game'],
  ['gone', 'not-found'],
])('says plainly that %s is no game', async (path, code) => {
  await expect(open(scratch({ 'a.txt': '' }), path)).rejects.toMatchObject(refusal(code));
});
