import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { examineMods } from './examine.js';
import { findMods } from './find.js';

type Files = Parameters<typeof scratch>[0];

async function examine(files: Files, paths = ['']) {
  const root = scratch(files);
  const { found, foreign, off, problems } = await examineMods(paths.map((path) => join(root, path)));
  return {
    mods: [...found, ...(foreign?.found ?? [])].map(({ manifest }) => manifest),
    order: foreign?.order.map(({ manifest }) => manifest.id),
    off: off?.map(({ manifest }) => manifest.id),
    faults: problems.map(({ severity, code, mod }) => `${severity} ${code} ${mod}`),
    text: problems.map(({ message }) => message).join('\n'),
  };
}
const zip = (name: string, content: object | string) =>
  zipSync({ [name]: strToU8(typeof content === 'string' ? content : JSON.stringify(content)) });
const smod = (id: string, fields = {}) => ({
  ...{ id, name: id, prefix: id, author: [], description: '', version: '1.0.0', main_file: 'main.lua' },
  ...fields,
});
const header = (id: string, more = '') =>
  `--- STEAMODDED HEADER\n--- MOD_ID: ${id}\n--- MOD_NAME: ${id}\n--- MOD_AUTHOR: [A]\n--- MOD_DESCRIPTION: \n${more}`;
const PATCH = '[manifest]\nversion = "1.0"\n';

const MODULE = `${PATCH}[[patches]]\n[patches.module]\nname = "m"\nsource = "gone.lua"`;
const whole = (folder: string, id: string, fields = {}) => ({
  [`${folder}/m.json`]: smod(id, fields),
  [`${folder}/main.lua`]: '',
});

describe('Steamodded', () => {
  it("passes over all that lovely's blacklist and .lovelyignore switch off", async () => {
    expect(
      await examine({
        'lovely/blacklist.txt': '# Off\r\na\r\np.zip\r\nLone.lua\r\n',
        ...whole('a', 'A', { dependencies: ['Gone'] }),
        'a/lovely.toml': '[manifest',
        ...whole('b', 'B', { conflicts: ['A', 'C'] }),
        ...whole('pack/c', 'C'),
        'pack/.lovelyignore': '',
        ...whole('d', 'D', { dependencies: ['Lone'] }),
        'Lone.lua': header('Lone'),
        'p.zip': zip('lovely.toml', PATCH),
      }),
    ).toMatchObject({ order: ['B'], off: ['p', 'Lone', 'A', 'C'], faults: ['error dependency-disabled D'] });
  });

  it('loads only the first of the mods that share a prefix', async () => {
    const { order, text } = await examine({
      'a.lua': header('CardA'),
      'b.lua': header('CardB', '--- PRIORITY: -1'),
      'c.lua': header('CardC', '--- PREFIX: c'),
      'd.lua': header('CardD', 'function SMODS.INIT.CardD() end'),
    });
    expect(order).toEqual(['CardB', 'CardC', 'CardD']);
    expect(text).toBe('CardA will not load: its prefix "card" is taken by CardB.');
  });

  it('warns of a manifest that it would pass over', async () => {
    const { text } = await examine({
      ...whole('a', 'A', { author: 'One', main_file: undefined, badge_colour: '' }),
      'b/b.json': `// Copied\n${JSON.stringify(smod('B', { description: 'https://example.com' }))}`,
      ...whole('c', 'C', { main_file: 'src/c.lua' }),
      ...whole('d', 'D', { main_file: 'Src/D.lua' }),
      'd/src/d.lua': '',
      'e/e.lua': header('E').replace('[A]', 'A'),
    });
    expect(text.split('\n')).toEqual([
      'A 1.0.0 lacks "main_file" and a list under "author", without which Steamodded does not load a mod.',
      expect.stringContaining('B 1.0.0 has comments in b.json'),
      expect.stringContaining('C 1.0.0 cannot start: m.json names the script "src/c.lua"'),
      expect.stringContaining('E lacks a MOD_AUTHOR in brackets'),
    ]);
  });

  it('orders by priority, takes alternatives and stand-ins, and counts the game and loaders as present', async () => {
    const dependencies = ['Steamodded (>=1.*)', 'Balatro (>=1.0.1o)', 'Gone | Old (>=2)'];
    expect(
      await examine({
        'a/mod.json': smod('A', { dependencies, priority: 5 }),
        'a/lovely.toml': PATCH,
        'a/main.lua': '',
        'a/assets/1x/a.png': '',
        'pack/b/b.json': smod('B', { main_file: 'b.lua', provides: ['Old (2.1)'], priority: -1e10 }),
        'pack/b/b.lua': header('B'),
        'Lone.lua': header('Lone'),
        'lovely/log/today.log': '',
      }),
    ).toMatchObject({ order: ['B', 'Lone', 'A'], faults: [] });
  });

  it('gives the installed version, and says that the range leaves out pre-releases', async () => {
    const { text } = await examine({
      'smods/version.lua': 'return "1.0.0~BETA-1503a-STEAMODDED"',
      'a/a.json': smod('A', { dependencies: ['Steamodded (>=1.*)'] }),
    });
    expect(text).toBe(
      'A 1.0.0 will not load: it needs Steamodded (>=1.*), and 1.0.0~BETA-1503a is installed, but that range leaves out pre-releases.',
    );
  });

  it('holds ranges against the newest copy that is switched on, and follows the consequences', async () => {
    const { faults, order } = await examine({
      'lib1/m.json': smod('Lib'),
      'lib2/m.json': smod('Lib', { version: '2.0' }),
      'lib3/m.json': smod('Lib', { version: '3.0' }),
      'lib3/.lovelyignore': '',
      'a/m.json': smod('A', { conflicts: ['Lib (==2.*)'] }),
      'b/m.json': smod('B', { dependencies: ['A'] }),
      'c/m.json': smod('C', { dependencies: ['Lib (<<2)'] }),
      'd.lua': header('D', '--- DEPS: [Lib>=2]\n--- PRIORITY: -1'),
    });
    expect(order).toEqual(['D', 'Lib']);
    expect(faults).toEqual([
      'warning duplicate-mod Lib',
      'error conflict A',
      'error dependency-not-loaded B',
      'error wrong-version C',
      'warning out-of-order D',
    ]);
  });

  it("checks a mod's lovely patches too", async () => {
    const { faults } = await examine({
      ...whole('a', 'A'),
      'a/lovely/deep/cut.toml': '[manifest',
      ...whole('b', 'B'),
      'b/lovely.toml': MODULE,
      'c/lovely.toml': MODULE,
      'c/readme.md': '',
    });
    expect(faults).toEqual(['warning missing-file c', 'error invalid-toml A', 'warning missing-file B']);
  });

  it('takes a priority of any size, and names what a rival stands in for', async () => {
    const { order, text } = await examine({
      'a/a.json': JSON.stringify(smod('A', { provides: ['Old'], priority: 7 })).replace(':7', ':1e999'),
      'b/b.json': smod('B'),
      'c/c.json': smod('C', { conflicts: ['Old'] }),
    });
    expect(order).toEqual(['B', 'A']);
    expect(text).toBe('C 1.0.0 will not load: it conflicts with A 1.0.0, which stands in for Old.');
  });

  it('tells a broken manifest from a missing mod', async () => {
    const { faults } = await examine({
      'a/a.json': '{ "id": "A" "main_file": "a.lua" }',
      'b/b.json': smod('B', { dependencies: ['A', 'Z'] }),
    });
    expect(faults).toEqual(['error invalid-json A', 'error dependency-unreadable B', 'error missing-dependency B']);
  });
});

it('refuses doubles, cycles and damaged jars as ModTheSpire does', async () => {
  const jar = (modid: string, fields = {}) => zip('ModTheSpire.json', { modid, ...fields });
  const { faults, order } = await examine({
    'a.jar': jar('a', { optional_dependencies: ['z', 'gone'] }),
    'b.jar': jar('b', { dependencies: ['c'] }),
    'c.JAR': jar('c', { dependencies: ['b'] }),
    'cut.jar': 'PK',
    'z.jar': jar('z'),
    'z2.jar': jar('z'),
  });
  expect(order).toEqual(['z', 'a']);
  expect(faults.slice(1)).toEqual(['error duplicate-mod z', 'error dependency-cycle b', 'error dependency-cycle c']);
  expect(faults[0]).toContain('error damaged-zip');
});

it('reads a merged jar, which may hold a name twice', async () => {
  const jar = zipSync({
    'ModTheSpire.json': strToU8('{ "modid": "a" }'),
    'NOTICE-1': strToU8(''),
    'NOTICE-2': strToU8(''),
  });
  const merged = Buffer.from(Buffer.from(jar).toString('latin1').replaceAll('NOTICE-2', 'NOTICE-1'), 'latin1');
  expect(await examine({ 'a.jar': merged })).toMatchObject({ order: ['a'], faults: [] });
});

it.each([
  [{ 'Mods/a-main/a/modinfo.json': { modid: 'a' } }, 'too deep in the mods folder for Vintage Story'],
  [{ ...whole('Mods/a-main/a', 'A'), 'Mods/a-main/a/lovely.toml': PATCH }, 'for lovely to find its patches'],
  [whole('Mods/a-main/a', 'A'), /^$/],
  [whole('Mods/pack/a-main/a', 'A'), 'for Steamodded to find it'],
  [{ 'mods/a.zip': zip('a/mod.info', 'id=a') }, 'is a zip, and Project Zomboid loads only folders'],
  [{ 'mods/a/ModTheSpire.json': { modid: 'a' } }, 'is a folder, and ModTheSpire loads only jars'],
  [{ 'mods/m.jar': zip('ModTheSpire.json', { modid: 'modthespire' }) }, 'is the loader itself'],
  [{ '160/m.jar': zip('ModTheSpire.json', { modid: 'modthespire' }) }, /^$/],
  [{ 'mods/b/manifest.json': { id: 'a', version: '1.0.0', load_after: [] } }, 'named by its id'],
])('says when a mod lies where its loader does not look (%#)', async (files, message) => {
  expect((await examine(files)).text).toMatch(message);
});

it.each([
  [
    {
      ...whole('Mods/a', 'A', { dependencies: ['Lovely (>=0.8)', 'Balatro (>=9)'] }),
      ...whole('Mods/b', 'B', { dependencies: ['Lovely (>=0.7)'] }),
      'Mods/lovely/log/lovely-2025.01.01.log': 'INFO - [♥] Lovely 0.6.0\n',
      'Mods/lovely/log/lovely-2025.02.01.log': 'INFO - [♥] Lovely 0.7.1\n',
    },
    'A 1.0.0 needs Lovely (>=0.8), and 0.7.1 ran last, according to lovely-2025.02.01.log.',
  ],
  [
    {
      'Mods/a/modinfo.json': { modid: 'a', dependencies: { game: '1.21.0' } },
      'Logs/client-main.log': '[Notification] Game Version: v1.21.0-rc.1 (Unstable)',
    },
    'a needs game 1.21.0 or later, and 1.21.0-rc.1 ran last, according to client-main.log.',
  ],
  [
    { 'Mods/a/mod.info': 'id=a', 'Mods/b/common/mod.info': 'id=b\nversionMax=42.3', 'version.txt': '42.3.1 0a1b' },
    'a needs Project Zomboid 41 or earlier, and 42.3.1 ran last, according to version.txt.',
  ],
  [
    {
      'Mods/a/mod.info': 'id=a',
      'Mods/a/42/mod.info': 'id=a\nrequire=gone',
      'Mods/b/mod.info': 'id=b\nversionMin=41.80',
      'version.txt': '41.78.16',
    },
    'b needs Project Zomboid 41.80 or later, and 41.78.16 ran last, according to version.txt.',
  ],
])('holds mods against the version that ran last (%#)', async (files, message) => {
  expect((await examine(files, ['Mods'])).text).toBe(message);
});

it("holds Zomboid's list against the Workshop's mods too, and lets rivals be that it leaves out", async () => {
  const files = {
    'mods/default.txt': 'mods\n{\n  mod = A,\n  mod = Lib,\n}',
    'workshop/1/mods/A/mod.info': 'id=A\nrequire=Lib\nincompatible=Lite',
    'workshop/1/mods/Lite/mod.info': 'id=Lite\nrequire=Lib\nincompatible=A',
    'workshop/2/mods/Lib/mod.info': 'id=Lib',
  };
  expect((await examine(files, ['mods', 'workshop'])).faults).toEqual(['warning out-of-order A']);
});

it('reads Necesse as the game writes it and as its wiki does', async () => {
  const { mods, order } = await examine({
    'a.jar': zip('mod.info', '{\n id = a,\n name = [A] One\\, two,\n version = 1.0,\n dependencies = [b, c]\n}'),
    'b.jar': zip('mod.info', 'id = "b"\nname = "B, too"\ngameVersion = "1.1"\noptionalDependencies = ["c"]'),
    'c.jar': zip('mod.info', '{ id = c, version = 2 }'),
  });
  expect(mods.map(({ name }) => name)).toEqual(['[A] One, two', 'B, too', 'c']);
  expect(order).toEqual(['c', 'b', 'a']);
});

it("takes a Zomboid mod's newest build, in a Workshop folder too", async () => {
  const { mods, order, faults } = await examine({
    '1/mods/A/mod.info': 'id=A\nmodversion=41',
    '1/mods/A/42/mod.info': 'id=A\nmodversion=42',
    '1/mods/A/42.13/mod.info': 'id=A\nmodversion=42.13\nrequire=\\B,\nloadModAfter=\\C',
    '2/mods/B/common/mod.info': 'id=B',
    'default.txt': 'VERSION = 1,\nmods\n{\n  mod = B,\n  mod = \\A,\n  mod = C,\n  mod = D,\n}',
    'C/mod.info': 'id=C',
    'D/mod.info': 'id=D\nincompatible=123\\C',
  });
  expect(mods[0]?.version).toBe('42.13');
  expect(order).toEqual(['B', 'C', 'A']);
  expect(faults).toEqual(['error conflict D', 'warning out-of-order A']);
});

it("reads Vintage Story's versions as minimums, and wants its manifest at the root of a zip", async () => {
  const { text } = await examine({
    'a.zip': zip('modinfo.json', { type: 'code', name: 'A', dependencies: { game: '1.20.0', lib: '1.2.0' } }),
    'lib/modinfo.json': '{ "ModID": "lib", "description": "two\nlines", "version": 1.10, }',
    'b.zip': zip('modinfo.json', { modid: 'b', dependencies: { lib: '2.0.0' } }),
    'c.zip': zip('c/modinfo.json', { modid: 'c' }),
  });
  expect(text.split('\n')).toEqual([
    'b will not load: it needs lib 2.0.0 or later, and 1.10 is installed.',
    expect.stringContaining('c will not load: its modinfo.json lies in a folder'),
  ]);
});

it.each([
  ['m/m.ltc', '// name = no\nname = m title = "A Test"\nmajor = 1 minor = 2\nsquirrel: x { name = y }', 'm', '1.2.0'],
  ['m/resources/config.json', '{ "name": "A Test", "description": "" }', 'm', ''],
  ['m/MOD.INI', '[Meta]\nName="A Test"\nversion="1.0"\n[option]\nname="no"', 'm', '1.0'],
  ['m/Mod.xml', '<Mod><Name>A&#32;Test</Name><Author/><Version>1.10</Version><ID>7</ID></Mod>', '7', '1.10'],
  ['m/Test.cfg', '# A note\n# Configuration File for Mod: A Test - 0.3\n', 'Test', '0.3'],
  ['m/manifest.json', '{ "id": "b", "name": "A Test", "version": "1.0.0", "load_after": [] }', 'b', '1.0.0'],
])('reads %s', async (path, text, id, version) => {
  expect(await examine({ [path]: text })).toMatchObject({ mods: [{ id, name: 'A Test', version }], faults: [] });
});

it('names the line at which a Mod.xml breaks', async () => {
  const { problems } = await examineMods([scratch({ 'Mod.xml': '<Mod><Name>A</Name><Author/>\n<ID>1</Id></Mod>' })]);
  expect(problems).toMatchObject([{ code: 'invalid-xml', line: 2 }]);
});

it('takes no look-alike for a mod, in a folder or by itself', async () => {
  const files = {
    'a/config.json': { name: 'server', description: 'A server', port: 80 },
    'b/manifest.json': { name: 'App', version: '1.0.0', id: '/' },
    'c/mod.xml': '<Mod name="Another game" />',
    'd/mod.ini': '[Main]\nname=Another game',
    'e/main.lua': 'print(1)\n--- STEAMODDED HEADER\n',
    'f/modinfo.json': { name: 'Another game', version: '1' },
    'g.jar': zip('META-INF/MANIFEST.MF', ''),
    'h/modinfo.json': { ModID: 'h', Version: '1.0', ModName: { English: 'Another game' } },
    'i/boot.json': { name: 'firmware', version: '1.0.0', kernel: 'a.img' },
    'j/manifest.json': { name: 'A list of mods', mods: [{ id: 'j', game_version: '0.16' }] },
    'k/mod.info': 'name = A module\ncore = 7.x',
    'l/fabric.mod.json': { schemaVersion: 1, id: 'l', version: '1.0.0' },
    'm/info.json': { name: 'm', version: '1.0.0', dependencies: ['base'] },
    'n/Cargo.toml': '[package]\nname = "n"',
  };
  for (const paths of [[''], Object.keys(files)]) {
    const { mods, faults } = await examine(files, paths);
    expect([mods, new Set(faults)]).toEqual([[], new Set(['warning skipped undefined'])]);
  }
});

it('passes over a large JSON file that is full of escapes', async () => {
  const { faults } = await examine({ 'text.json': JSON.stringify({ text: '\n'.repeat(8e6) }) }, ['text.json']);
  expect(faults).toEqual(['warning skipped undefined']);
});

it('knows a manifest of ours by its fields when it is given under another name', async () => {
  const { mods } = await examine({ 'tips.json': { $schema: '', id: 'tips', version: '1' } }, ['tips.json']);
  expect(mods).toMatchObject([{ id: 'tips' }]);
});

it('does not take a zip of mods for one mod because of a folder named lovely', async () => {
  const pack = zipSync({ 'Mods/a/lovely.toml': strToU8(PATCH), 'Mods/lovely/old.toml': strToU8(PATCH) });
  expect((await examine({ 'pack.zip': pack })).mods).toMatchObject([{ id: 'a' }]);
});

it("leaves modloom's own mods alone, whatever else they hold", async () => {
  const files = { 'a/mod.json': { id: 'a', version: '1' }, 'a/config.json': { name: 'A', description: '' } };
  expect(await examine(files)).toMatchObject({ mods: [{ id: 'a' }], order: undefined });
});

it('never gives a foreign mod to a game, and says why', async () => {
  const folder = scratch({ 'a.jar': zip('ModTheSpire.json', { modid: 'a' }), 'b/mod.json': smod('B') });
  const { mods, problems } = await findMods([folder]);
  expect(mods).toEqual([]);
  expect(problems).toMatchObject([
    {
      message: 'a.jar was skipped: it is a mod for ModTheSpire, and modloom runs no Java.',
      file: join(folder, 'a.jar'),
    },
    { message: expect.stringContaining('modloom runs no Lua') },
  ]);
});

it.each([
  ['ours', { 'a/mod.json': { id: 'a', version: 1 } }],
  ["another loader's", { 'game/a/mod.info': 'id=a' }],
])('does not take a folder of mods, %s, for one mod because of a folder named lovely', async (_, files) => {
  const { found, foreign } = await examineMods([scratch({ ...files, 'lovely/b/lovely.toml': '[manifest]' })]);
  expect([...found, ...(foreign?.found ?? [])].map(({ manifest }) => manifest.id).sort()).toEqual(['a', 'b']);
});

it('takes a config.json for a Jokers of Neon mod only when something says whose it is', async () => {
  const config = { name: 'Blog', description: 'Notes' };
  const files = { 'blog/config.json': config, 'a/resources/config.json': config, 'b/config.json': config };
  const { foreign } = await examineMods([scratch({ ...files, 'b/thumbnail.png': '' })]);
  expect(foreign?.found.map(({ manifest }) => manifest.id)).toEqual(['a', 'b']);
});
