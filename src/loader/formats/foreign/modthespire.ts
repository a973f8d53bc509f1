import { compareDotted } from './dotted-versions.js';
import { anyVersionOf, jsonFields } from './fields.js';
import type { ForeignFormat } from './format.js';

const AMONG_MODS = {
  code: 'misplaced-loader',
  message: 'is the loader itself, and does not belong among the mods.',
  fix: "Move it to the game's folder.",
};

/** The `ModTheSpire.json` in the jar of a Slay the Spire mod. */
export const modTheSpire: ForeignFormat = {
  name: 'modthespire',
  dialect: {
    name: 'ModTheSpire',
    language: 'Java',
    given: ['modthespire', 'ModTheSpire'],
    compare: compareDotted,
    duplicates: 'refused',
    order: 'strict',
    rootOnly: true,
  },
  fileName: /^modthespire\.json$/i,
  claims: () => true,
  read(text, file) {
    const fields = jsonFields(text, file);
    const id = fields.text('modid');
    return {
      id,
      name: fields.text('name'),
      version: fields.text('version'),
      authors: fields.texts('author_list', 'author', 'authors'),
      depends: fields.texts('dependencies').map(anyVersionOf),
      optional: fields.texts('optional_dependencies').map(anyVersionOf),
      warnings: id === 'modthespire' ? [AMONG_MODS] : [],
    };
  },
};
