import { isRecord, type Json } from '../../kernel/data.js';
import { inReadingOrder } from '../../kernel/direction.js';
import { didYouMean } from '../../kernel/spelling.js';
import { isBuiltIn, type Manifest, MOD_KINDS } from '../manifest.js';
import { type Cause, quote, refuse } from '../refusal.js';
import { positionAt } from '../text.js';
import * as values from './field-values.js';
import type { Reading } from './format.js';

/** Where a manifest's fields were written, so that a problem can point at its line. */
export interface Source {
  file: string;
  text: string;
  /** The offset at which the manifest starts. */
  start?: number;
}

/** The rest come only from other loaders' formats. */
type Field = Exclude<keyof Manifest, 'names' | 'dialect' | 'typed' | 'addons' | 'classic'>;

const READERS: { [F in Field]-?: (value: unknown) => NonNullable<Manifest[F]> } = {
  id: values.id,
  name: values.text,
  version: values.version,
  authors: values.people,
  description: values.prose,
  icon: values.path,
  game: values.id,
  gameVersion: values.range,
  main: values.path,
  client: values.path,
  kind: values.oneOf(MOD_KINDS),
  depends: values.requirements,
  optional: values.requirements,
  conflicts: values.requirements,
  provides: values.provisions,
  before: values.ids,
  after: values.ids,
  permissions: values.texts,
  assets: values.assets,
  side: values.oneOf(['client', 'server', 'both']),
  overlay: values.paths,
  styles: values.paths,
  scripts: values.paths,
  patches: (value) => (typeof value === 'string' ? values.path(value) : ([value].flat() as Json[])),
  multiplayer: (value) => (typeof value === 'boolean' ? value : values.text(value)),
  contentWarning: (value) =>
    value === true ? 'Not described.' : value === false ? '' : values.texts(value).join(', '),
};
export const FIELDS = Object.keys(READERS) as Field[];
/** Every spelling of a field, in lower case and without `-` and `_`. */
const SPELLINGS = new Map<string, Field>([
  ...FIELDS.map((field): [string, Field] => [field.toLowerCase(), field]),
  ['author', 'authors'],
  ['mergefolders', 'overlay'],
  ['dependencies', 'depends'],
  ['optionaldependencies', 'optional'],
]);
/** Fields that mean something to editors and catalogues, and nothing to the loader. */
const IGNORED = /^([$_]|\/\/|x-|(homepage|license|repository|keywords|tags)$)/i;
const MAX_REPORTS = 20;

/** Turns the fields of a `mod.json`, or of a script's `manifest`, into a manifest. */
export function readFields(written: unknown, source: Source, defaults: Partial<Manifest> = {}): Reading {
  const { file } = source;
  const invalid = (message: string, fix: string, key?: string): Cause => {
    const place = placeOfKey(source, key);
    return { code: 'invalid-manifest', message: `in ${file}, line ${place.line}, ${message}`, fix, file, ...place };
  };
  if (!isRecord(written)) {
    refuse(invalid('the manifest is not an object', 'Start from { "id": "my-mod", "version": "1.0.0" }.'));
  }

  const fields: Partial<Manifest> = { ...defaults };
  const seen = new Set<Field>();
  const errors: Cause[] = [];
  const warnings: Cause[] = [];
  for (const [key, value] of Object.entries(written)) {
    if (value === null || value === '' || IGNORED.test(key) || errors.length >= MAX_REPORTS) continue;
    const field = fieldSpelled(key);
    if (!field) {
      if (warnings.length < MAX_REPORTS) warnings.push(unknownField(key, source));
      continue;
    }
    seen.add(field);
    try {
      const exact = typeof value === 'number' && field === 'version' ? digitsOf(source, key, value) : value;
      Object.assign(fields, { [field]: READERS[field](exact) });
    } catch (error) {
      if (!(error instanceof values.BadValue)) throw error;
      errors.push({ ...invalid(`${quote(key)} ${error.message}`, error.fix, key), code: error.code });
    }
  }

  for (const [field, sample] of Object.entries({ id: 'my-mod', version: '1.0.0' })) {
    if (field in fields || seen.has(field as Field)) continue;
    const typo = Object.keys(written).find((key) => didYouMean(key.slice(0, 100), [field]));
    const fix = typo ? `Correct ${quote(typo)} to "${field}".` : `Add "${field}": "${sample}" to ${file}.`;
    errors.push(invalid(`"${field}" is missing`, fix, typo));
  }
  const { id, version } = fields;
  if (id && id !== defaults.id && isBuiltIn(id, fields.game)) {
    errors.push(invalid(`the id "${id}" is kept for the game and its loader`, 'Give the mod another id.', 'id'));
  }
  if (!id || !version || errors.length > 0) refuse(...errors);
  return { manifest: completeManifest({ ...fields, id, version }), warnings };
}

/** Whether these are the keys of a manifest of ours, for a file whose name does not say so. */
export function areOurFields(keys: readonly string[]): boolean {
  return keys.includes('id') && keys.every((key) => IGNORED.test(key) || fieldSpelled(key));
}

function fieldSpelled(key: string): Field | undefined {
  return SPELLINGS.get(key.toLowerCase().replace(/[-_]/g, ''));
}

/** A manifest with every field that was left out at its default. */
export function completeManifest(fields: Partial<Manifest> & Pick<Manifest, 'id' | 'version'>): Manifest {
  return {
    authors: [],
    kind: 'addon',
    depends: [],
    optional: [],
    conflicts: [],
    before: [],
    after: [],
    permissions: [],
    assets: {},
    side: 'both',
    ...fields,
    // A name stands inside our own sentences, wherever they are shown.
    name: inReadingOrder(fields.name || fields.id),
    provides: (fields.provides ?? []).map(({ id, version }) => ({ id, version: version || fields.version })),
  };
}

/** The first thing that looks like an id in a manifest that does not parse. */
export function idIn(text: string): string | undefined {
  return /\bid["'”]?\s{0,20}:\s{0,20}["'“]([\p{L}\p{N}_.-]{1,100})["'”]/iu.exec(text)?.[1];
}

function unknownField(key: string, source: Source): Cause {
  const guess = didYouMean(key, FIELDS);
  return {
    code: 'unknown-field',
    message: `has a field ${quote(key)} in ${source.file} that modloom does not know.${guess}`,
    fix: guess ? 'Correct its spelling.' : 'Remove it, or start its name with "x-" to keep it as your own.',
    file: source.file,
    ...placeOfKey(source, key),
  };
}

function findKey({ text, start = 0 }: Source, key: string): RegExpExecArray | null {
  const escaped = key.slice(0, 200).replace(/[^\w]/g, '\\$&');
  const pattern = new RegExp(`(?<![\\w-])["']?${escaped}["']?\\s{0,80}:\\s*([\\d.]*)`, 'g');
  pattern.lastIndex = start;
  return pattern.exec(text);
}

function placeOfKey(source: Source, key: string | undefined): { line: number; column: number } {
  return positionAt(source.text, (key ? findKey(source, key)?.index : undefined) ?? source.start ?? 0);
}

/** A version written without quotes: as a number, 1.10 would come out as 1.1. */
function digitsOf(source: Source, key: string, value: number): string {
  const digits = findKey(source, key)?.[1];
  return digits && Number(digits) === value ? digits : String(value);
}
