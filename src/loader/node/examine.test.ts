import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { examineMods } from './examine.js';
import { findMods } from './find.js';

type Files = Parameters<typeof scratch>[0];

async function examine(files: Files) {
  const { found, foreign, problems } = await examineMods([scratch(files)]);
  return {
    mods: [...found, ...(foreign?.found ?? [])].map(({ manifest }) => manifest),
    order: foreign?.order.map(({ manifest }) => manifest.id),
    faults: problems.map(({ severity, code, mod }) => `${severity} ${code} ${mod}`),
    text: problems.map(({ message }) => message).join('\n'),
  };
}
const zip = (name: string, content: object | string) =>
  zipSync({ [name]: strToU8(typeof content === 'string' ? content : JSON.stringify(content)) });
const smod = (id: string, fields = {}) => ({ id, version: '1.0.0', main_file: 'main.lua', ...fields });
const header = (id: string, more = '') => `--- STEAMODDED HEADER\n--- MOD_ID: ${id}\n${more}`;
const PATCH = '[manifest]\nversion = "1.0"\n';

describe('Steamodded', () => {
  it('orders by priority, takes alternatives and stand-ins, and counts the game and loaders as present', async () => {
    const dependencies = ['Steamodded (>=1.*)', 'Balatro (>=1.0.1o)', 'Gone | Old (>=2)'];
    expect(
      await examine({
        'a/mod.json': smod('A', { dependencies, priority: 5 }),
        'a/lovely.toml': PATCH,
        'a/assets/1x/a.png': '',
        'pack/b/b.json': smod('B', { provides: ['Old (2.1)'], priority: -1e10 }),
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
    const { faults } = await examine({ 'a/a.json': smod('A'), 'a/lovely/cut.toml': '[manifest' });
    expect(faults).toEqual(['error invalid-toml a']);
  });

  it('takes a priority of any size, and names what a rival stands in for', async () => {
    const { order, text } = await examine({
      'a/a.json': '{ "id": "A", "main_file": "a.lua", "priority": 1e999, "provides": ["Old"] }',
      'b/b.json': smod('B'),
      'c/c.json': smod('C', { conflicts: ['Old'] }),
    });
    expect(order).toEqual(['B', 'A']);
    expect(text).toBe('C 1.0.0 will not load: it conflicts with A, which stands in for Old.');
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
    'default.txt': 'VERSION = 1,\nmods\n{\n  mod = B,\n  mod = \\A,\n  mod = C,\n}',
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
  ['m/Test.cfg', '# Configuration File for Mod: A Test - 0.3\n', 'Test', '0.3'],
  ['m/manifest.json', '{ "id": "b", "name": "A Test", "version": "1.0.0", "load_after": [] }', 'b', '1.0.0'],
])('reads %s', async (path, text, id, version) => {
  expect(await examine({ [path]: text })).toMatchObject({ mods: [{ id, name: 'A Test', version }], faults: [] });
});

it('names the line at which a Mod.xml breaks', async () => {
  const { problems } = await examineMods([scratch({ 'Mod.xml': '<Mod><Name>A</Name><Author/>\n<ID>1</Id></Mod>' })]);
  expect(problems).toMatchObject([{ code: 'invalid-xml', line: 2 }]);
});

it('takes no look-alike for a mod', async () => {
  const { mods } = await examine({
    'a/config.json': { name: 'server', description: 'A server', port: 80 },
    'b/manifest.json': { name: 'App', version: '1.0.0', id: '/' },
    'c/mod.xml': '<Mod name="Another game" />',
    'd/mod.ini': '[Main]\nname=Another game',
    'e/main.lua': 'print(1)\n--- STEAMODDED HEADER\n',
    'f/modinfo.json': { name: 'Another game', version: '1' },
    'g.jar': zip('META-INF/MANIFEST.MF', ''),
  });
  expect(mods).toEqual([]);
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
