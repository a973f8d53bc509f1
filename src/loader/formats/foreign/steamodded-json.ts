import type { Manifest, Requirement } from '../../manifest.js';
import { hasComments, hasKey, jsonFields, keysOf, lacking } from './fields.js';
import type { ForeignFormat } from './format.js';
import { requirementOf, steamodded } from './steamodded-dialect.js';

const REQUIRED = ['name', 'description', 'prefix', 'main_file'];

/** A Balatro mod's JSON file, which may have any name. */
export const steamoddedJson: ForeignFormat = {
  name: 'steamodded-json',
  dialect: steamodded,
  fileName: /\.json$/i,
  loose: true,
  claims(text) {
    if (/^\s*\[/.test(text) || !hasKey(text, 'main_file|badge_colour')) return false;
    const keys = keysOf(text);
    if (!keys.includes('main_file')) return ['id', 'prefix', 'badge_colour'].every((key) => keys.includes(key));
    return keys.includes('prefix') || (keys.includes('id') && /\.lua\b/i.test(text));
  },
  read(text, file) {
    const fields = jsonFields(text, file);
    const id = fields.text('id');
    const keys = keysOf(text);
    const absent = [
      ...REQUIRED.filter((key) => !keys.includes(key)).map((key) => `"${key}"`),
      ...(Array.isArray(fields.value('author')) ? [] : ['a list under "author"']),
    ];
    const commented = hasComments(text);
    const comments = {
      code: 'invalid-json',
      message: `has comments in ${file}, and Steamodded does not load a mod with those.`,
      fix: 'Delete the comments.',
    };
    return {
      id,
      prefix: fields.text('prefix'),
      script: fields.text('main_file'),
      warnings: [...lacking(absent, 'Steamodded', file), ...(commented ? [comments] : [])],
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
