import { readIniOptions } from '../ini-options.js';
import { assignments, Fields, unquoted } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

/** The `mod.ini` of a Pizza Tower mod for OvenInjector. */
export const ovenInjector: ForeignFormat = {
  name: 'oveninjector',
  dialect: plainDialect('OvenInjector', 'GML'),
  fileName: /^mod\.ini$/i,
  claims: (text) => metaOf(text).text('name', 'author') !== undefined,
  readSettings: readIniOptions,
  read(text) {
    const meta = metaOf(text);
    return { name: meta.text('name'), version: meta.text('version'), authors: meta.texts('author') };
  },
};

function metaOf(text: string): Fields {
  const section = text.split(/^[ \t]*\[/m).find((part) => /^\s*meta\s*\]/i.test(part)) ?? '';
  return new Fields(
    assignments(section).map(([key, value]) => [key, unquoted(value.replace(/(?<=")\s*[;#][^"]*$/, ''))]),
  );
}
