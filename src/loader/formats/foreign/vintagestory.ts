import { compareNumbers, numbersOf } from './dotted-versions.js';
import { hasKey, jsonFields } from './fields.js';
import type { ForeignFormat } from './format.js';

const STAGES = ['dev', 'pre', 'rc'];

/** The `modinfo.json` of a Vintage Story mod. */
export const vintageStory: ForeignFormat = {
  name: 'vintagestory',
  dialect: {
    name: 'Vintage Story',
    language: 'C#',
    given: ['game', 'survival', 'creative'],
    compare,
    satisfies: (version, minimum) => minimum === '' || minimum === '*' || compare(version, minimum) >= 0,
    describe: (minimum) => `${minimum} or later`,
    duplicates: 'newest',
    order: 'dependencies',
    rootOnly: true,
  },
  fileName: /^modinfo\.json$/i,
  // Other games use the file name too, but none with these types.
  claims: (text) =>
    /\btype["']?\s{0,80}:\s{0,80}(["'](code|content|theme)["']|[012]\b)/i.test(text) ||
    (hasKey(text, 'modid') && !hasKey(text, 'mcversion')),
  read(text, file) {
    const fields = jsonFields(text, file);
    const name = fields.text('name');
    return {
      id: fields.text('modid') ?? name?.replace(/[^a-z\d]/gi, '').toLowerCase(),
      name,
      version: fields.text('version'),
      authors: fields.texts('authors', 'author'),
      depends: fields.ranges('dependencies'),
      warnings: fields.value('dependency')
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
