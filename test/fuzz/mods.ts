import { deflateSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { decodeGuessing } from '../../src/loader/code-pages.js';
import { readForeign, sightingsAmong } from '../../src/loader/foreign/read.js';
import { readClassic } from '../../src/loader/formats/classic-reading.js';
import { FOREIGN_FORMATS } from '../../src/loader/formats/foreign/index.js';
import * as sugarcube from '../../src/loader/formats/sugarcube-versions.js';
import { contentOrRefuse } from '../../src/loader/json.js';
import { packageOf } from '../../src/loader/package.js';
import { bundleOfPacked, PACK_FILE } from '../../src/loader/packed.js';
import { PngError, readPng } from '../../src/loader/png.js';
import { readMods } from '../../src/loader/read.js';
import { defaultsIn } from '../../src/loader/shipped-settings.js';
import { cleanRange, cleanVersion, compareVersions, describeRange, satisfies } from '../../src/loader/versions.js';
import { openZip } from '../../src/loader/zip.js';
import { untar } from '../../src/store/library/tar.js';
import { ofText, type Parser, sample, written } from './parser.js';

const MANIFEST = {
  id: 'tips',
  name: 'Tips',
  version: '1.2.0-beta.1',
  authors: ['A', { name: 'B' }],
  description: 'Gives tips.',
  game: 'dig',
  gameVersion: '>=1 <3',
  kind: 'addon',
  main: 'index.js',
  depends: { lamp: '^1.0' },
  optional: ['rope >=2'],
  provides: ['hints@1.0.0'],
  after: ['lamp'],
  permissions: ['page'],
  assets: { 'base:a.png': 'a.png' },
  contentWarning: ['Spiders'],
};
const LOVELY = `[manifest]\nversion = "1.0.0"\npriority = 0\n[vars]\nA = "b"
[[patches]]\n[patches.pattern]\ntarget = "a.lua"\npattern = "x = *"\nposition = "at"\npayload = '''y'''\ntimes = 1
[[patches]]\n[patches.module]\nsource = "m.lua"\nname = "m"\n`;
const CFG =
  '# Configuration File for Mod: Tips - 1.0\n\n# Looks\nMain {\n  # Shown\n  B On 1\n  F Size 0,5\n  K Key 57\n}\n';
const INI = '[Meta]\nname = "Tips" ; short\nauthor = A\noptions = Loud, Big\n[Options]\n; Noise\nLoud = "1"\n';
const ZIP = zipSync(
  { 'tips/mod.json': Buffer.from(JSON.stringify(MANIFEST)), 'tips/é.txt': [Buffer.from('stored'), { level: 0 }] },
  { mtime: '2020-06-15T12:00' },
);
const PACK = sample('src/store/publish/samples/pack-1.zip');
const SCRIPT_FORMAT = { ...JSON.parse(sample('games/adventure/scripts/format.json').toString()), game: 'adventure' };

/** A file and its text for each format of another loader. */
export const FOREIGN: Record<string, [string, string | object]> = {
  'steamodded-loader': ['version.lua', 'return "1.0.0~BETA-0314c-STEAMODDED"'],
  'steamodded-json': [
    'tips.json',
    {
      id: 'Tips',
      main_file: 'a.lua',
      version: '1.0',
      priority: 2,
      dependencies: ['A (>=1.*) | B'],
      provides: ['C (1)'],
    },
  ],
  'steamodded-header': [
    'a.lua',
    '--- STEAMODDED HEADER\n--- MOD_ID: Tips\n--- MOD_AUTHOR: [A, B]\n--- DEPS: [C>=1.0]\n',
  ],
  balamod: ['manifest.json', { id: 'tips', version: '1.0.0', load_before: ['a'], dependencies: { b: '^1.2' } }],
  modthespire: ['ModTheSpire.json', { modid: 'tips', version: '1.0', author_list: ['A'], dependencies: ['b'] }],
  necesse: ['mod.info', '{\n id = a.tips,\n name = "Tips", // short\n version = 1.0,\n dependencies = [a, b]\n}'],
  zomboid: ['mod.info', 'name=Tips\nid=tips\nmodversion=1.0\nrequire=\\a,\\b\n'],
  vintagestory: [
    'modinfo.json',
    { type: 'code', modid: 'tips', version: '1.0.0-rc.1', dependencies: { game: '1.19' } },
  ],
  besiege: ['Mod.xml', '<Mod a="b"><!-- c --><Name>T &amp; U</Name><Author>A</Author><Version>1.0</Version></Mod>'],
  oveninjector: ['mod.ini', INI],
  landtraveller: ['tips.ltc', '// Tips\nname = "tips" /* short */\ntitle = "Tips"\nmajor = 1\nlist = { a = 1 }\n'],
  'bml-cfg': ['Tips.cfg', CFG],
  'jokers-of-neon': ['config.json', { name: 'Tips', description: 'For Jokers of Neon' }],
  lovely: ['patches.toml', LOVELY],
};

/** All that reads a mod, from its archive to its manifest. */
export const MODS: Record<string, Parser> = {
  'text decoding': {
    samples: ['\ufeffcafé\r\n', Buffer.from('\ufeffcafé', 'utf16le'), Buffer.from('cff0e8e2e5f220ece8f0', 'hex')],
    read: decodeGuessing,
  },
  'lenient JSON': ofText([MANIFEST, `// A\n{ a: 'b\nc', /* d */ "e": [1, 0x2, .5,], }`], (text) =>
    contentOrRefuse(text, 'a'),
  ),
  'mod.json': manifest('mod.json', MANIFEST),
  'manifest.json': manifest('manifest.json', { id: 'tips', version: '1.0', game_version: '1.2', merge_folders: ['a'] }),
  'boot.json': manifest('boot.json', {
    name: 'Tips',
    version: '1.0.0.4',
    nickName: { en: 'Tips' },
    tweeFileList: ['a.twee'],
    additionFile: ['readme.md'],
    dependenceInfo: [{ modName: 'Lamp', version: '^1 || >=2 && <3' }],
    addonPlugin: [{ modName: 'Lamp', addonName: 'Wick', params: [1] }],
  }),
  'lovely.toml': manifest('lovely.toml', LOVELY),
  'script manifest': manifest(
    'tips.js',
    `// Tips\nexport const manifest = ${JSON.stringify(MANIFEST)};\nexport default (mod) => mod.log.info(\`a\${1}\`);`,
    "const a = /b/;\nmodule.exports = { manifest: { id: 'tips', version: `1.0.0` } };",
  ),
  'classic script': ofText(
    [
      `/**\n * @name Tips\n * @version 1.0\n */\nvar MOD = { id: 'tips', author: 'A' };\n${SCRIPT_FORMAT.api}.removeItem('a' + 1);`,
    ],
    (text) => readClassic(SCRIPT_FORMAT, text, 'tips.js', 'tips'),
  ),
  ...Object.fromEntries(Object.entries(FOREIGN).map(([name, row]) => [`${name} manifest`, foreign(...row)])),
  'versions and ranges': ofText(['v1.2.3-beta.01+a\n>=1.2, <2 || ~3.x', '1.0~rc1\n1 - 2'], (text) => {
    const [version, range] = [cleanVersion(text.split('\n')[0]), cleanRange(text.split('\n')[1] ?? '')];
    return (
      version && range && [satisfies(version, range), compareVersions(version, '1.0.0'), describeRange('A', range)]
    );
  }),
  'version dialects': ofText(
    ['1.0.0~BETA-1a\n(>=1.*~) (<<2)', '1.2.0-rc.1\n^1.2 || >=2 && <3', '1.2\n>=1<=2'],
    (text) => {
      const [version, range = ''] = text.split('\n');
      const dialects = new Set([sugarcube, ...FOREIGN_FORMATS.map(({ dialect }) => dialect)]);
      return [...dialects].map((dialect) => [dialect.compare?.(version, range), dialect.satisfies?.(version, range)]);
    },
  ),
  'shipped .cfg': defaults('Tips.cfg', CFG),
  'shipped .ini': defaults('mod.ini', INI),
  'shipped settings.toml': defaults('settings.toml', 'loud = true\n[looks.top]\nsize = 2\nname = "a"\n'),
  'zip of a mod': {
    samples: [ZIP, PACK],
    read(bytes) {
      const files = openZip(bytes);
      return files.files.map((file) => files.read(file));
    },
  },
  'record of a pack': {
    samples: [openZip(PACK).read(PACK_FILE)],
    async read(bytes) {
      const pack = openZip(PACK);
      const files = Object.fromEntries(pack.files.map((file) => [file, file === PACK_FILE ? bytes : pack.read(file)]));
      return bundleOfPacked((await readMods(packageOf(files), 'pack.zip')).mods[0]);
    },
  },
  tar: { samples: [tar()], read: (bytes) => untar(gzipSync(bytes, { level: 1 })) },
  gzip: { samples: [gzipSync(tar())], read: untar },
  PNG: {
    samples: [png(8, 6, 0), png(2, 3, 1), png(16, 0, 1)],
    refusal: PngError,
    read: (bytes) =>
      readPng(bytes, (width, height) => {
        if (width * height > 2 ** 16) throw new PngError('is too large');
      }),
  },
};

function manifest(file: string, ...samples: (string | object)[]): Parser {
  return { samples: samples.map(written), read: (bytes) => readMods(packageOf({ [file]: bytes }), 'tips') };
}

function foreign(file: string, content: string | object): Parser {
  return {
    samples: [written(content)],
    read(bytes) {
      const folder = { path: 'tips', name: 'tips', files: [file], folders: [], read: () => bytes, enter: () => folder };
      const [sighting] = sightingsAmong(folder, folder.files);
      return sighting && readForeign(sighting, folder, 'tips', 'tips');
    },
  };
}

function defaults(file: string, text: string): Parser {
  return { samples: [text], read: (bytes) => defaultsIn(packageOf({ [file]: bytes })) };
}

function tar(): Buffer {
  const entry = (name: string, type: string, content: string): string =>
    `${name.padEnd(124, '\0')}${content.length.toString(8).padStart(11, '0').padEnd(32, '\0')}${type}`.padEnd(
      512,
      '\0',
    ) + content.padEnd(512, '\0');
  return Buffer.from(entry('pax', 'x', '25 path=package/mod.json\n') + entry('package/mod', '0', '{}'));
}

/** Five pixels square. Every byte of its rows is 1, which is both a filter and a sample. */
function png(depth: number, type: number, interlaced: number): Buffer {
  const chunk = (name: string, data: Uint8Array | number[]): number[] => [
    ...[0, 0, 0, data.length, ...Buffer.from(name)],
    ...[...data, 0, 0, 0, 0],
  ];
  return Buffer.from([
    ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk('IHDR', [0, 0, 0, 5, 0, 0, 0, 5, depth, type, 0, 0, interlaced]),
    ...chunk('PLTE', Buffer.alloc(12, 7)),
    ...chunk('tRNS', [0, 1]),
    ...chunk('IDAT', deflateSync(Buffer.alloc(120, 1))),
    ...chunk('IEND', []),
  ]);
}
