import { type Cause, quote } from '../../refusal.js';
import { compareDotted } from './dotted-versions.js';
import { anyVersionOf, Fields, lacking, unquoted } from './fields.js';
import type { ForeignFormat } from './format.js';

/** A comment, or a key with a list, a quoted text, or a bare text up to the first comma that is not escaped. */
const ENTRY =
  /^[ \t]*\/\/.*|\b(\w+)[ \t]*=[ \t]*((?:\[[^[\]]*\]|"(?:[^"\\\n]|\\.)*")(?=[ \t]*(?:[,}]|\/\/|$|\w+[ \t]*=))|(?:[^,\\\n]|\\.)*)/gm;
const REQUIRED = ['id', 'name', 'version', 'gameVersion', 'author', 'description'];
const SHAPES = [
  { key: 'id', shape: /^[a-z\d.-]{1,40}$/, fix: 'Use up to 40 lower-case letters, digits, "." and "-".' },
  { key: 'version', shape: /^(?=.{1,20}$)\d+(\.\d+)*$/, fix: 'Write it like "1.2", in up to 20 characters.' },
];

/** The `mod.info` in the jar of a Necesse mod. Project Zomboid has another format under the same name. */
export const necesse: ForeignFormat = {
  name: 'necesse',
  dialect: {
    name: 'Necesse',
    language: 'Java',
    given: ['necesse'],
    compare: compareDotted,
    duplicates: 'refused',
    order: 'dependencies',
    layout: { takes: ['jar'], depth: 1 },
    rootOnly: true,
  },
  fileName: /^mod\.info$/i,
  claims: (text) =>
    /\bid[ \t]*=/i.test(text) &&
    (/^[ \t]*\{[ \t]*($|\w+[ \t]*=)/m.test(text) ||
      (/^[ \t]*(gameVersion|clientside)[ \t]*=/im.test(text) && !/^(poster|modversion|require)=/im.test(text))),
  read(text, file) {
    const entries = [...text.trimEnd().replace(/\}$/, '').matchAll(ENTRY)];
    const fields = new Fields(
      entries.map(([, key = '', value = '']) => [key, unquoted(value.trim()).replace(/\\(\W)/g, '$1')]),
    );
    return {
      id: fields.text('id'),
      name: fields.text('name'),
      version: fields.text('version'),
      authors: fields.texts('author'),
      depends: fields.list('dependencies', 'depends').map(anyVersionOf),
      optional: fields.list('optionalDependencies').map(anyVersionOf),
      faults: SHAPES.flatMap(({ key, shape, fix }): Cause[] => {
        const value = fields.text(key);
        if (value === undefined || shape.test(value)) return [];
        return [{ code: 'invalid-manifest', message: `Necesse does not allow the ${key} ${quote(value)}`, fix }];
      }),
      warnings: lacking(REQUIRED.filter((key) => !fields.text(key)).map(quote), 'Necesse', file),
    };
  },
};
