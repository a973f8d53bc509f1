import { Fields } from './fields.js';
import type { ForeignFormat } from './format.js';
import { requirementOf, steamodded } from './steamodded-dialect.js';

/** A Balatro mod that describes itself in the comments with which its Lua file opens. */
export const steamoddedHeader: ForeignFormat = {
  name: 'steamodded-header',
  dialect: steamodded,
  fileName: /\.lua$/i,
  loose: true,
  claims: (text) => /^--- STEAMODDED HEADER[ \t]*(\n|$)/i.test(text),
  read(text) {
    const lines = [...text.matchAll(/^---[ \t]*(\w+)[ \t]*:(.*)$/gm)];
    // Reversed, so that a comment further down cannot replace a line of the header.
    const fields = new Fields(lines.reverse().map(([, key = '', value = '']) => [key, value.trim()]));
    const id = fields.text('MOD_ID');
    const fault = { code: 'invalid-manifest', message: 'its header has no MOD_ID', fix: 'Add "--- MOD_ID: MyMod".' };
    return {
      id,
      name: fields.text('MOD_NAME'),
      version: fields.text('VERSION'),
      authors: fields.text('MOD_AUTHOR')?.startsWith('[') ? fields.list('MOD_AUTHOR') : fields.texts('MOD_AUTHOR'),
      priority: fields.number('PRIORITY'),
      depends: fields.list('DEPENDENCIES', 'DEPENDS', 'DEPS').map(requirementOf),
      conflicts: fields.list('CONFLICTS').map(requirementOf),
      faults: id ? [] : [fault],
    };
  },
};
