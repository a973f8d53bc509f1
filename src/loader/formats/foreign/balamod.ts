import { cleanRange, cleanVersion, satisfies } from '../../versions.js';
import { compareDotted } from './dotted-versions.js';
import { hasKey, jsonFields } from './fields.js';
import type { ForeignFormat } from './format.js';

/** The `manifest.json` of a Balatro mod for balamod. */
export const balamod: ForeignFormat = {
  name: 'balamod',
  dialect: {
    name: 'balamod',
    language: 'Lua',
    given: ['balamod', 'balatro', 'Balatro'],
    compare: compareDotted,
    satisfies: (version, range) => satisfies(cleanVersion(version) ?? '0.0.0', cleanRange(range) ?? '*'),
    duplicates: 'first',
    order: 'dependencies',
    layout: { takes: ['folder'], depth: 1, byId: true },
    offSwitch: 'disable.it',
  },
  fileName: /^manifest\.json$/i,
  claims: (text, beside) =>
    hasKey(text, 'id') &&
    !hasKey(text, 'game_version|manifest_version') &&
    (hasKey(text, 'load_before|load_after|min_balamod_version') || beside.some((name) => /^main\.lua$/i.test(name))),
  read(text, file) {
    const fields = jsonFields(text, file);
    const version = fields.text('version');
    const message = 'has a version that balamod may refuse: it takes three numbers and nothing else.';
    return {
      id: fields.text('id'),
      name: fields.text('name'),
      version,
      authors: fields.texts('author', 'authors'),
      depends: fields.ranges('dependencies'),
      before: fields.texts('load_before'),
      after: fields.texts('load_after'),
      warnings: /^\d+\.\d+\.\d+$/.test(version ?? '')
        ? []
        : [{ code: 'invalid-version', message, fix: 'Write it like "1.2.0".' }],
    };
  },
};
