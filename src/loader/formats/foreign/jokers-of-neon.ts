import { hasKey, jsonFields } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

const GAME = /jokers.?of.?neon/i;
const NEST = /^resources$/i;

/** The `config.json` of a Jokers of Neon mod. */
export const jokersOfNeon: ForeignFormat = {
  name: 'jokers-of-neon',
  dialect: plainDialect('Jokers of Neon', 'Cairo'),
  fileName: /^config\.json$/i,
  nest: NEST,
  loose: true,
  // Countless programs have a config.json with a name and a description, so it or its place must show whose it is.
  claims(text, beside, folder) {
    if (!hasKey(text, 'name') || !hasKey(text, 'description')) return false;
    if (GAME.test(text) || (hasKey(text, 'colors') && hasKey(text, 'points|multi'))) return true;
    const bare = text.match(/"\s{0,80}:/g)?.length === 2;
    const pictured = beside.some((file) => /^thumbnail\.png$/i.test(file));
    return bare && (pictured || NEST.test(folder.name) || GAME.test(folder.path) || /\bJO?N\b/.test(text));
  },
  read(text, file) {
    const fields = jsonFields(text, file);
    return { name: fields.text('name'), version: fields.text('version'), authors: fields.texts('author') };
  },
};
