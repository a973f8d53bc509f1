import { readConfigFile } from '../../src/bots/llm/config-file.js';
import { entriesIn } from '../../src/bots/queue/resumable.js';
import { History } from '../../src/runtime/history.js';
import { readSave } from '../../src/runtime/host/save.js';
import { readRun } from '../../src/runtime/run-file.js';
import { Choices } from '../../src/store/choices.js';
import { Disk } from '../../src/store/disk.js';
import { readLedger } from '../../src/store/library/ledger.js';
import { readLockfile } from '../../src/store/library/lockfile.js';
import { readSourceIndex } from '../../src/store/library/source-index.js';
import { readBalamod } from '../../src/store/library/sources/balamod.js';
import { readJsonList } from '../../src/store/library/sources/json-list.js';
import { type Registry, releasesOf, searchNpm } from '../../src/store/library/sources/npm.js';
import { readOurs } from '../../src/store/library/sources/ours.js';
import { Tokens } from '../../src/store/publish/tokens.js';
import { readSettingsText } from '../../src/store/settings-text.js';
import { ofJson, ofText, type Parser, sample, saved } from './parser.js';

const PLACE = { source: 'http://mods.test/', url: new URL('http://mods.test/index.json') };
const INDEX = sample('src/store/publish/samples/index-1.json');
const RELEASE = { name: '@a/modloom-mod-tips', version: '1.0.0', description: 'Gives tips' };
const DIST = { tarball: 'http://mods.test/tips.tgz', integrity: 'sha512-AAAA', shasum: 'ab' };

/** All that reads what modloom, a source or a player has stored. */
export const STORED: Record<string, Parser> = {
  'run file': ofJson(
    [sample('src/runtime/samples/run-1.json'), sample('src/runtime/frames/samples/ticks-1.json')],
    (json) => {
      const file = readRun(json, 'a');
      return file.ok ? new History(file.value) : file;
    },
  ),
  "host's save": ofJson([sample('src/runtime/host/samples/save-1.json')], readSave),
  'settings file': ofText(
    [sample('src/store/samples/settings-1.toml'), `[a] # b\n"c d" = """e\nf"""\ng = [\n1]\nh: 'i' # j`],
    readSettingsText,
  ),
  choices: {
    samples: [sample('src/store/samples/choices-1.json')],
    read: (bytes) => new Choices(saved(bytes), new Disk(() => {})),
  },
  ledger: ofJson([sample('src/store/library/samples/ledger-1.json')], readLedger),
  lockfile: ofText([sample('src/store/library/samples/lock-1.json')], (text) =>
    readLockfile(text, { id: 'dig', version: '1.0.0' }),
  ),
  tokens: {
    samples: [sample('src/store/publish/samples/tokens-1.json')],
    read: (bytes) => new Tokens('source', saved(bytes)).list(),
  },
  'source index': ofJson([INDEX], (json) => readSourceIndex(json, 'a')),
  'offers of a source index': listing(INDEX, readOurs),
  'JSON list of mods': listing(
    { name: 'Mods', mods: [{ id: 'tips', version: '1.0', name: 'Tips', game_version: '1.2', file_name: 'a/b.zip' }] },
    readJsonList,
  ),
  'mods.index': ofText(
    ['# Mods\ntips|1.0.0|Tips|Gives tips|https://github.com/a/b/tree/main/c\nb|2|B||b.zip|'],
    (text) => readBalamod(text, PLACE),
  ),
  'journal of a playtest': {
    samples: [sample('src/bots/queue/samples/journal-1.jsonl')],
    async read(bytes) {
      const entries = [];
      for await (const entry of entriesIn(saved(bytes))) entries.push(entry);
      return entries[0];
    },
  },
  "npm's search": fromRegistry(
    { objects: [{ package: { ...RELEASE, keywords: ['modloom-mod'], publisher: { username: 'a' } } }], total: 1 },
    searchNpm,
  ),
  "npm's package": fromRegistry(
    { 'dist-tags': { latest: '1.0.0' }, versions: { '1.0.0': { ...RELEASE, deprecated: 'Old', dist: DIST } } },
    (registry) => releasesOf(RELEASE.name, registry),
  ),
  'LLM configuration': {
    samples: ['# Runs\nmodel: &m a/b\nseed: [A, 1]\nmodel_config:\n  top: { p: 0.5, of: *m }\n'],
    read: (bytes) => readConfigFile(saved(bytes), ['model', 'seed', 'model_config']),
  },
};

function listing(index: object, read: typeof readOurs): Parser {
  return ofJson([index], (json) => Array.isArray(json?.mods) && read(json, json.mods, PLACE));
}

function fromRegistry(reply: object, ask: (registry: Registry) => Promise<unknown>): Parser {
  const { signal } = new AbortController();
  return ofText([reply], (text) =>
    ask({ source: `npm:${PLACE.source}`, signal, fetch: async () => new Response(text) }),
  );
}
