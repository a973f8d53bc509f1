import { freeze, isRecord, MAX_DEPTH } from './data.js';
import type { Scope } from './scope.js';

export type Fields = Record<string, unknown>;

/** A frozen copy of what a mod wrote, in which every function runs under that mod's mark. */
export function adopt(owner: Scope, value: unknown, path = 'it', depth = 0): unknown {
  if (typeof value === 'function') return owner.guard(value as () => unknown);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new TypeError(`it holds itself, or nests over ${MAX_DEPTH} deep`);
  const child = (field: unknown, key: string | number): unknown =>
    adopt(owner, field, depth === 0 ? String(key) : `${path}.${key}`, depth + 1);
  if (Array.isArray(value)) return Object.freeze(Array.from(value, child));
  if (!isRecord(value)) throw new TypeError(`${path} must be plain data or a function`);
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, field]) => [key, child(field, key)])));
}

/** Objects merge key by key; anything else is replaced; `undefined` or `null` takes a field away. */
export function overlay(base: Fields, patch: Fields): Fields {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(patch)) {
    const old = merged.get(key);
    if (value === undefined || value === null) merged.delete(key);
    else merged.set(key, isRecord(value) ? overlay(isRecord(old) ? old : {}, value) : value);
  }
  return freeze(Object.fromEntries(merged));
}

/** The dotted paths of the fields that an object sets. */
export function pathsIn(fields: Fields): string[] {
  return Object.entries(fields).flatMap(([key, value]) =>
    isRecord(value) ? pathsIn(value).map((path) => `${key}.${path}`) : [key],
  );
}
