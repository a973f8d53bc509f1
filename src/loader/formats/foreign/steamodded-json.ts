import type { Manifest, Requirement } from '../../manifest.js';
import { hasKey, jsonFields } from './fields.js';
import type { ForeignFormat } from './format.js';
import { requirementOf, steamodded } from './steamodded-dialect.js';

/** A Balatro mod's JSON file, which may have any name. */
export const steamoddedJson: ForeignFormat = {
  name: 'steamodded-json',
  dialect: steamodded,
  fileName: /\.json$/i,
  loose: true,
  claims: (text) =>
    !/^\s*\[/.test(text) && hasKey(text, 'id|prefix') && hasKey(text, 'main_file') && /\.lua\b/i.test(text),
  read(text, file) {
    const fields = jsonFields(text, file);
    const id = fields.text('id');
    return {
      id,
      faults: id ? [] : [{ code: 'invalid-manifest', message: `${file} has no "id"`, fix: 'Add "id": "MyMod".' }],
      name: fields.text('name'),
      version: fields.text('version'),
      authors: fields.texts('author', 'authors'),
      priority: fields.number('priority'),
      depends: fields.texts('dependencies').map(choiceOf),
      conflicts: fields.texts('conflicts').map(requirementOf),
      provides: fields.texts('provides').map(provisionOf),
    };
  },
};

function choiceOf(written: string): Requirement {
  const [first = '', ...others] = written.split('|');
  return { ...requirementOf(first), ...(others.length > 0 && { alternatives: others.map(requirementOf) }) };
}

function provisionOf(written: string): Manifest['provides'][number] {
  const { id, range, bare } = requirementOf(written);
  return { id, version: bare ? '' : range.replace(/[()=\s]/g, '') };
}
