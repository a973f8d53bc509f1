import { compareNumbers, numbersOf } from './dotted-versions.js';
import { jsonFields, keysOf } from './fields.js';
import type { ForeignFormat } from './format.js';

const GAME = ['game', 'survival', 'creative'];
const KEYS =
  /^(\$schema|type|modid|name|(network)?version|description|authors?|contributors|website|iconpath|side|texturesize|requiredon(client|server)|dependenc(y|ies))$/;
const STAGES = ['dev', 'pre', 'rc'];

/** The `modinfo.json` of a Vintage Story mod. */
export const vintageStory: ForeignFormat = {
  name: 'vintagestory',
  dialect: {
    name: 'Vintage Story',
    language: 'C#',
    given: GAME,
    compare,
    satisfies: (version, minimum) => !version || minimum === '' || minimum === '*' || compare(version, minimum) >= 0,
    describe: (minimum) => `${minimum} or later`,
    duplicates: 'newest',
    order: 'dependencies',
    layout: { takes: ['folder', 'zip'], depth: 1 },
    trace: {
      ids: GAME,
      folder: '../Logs',
      file: /^(client|server)-main\.(log|txt)$/i,
      version: /Game Version: v(\d\S*)/,
    },
    rootOnly: true,
  },
  fileName: /^modinfo\.json$/i,
  // Many games use the file name, and some a "modid" too, but none these types or only these keys.
  claims(text) {
    const keys = keysOf(text);
    if (keys.includes('type') && /\btype["']?\s{0,80}:\s{0,80}(["'](code|content|theme)["']|[012]\b)/i.test(text))
      return true;
    return keys.includes('modid') && keys.every((key) => KEYS.test(key));
  },
  read(text, file) {
    const fields = jsonFields(text, file);
    const name = fields.text('name');
    return {
      id: fields.text('modid') ?? name?.replace(/[^a-z\d]/gi, '').toLowerCase(),
      name,
      version: fields.text('version'),
      authors: fields.texts('authors', 'author'),
      depends: fields.ranges('dependencies'),
      warnings: fields.ranges('dependency').some(({ id }) => !GAME.includes(id))
        ? [{ code: 'unknown-field', message: 'has "dependency", which is ignored. Did you mean "dependencies"?' }]
        : [],
    };
  },
};

function compare(a: string, b: string): number {
  return compareNumbers(rankOf(a), rankOf(b));
}

/** Three numbers, the stage, and the number within the stage. An unknown stage is the earliest. */
function rankOf(version: string): number[] {
  const [major = 0, minor = 0, patch = 0] = numbersOf(version);
  const [, tag, step = 0] = /-([a-z]*)\.?(\d+)?/i.exec(version) ?? [];
  const stage = tag === undefined ? STAGES.length : Math.max(0, STAGES.indexOf(tag.toLowerCase()));
  return [major, minor, patch, stage, Number(step)];
}
