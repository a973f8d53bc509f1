import type { Requirement } from '../../manifest.js';
import { compareNumbers, numbersOf } from './dotted-versions.js';
import { anyVersionOf, assignments, Fields, lacking } from './fields.js';
import type { ForeignFormat } from './format.js';

const GAME = 'Project Zomboid';

/** The `mod.info` of Project Zomboid: at the mod's root for Build 41, and in `42/` or `common/` for Build 42. */
export const zomboid: ForeignFormat = {
  name: 'zomboid',
  dialect: {
    name: GAME,
    language: 'Lua and Java',
    given: [],
    // Only the game's build has bounds, and the game compares no more than two numbers of it.
    satisfies(build, bound) {
      const limit = numbersOf(bound.slice(2)).slice(0, 2);
      const side = compareNumbers(numbersOf(build).slice(0, limit.length), limit);
      return bound.startsWith('>') ? side >= 0 : side <= 0;
    },
    describe: (bound) => `${bound.slice(2)} or ${bound.startsWith('>') ? 'later' : 'earlier'}`,
    layout: { takes: ['folder'], depth: 1 },
    trace: { ids: [GAME], folder: '..', file: /^version\.txt$/i, version: /^(4\d(?:\.\d+)+)/ },
    duplicates: 'first',
    order: 'dependencies',
    orderFile: { name: 'default.txt', entry: /^[ \t]*mod[ \t]*=(?:.*\\)?([^,\n]+)/gim },
  },
  fileName: /^mod\.info$/i,
  nest: /^(common|4\d(\.\d+)*)$/i,
  buildsFor: (nest) => ({ id: GAME, range: nest === undefined ? '<=41' : `>=${/^\d/.test(nest) ? nest : 42}` }),
  claims: (text) => /^[ \t]*(id[ \t]*|name)=/im.test(text),
  read(text, file) {
    const fields = new Fields(assignments(text));
    // Build 42 may put a backslash, and a Workshop number before that, in front of an id.
    const ids = (key: string): string[] => fields.list(key).flatMap((id) => id.split('\\').at(-1)?.trim() || []);
    const bound = (key: string, sign: string): Requirement[] =>
      fields.texts(key).map((build) => ({ id: GAME, range: sign + build }));
    return {
      id: fields.text('id'),
      name: fields.text('name'),
      version: fields.text('modversion', 'version'),
      authors: fields.texts('author', 'authors'),
      depends: ids('require').map(anyVersionOf),
      runsOn: [...bound('versionMin', '>='), ...bound('versionMax', '<=')],
      conflicts: ids('incompatible').map(anyVersionOf),
      warnings: lacking(fields.text('id') ? [] : ['an id'], GAME, file),
      before: ids('loadModBefore'),
      after: ids('loadModAfter'),
    };
  },
};
