import { Fields, unquoted } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

/** A comment, a block that declares a resource, or a key with its value. */
const ENTRY = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\{[^{}]*\}|\b(\w+)[ \t]*=[ \t]*("[^"\n]*"|[^\s"]+)/g;

/** The module script of a LandTraveller mod. */
export const landTraveller: ForeignFormat = {
  name: 'landtraveller',
  dialect: plainDialect('LandTraveller', 'Squirrel'),
  fileName: /\.ltc$/i,
  loose: true,
  claims(text) {
    const fields = fieldsOf(text);
    return Boolean(fields.text('name') && fields.text('title', 'major', 'main'));
  },
  read(text) {
    const fields = fieldsOf(text);
    return {
      id: fields.text('name'),
      name: fields.text('title'),
      version: fields.text('major') && ['major', 'minor', 'patch'].map((key) => fields.number(key)).join('.'),
      authors: fields.texts('author'),
      kind: fields.number('main') ? 'conversion' : 'addon',
    };
  },
};

function fieldsOf(text: string): Fields {
  return new Fields([...text.matchAll(ENTRY)].reverse().map(([, key = '', value = '']) => [key, unquoted(value)]));
}
