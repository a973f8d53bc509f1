import { compareDotted } from './dotted-versions.js';
import { anyVersionOf, jsonFields } from './fields.js';
import type { ForeignFormat } from './format.js';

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
    layout: { takes: ['jar'], depth: 1 },
    rootOnly: true,
  },
  fileName: /^modthespire\.json$/i,
  claims: () => true,
  read(text, file) {
    const fields = jsonFields(text, file);
    return {
      id: fields.text('modid'),
      name: fields.text('name'),
      version: fields.text('version'),
      authors: fields.texts('author_list', 'author', 'authors'),
      depends: fields.texts('dependencies').map(anyVersionOf),
      optional: fields.texts('optional_dependencies').map(anyVersionOf),
    };
  },
};
