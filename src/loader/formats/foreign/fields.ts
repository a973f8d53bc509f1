import { isRecord } from '../../../kernel/data.js';
import { jsonOrRefuse } from '../../json.js';
import { LIMITS } from '../../limits.js';
import type { Requirement } from '../../manifest.js';
import { type Cause, listOf, refuse } from '../../refusal.js';

/** A manifest's values by key, in any letter case. Each method takes the first of its keys that has a value. */
export class Fields {
  readonly #values = new Map<string, unknown>();

  /** Of a key that is repeated, the last value counts. */
  constructor(entries: Iterable<readonly [string, unknown]>) {
    for (const [key, value] of entries) this.#values.set(key.toLowerCase(), value);
  }

  value(...keys: string[]): unknown {
    return keys.map((key) => this.#values.get(key.toLowerCase())).find((value) => (value ?? '') !== '');
  }

  text(...keys: string[]): string | undefined {
    return textOf(this.value(...keys));
  }

  /** A single text is a list of one. */
  texts(...keys: string[]): string[] {
    return [this.value(...keys)].flat().flatMap((item) => textOf(item) ?? []);
  }

  /** Text such as `a, b` or `[a, b]`. */
  list(...keys: string[]): string[] {
    const items = (this.text(...keys) ?? '').replace(/^\[|\],?$/g, '').split(',');
    return items.map((item) => unquoted(item.trim())).filter(Boolean);
  }

  number(key: string): number {
    return Number(this.text(key)) || 0;
  }

  /** An object of ranges by id. */
  ranges(key: string): Requirement[] {
    const value = this.value(key);
    if (!isRecord(value)) return this.texts(key).map(anyVersionOf);
    return Object.entries(value).map(([id, range]) =>
      range === null ? anyVersionOf(id) : { id, range: textOf(range) ?? '' },
    );
  }
}

const JSON_TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\]|\\[\s\S])*"?|(?<=(?:version|priority)"\s{0,9}:\s{0,9})-?\d[\d.e+-]*/gi;

/** Reads JSON as loosely as the loaders do: a text may span lines, a version lack its quotes, and a priority be of any size. */
export function jsonFields(text: string, file: string): Fields {
  const mended = text.replace(JSON_TOKEN, (token) => {
    if (/^[-\d]/.test(token)) return `"${token}"`;
    if (!token.startsWith('"')) return token;
    // The backslash before the real line break keeps the numbers of later lines.
    return token.replaceAll('\n', '\\n\\\n');
  });
  const value = jsonOrRefuse(mended, file);
  if (isRecord(value)) return new Fields(Object.entries(value));
  return refuse({ code: 'invalid-manifest', message: `${file} is not an object`, fix: 'Download it again.', file });
}

/** Whether JSON that may be broken has a key. `keys` are alternatives joined by `|`. */
export function hasKey(text: string, keys: string): boolean {
  return new RegExp(`[\\s{,]["']?(${keys})["']?\\s{0,80}:`, 'i').test(text);
}

const JSON_SHAPE =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[{}[\]]|("[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'[^'\n]*'?|[\w$]+)(\s{0,80}:)?/g;

/** The keys, in lower case, of the outermost object in JSON that may be broken. */
export function keysOf(text: string): string[] {
  const keys: string[] = [];
  let depth = 0;
  // No manifest is longer, and a string with millions of escapes would overflow the pattern's stack.
  for (const [token, key, colon] of text.slice(0, LIMITS.manifestBytes).matchAll(JSON_SHAPE)) {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (key && colon && depth === 1) keys.push(key.replace(/["']/g, '').toLowerCase());
  }
  return keys;
}

export function hasComments(json: string): boolean {
  return json.match(JSON_SHAPE)?.some((token) => token.startsWith('/')) ?? false;
}

/** The warning for a manifest without some fields that its loader insists on. */
export function lacking(keys: readonly string[], loader: string, file: string): Cause[] {
  if (keys.length === 0) return [];
  const message = `lacks ${listOf(keys)}, without which ${loader} does not load a mod.`;
  return [{ code: 'missing-field', message, fix: `Complete ${file}, or get a newer version of the mod.` }];
}

/** The `key=value` lines of a text. */
export function assignments(text: string): [string, string][] {
  return [...text.matchAll(/^[ \t]*(\w+)[ \t]*=(.*)$/gm)].map(([, key = '', value = '']) => [key, value.trim()]);
}

export function unquoted(value: string): string {
  return /^"(.*)"$/s.exec(value)?.[1] ?? value;
}

export function anyVersionOf(id: string): Requirement {
  return { id, range: '*', bare: true };
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : undefined;
}
