import { hasKey, jsonFields } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

/** The `config.json` of a Jokers of Neon mod. */
export const jokersOfNeon: ForeignFormat = {
  name: 'jokers-of-neon',
  dialect: plainDialect('Jokers of Neon', 'Cairo'),
  fileName: /^config\.json$/i,
  nest: /^resources$/i,
  loose: true,
  // Countless programs have a config.json, so one with more than a name and a description must show whose it is.
  claims: (text) =>
    hasKey(text, 'name') &&
    hasKey(text, 'description') &&
    (text.match(/"\s{0,80}:/g)?.length === 2 ||
      (hasKey(text, 'colors') && hasKey(text, 'points|multi')) ||
      /jokers of neon/i.test(text)),
  read(text, file) {
    const fields = jsonFields(text, file);
    return { name: fields.text('name'), version: fields.text('version'), authors: fields.texts('author') };
  },
};
