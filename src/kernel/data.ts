import { copierFor } from './copiers.js';

/** Plain data: what a save, a log and a message can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined };

/** How deep plain data may nest. */
export const MAX_DEPTH = 100;

const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));
const ORDINARY = { writable: true, enumerable: true, configurable: true };

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Looks a key up without finding `constructor` and its like on the prototype. */
export function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A deep copy of plain data, several times faster than `structuredClone`. */
export function copy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  const source = value as Record<string, unknown>;
  const keys = Object.keys(source);
  const copier = copierFor(keys, copy);
  if (copier) return copier(source) as T;
  const result: Record<string, unknown> = {};
  for (const key of keys) put(result, key, copy(source[key]));
  return result as T;
}

/** Sets a field of any name. Assigning `__proto__`, `constructor` and their like would change the prototype, or fail. */
export function put<T>(record: Record<string, T>, key: string, value: T): void {
  if (INHERITED.has(key)) Object.defineProperty(record, key, { ...ORDINARY, value });
  else record[key] = value;
}

/** Freezes arrays and plain objects all the way down, and the functions in them. */
export function freeze<T>(value: T): T {
  if (typeof value === 'function') return Object.freeze(value);
  if (Array.isArray(value) || isRecord(value)) for (const field of Object.values(Object.freeze(value))) freeze(field);
  return value;
}

/** The first part of a value that would not come back the same from JSON. */
export interface Impurity {
  path: string[];
  found: string;
}

/** Finds what keeps a value from being plain data. A field that is `undefined` counts as absent. */
export function impurityIn(value: unknown, depth = 0): Impurity | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : { path: [], found: String(value) };
  if (typeof value !== 'object') return { path: [], found: value === undefined ? 'undefined' : `a ${typeof value}` };
  if (depth > MAX_DEPTH) return { path: [], found: `data that holds itself or nests over ${MAX_DEPTH} deep` };
  const list = Array.isArray(value);
  if (list ? Object.getPrototypeOf(value) !== Array.prototype : !isRecord(value)) {
    return { path: [], found: `an instance of ${Object.getPrototypeOf(value)?.constructor?.name || 'a class'}` };
  }
  if ('toJSON' in value) return { path: ['toJSON'], found: 'a custom serialiser' };
  const keys = Object.keys(value);
  if (list && keys.length !== value.length) return { path: [], found: 'an array with holes or named fields' };
  for (const key of keys) {
    const field = Object.getOwnPropertyDescriptor(value, key);
    if (!field || !('value' in field)) return { path: [key], found: 'a getter' };
    if (field.value === undefined && !list) continue;
    const impurity = impurityIn(field.value, depth + 1);
    if (impurity) return { path: [key, ...impurity.path.slice(0, 8)], found: impurity.found };
  }
  return undefined;
}

/** Throws unless the value is plain data. `what` starts the path in the message. */
export function assertPlain(value: unknown, what: string): asserts value is Json {
  const impurity = impurityIn(value);
  if (impurity) throw new TypeError(`${[what, ...impurity.path].join('.')} is ${impurity.found}, not plain data`);
}

/** Five times as quick as `impurityIn`, since it reads through getters and does not look for a list's named fields. */
export function readsAsPlain(value: unknown, depth = 0): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object') return Number.isFinite(value);
  if (depth > MAX_DEPTH || 'toJSON' in value) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!readsAsPlain(value[index], depth + 1)) return false;
    return Object.getPrototypeOf(value) === Array.prototype;
  }
  if (!isRecord(value)) return false;
  for (const key in value) {
    const field = value[key];
    if (field !== undefined && !readsAsPlain(field, depth + 1)) return false;
  }
  return true;
}

/** As `assertPlain`, for what is shown and never restored, where a getter does no harm. */
export function assertShowable(value: unknown, what: string): asserts value is Json {
  if (!readsAsPlain(value)) assertPlain(value, what);
}
