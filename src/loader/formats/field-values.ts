import { isRecord } from '../../kernel/data.js';
import { didYouMean } from '../../kernel/spelling.js';
import type { Manifest, Requirement } from '../manifest.js';
import { pathInside, stemOf } from '../paths.js';
import { quote } from '../refusal.js';
import { cleanRange, cleanVersion } from '../versions.js';

/** A field's value that cannot be used. The message follows the field's name. */
export class BadValue extends Error {
  constructor(
    message: string,
    readonly fix: string,
    readonly code = 'invalid-manifest',
  ) {
    super(message);
  }
}

const ID = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,99}$/u;

export function text(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value).trim();
  const found = Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : String(value);
  throw new BadValue(`has ${found} where text belongs`, 'Write the value as text in quotes.');
}

export function texts(value: unknown): string[] {
  return itemsOf(value).map(text);
}

/** Text that may be written as a list of lines. */
export function prose(value: unknown): string {
  return texts(value).join('\n');
}

/** "Ann", "Ann, Bo", `["Ann", "Bo"]` or `[{ "name": "Ann" }]`. */
export function people(value: unknown): string[] {
  const items = typeof value === 'string' ? value.split(',') : itemsOf(value);
  return items.map((item) => text(isRecord(item) ? item.name : item)).filter(Boolean);
}

export function id(value: unknown): string {
  const written = text(value);
  if (ID.test(written)) return written;
  throw new BadValue(
    `has ${quote(written)}, which is not an id`,
    'Use up to 100 letters, digits, "-", "_" and ".", starting with a letter or digit, as in "lucky-seven".',
  );
}

export function ids(value: unknown): string[] {
  return pairsOf(value).map(([name]) => id(name));
}

export function version(value: unknown): string {
  const clean = cleanVersion(text(value));
  if (clean) return clean;
  throw new BadValue(`has ${quote(text(value))}, which is not a version`, 'Write it like "1.2.0" or "1.2.0-beta".');
}

export function range(value: unknown): string {
  const clean = cleanRange(texts(value).join(' || '));
  if (clean) return clean;
  throw new BadValue(
    `has ${quote(texts(value).join(', '))}, which is not a range of versions`,
    'Write it like "^1.2", ">=1.2 <3" or "*".',
  );
}

export function requirements(value: unknown): Requirement[] {
  return pairsOf(value).map(([name, versions]) => ({ id: id(name), range: range(versions) }));
}

/** The version is empty where it is to be the mod's own. */
export function provisions(value: unknown): Manifest['provides'] {
  return pairsOf(value).map(([name, at]) => ({ id: id(name), version: at === '' || at === '*' ? '' : version(at) }));
}

export function paths(value: unknown): string[] {
  return [value].flat().map(path);
}

export function path(value: unknown): string {
  const inside = pathInside(text(value));
  if (inside !== undefined) return inside;
  throw new BadValue(
    `has the path ${quote(text(value))}, which leads outside the mod`,
    "Move the file into the mod's folder, and give its path from there.",
    'unsafe-path',
  );
}

export function assets(value: unknown): Record<string, string> {
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([name, file]) => [name, path(file)]));
  const named = new Map<string, string>();
  for (const file of itemsOf(value).map(path)) {
    const other = named.get(stemOf(file)) ?? file;
    if (other !== file) {
      throw new BadValue(
        `gives ${quote(other)} and ${quote(file)} the same name`,
        'Name each asset yourself, as in { "coin": "images/coin.png" }.',
      );
    }
    named.set(stemOf(file), file);
  }
  return Object.fromEntries(named);
}

export function oneOf<const T extends string>(choices: readonly T[]): (value: unknown) => T {
  return (value) => {
    const written = text(value);
    const choice = choices.find((known) => known === written.toLowerCase());
    if (choice) return choice;
    throw new BadValue(
      `cannot be ${quote(written)}.${didYouMean(written, choices)}`,
      `Use one of ${choices.join(', ')}.`,
    );
  };
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** Names with versions, from `{ "tips": "^1" }`, `["tips@^1", "maps (>=2)"]` or `[{ "id": "tips", "version": "^1" }]`. */
function pairsOf(value: unknown): [name: unknown, versions: unknown][] {
  if (isRecord(value)) return Object.entries(value).map(([name, at]) => [name, at === true ? '' : (at ?? '')]);
  return itemsOf(value).flatMap((item): [unknown, unknown][] => {
    if (isRecord(item)) return 'id' in item ? [[item.id, item.range ?? item.version ?? '']] : pairsOf(item);
    const [, name, versions = ''] = /^([^\s@(<>=^~]*)[\s@]*(.*)$/s.exec(text(item)) ?? [];
    return [[name, versions.replace(/[()]/g, ' ').trim()]];
  });
}
