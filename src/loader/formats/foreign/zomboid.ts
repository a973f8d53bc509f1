import { anyVersionOf, assignments, Fields } from './fields.js';
import type { ForeignFormat } from './format.js';

/** The `mod.info` of Project Zomboid: at the mod's root for Build 41, and in `42/` or `common/` for Build 42. */
export const zomboid: ForeignFormat = {
  name: 'zomboid',
  dialect: {
    name: 'Project Zomboid',
    language: 'Lua and Java',
    given: [],
    duplicates: 'first',
    order: 'dependencies',
    orderFile: { name: 'default.txt', entry: /^[ \t]*mod[ \t]*=(?:.*\\)?([^,\n]+)/gim },
  },
  fileName: /^mod\.info$/i,
  nest: /^(common|4\d(\.\d+)*)$/i,
  claims: (text) => /^[ \t]*(id|name)[ \t]*=/im.test(text),
  read(text) {
    const fields = new Fields(assignments(text));
    // Build 42 may put a backslash, and a Workshop number before that, in front of an id.
    const ids = (key: string): string[] => fields.list(key).flatMap((id) => id.split('\\').at(-1)?.trim() || []);
    return {
      id: fields.text('id'),
      name: fields.text('name'),
      version: fields.text('modversion', 'version'),
      authors: fields.texts('author', 'authors'),
      depends: ids('require').map(anyVersionOf),
      conflicts: ids('incompatible').map(anyVersionOf),
      before: ids('loadModBefore'),
      after: ids('loadModAfter'),
    };
  },
};
