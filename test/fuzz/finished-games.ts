import { buffer } from 'node:stream/consumers';
import { completeManifest } from '../../src/loader/formats/mod-fields.js';
import { packageOf } from '../../src/loader/package.js';
import { groupsOf } from '../../src/patch/code/schema.js';
import { openAsar } from '../../src/patch/containers/asar.js';
import { openFile } from '../../src/patch/containers/open-file.js';
import { openZip } from '../../src/patch/containers/zip.js';
import { decodeLua } from '../../src/patch/lua/encoding.js';
import { translateRegex } from '../../src/patch/lua/rust-regex.js';
import { outline } from '../../src/patch/lua/syntax.js';
import { readMarkup } from '../../src/patch/markup.js';
import { parseVdf } from '../../src/patch/steam/vdf.js';
import { readStoryPage } from '../../src/patch/sugarcube/story-page.js';
import { parseTwee } from '../../src/patch/sugarcube/twee.js';
import { ofText, type Parser, sample, saved } from './parser.js';

const PAGE = `<!-- a --><script src="a.js"></script><tw-storydata name='Tale' format="SugarCube">
<style role="stylesheet">a{}</style><script role="script">/* twine-user-script #1: "a.js" */\nb()</script>
<tw-passagedata pid="1" name="Start" tags="a b">&lt;&eacute;&#39;</tw-passagedata></tw-storydata>`;
const ASAR_LIST = JSON.stringify({
  files: {
    a: { files: { 'b.js': { size: 2, offset: '0', executable: true } } },
    c: { link: 'a' },
    d: { size: 1, unpacked: true },
  },
});
const PATCHES = JSON.stringify([
  { function: 'Game.update', after: 'updated', expect: 1 },
  { group: [{ pattern: 'a(b+)', flags: 'i', replace: '$1' }], optional: true },
]);

/** All that reads a finished game, or a mod's changes to one. */
export const FINISHED_GAMES: Record<string, Parser> = {
  'zip of a game': {
    samples: [sample('src/store/publish/samples/pack-1.zip')],
    read: (bytes) => unpack(bytes, openZip),
  },
  asar: { samples: [asar(Buffer.from(ASAR_LIST))], read: (bytes) => unpack(bytes, openAsar) },
  'list of an asar': { samples: [ASAR_LIST], read: (bytes) => unpack(asar(bytes), openAsar) },
  VDF: {
    samples: ['// A\n"folders"\n{\n "0" { "path" "C:\\\\Games" [$WIN32] apps { 7 "1" } }\n}'],
    read: (bytes) => parseVdf(bytes, 'a.vdf'),
  },
  twee: ofText([':: Start [a b\\]] {"size":"1"}\nText\n\\:: more\n\n:: A\\[1\\]\nEnd'], parseTwee),
  'story page': {
    samples: [PAGE],
    read(bytes) {
      const page = readStoryPage(bytes);
      return page && [[...page.story.passages.values()].map(({ content }) => content), page.write(page.story)];
    },
  },
  'page of a game': { samples: [PAGE], read: readMarkup },
  'Rust regex': {
    ...ofText(
      ['(?i)^(?<a>[\\w&&[^x-z]]+?)\\b\\p{Greek}{1,3}|[[:alpha:]]\\x{41}$', '(?x) a* # b\n (?s:.)'],
      translateRegex,
    ),
    refusal: SyntaxError,
  },
  'Lua outline': {
    samples: [
      '--[==[ a ]==]\nlocal t = { f = function() return "a\\"" .. [[b]] end }\nfunction t.a:b(c) if c then end end',
    ],
    read: (bytes) => outline(decodeLua(bytes).text),
  },
  'patch list': {
    samples: [PATCHES],
    read: (bytes) =>
      groupsOf({
        manifest: completeManifest({ id: 'tips', version: '1.0.0' }),
        package: packageOf({ 'patches.json': bytes }),
        format: 'modloom',
        path: 'tips',
      }),
  },
};

async function unpack(bytes: Buffer, open: typeof openAsar): Promise<unknown> {
  const file = await openFile(saved(bytes));
  try {
    const archive = await open(file);
    for (const path of archive?.walk('') ?? []) {
      const entry = archive.entry(path);
      await buffer(entry.chunks(0, entry.size()));
    }
    return archive;
  } finally {
    await file.close();
  }
}

export function asar(list: Buffer): Buffer {
  const head = Buffer.alloc(16);
  for (const [index, size] of [4, list.length + 8, list.length + 4, list.length].entries())
    head.writeUInt32LE(size, index * 4);
  return Buffer.concat([head, list, Buffer.from('ab')]);
}
