import { Fields, lacking } from './fields.js';
import type { ForeignFormat } from './format.js';
import { requirementOf, steamodded } from './steamodded-dialect.js';

/** By these calls Steamodded knows a mod for its versions before 1.0, and gives it no prefix of its own making. */
const BEFORE_PREFIXES = /SMODS\.(INIT|Deck[:.]new)/;

/** A Balatro mod that describes itself in the comments with which its Lua file opens. */
export const steamoddedHeader: ForeignFormat = {
  name: 'steamodded-header',
  dialect: steamodded,
  fileName: /\.lua$/i,
  loose: true,
  claims: (text) => /^--- STEAMODDED HEADER[ \t]*(\n|$)/i.test(text),
  read(text, file) {
    const lines = [...text.matchAll(/^---[ \t]*(\w+)[ \t]*:(.*)$/gm)];
    // Reversed, so that a comment further down cannot replace a line of the header.
    const fields = new Fields(lines.reverse().map(([, key = '', value = '']) => [key, value.trim()]));
    const id = fields.text('MOD_ID');
    const fault = { code: 'invalid-manifest', message: 'its header has no MOD_ID', fix: 'Add "--- MOD_ID: MyMod".' };
    const listed = fields.text('MOD_AUTHOR')?.startsWith('[');
    const absent = [
      ...['MOD_NAME', 'MOD_DESCRIPTION'].filter((key) => !lines.some((line) => line[1]?.toUpperCase() === key)),
      ...(listed ? [] : ['a MOD_AUTHOR in brackets']),
    ];
    return {
      id,
      prefix: fields.text('PREFIX') ?? (BEFORE_PREFIXES.test(text) ? undefined : id?.slice(0, 4).toLowerCase()),
      warnings: lacking(absent, 'Steamodded', file),
      name: fields.text('MOD_NAME'),
      version: fields.text('VERSION'),
      authors: listed ? fields.list('MOD_AUTHOR') : fields.texts('MOD_AUTHOR'),
      priority: fields.number('PRIORITY'),
      depends: fields.list('DEPENDENCIES', 'DEPENDS', 'DEPS').map(requirementOf),
      conflicts: fields.list('CONFLICTS').map(requirementOf),
      faults: id ? [] : [fault],
    };
  },
};
