import { cloneDeepWith, isEqual, clone as shallowClone } from 'es-toolkit';
import { isRecord, MAX_DEPTH } from './data.js';

/** A copy, of dates, patterns, maps, sets and buffers too. With `proto: false`, instances become plain objects. */
export const clone = <T>(source: T, { deep = true, proto = true }: { deep?: boolean; proto?: boolean } = {}): T => {
  if (!isInstance(source) && !isRecord(source) && !deep) return shallowClone(source);
  const copies = new Map<unknown, object>();
  const deeply = (value: unknown): unknown => cloneDeepWith(value, copyObject);
  // The library assigns each field, which fails under lockdown for a name such as `valueOf`.
  const copyObject = (value: unknown): object | undefined => {
    if (!isInstance(value) && !isRecord(value)) return undefined;
    if (copies.has(value)) return copies.get(value);
    const copy: object = proto ? Object.create(Object.getPrototypeOf(value)) : {};
    copies.set(value, copy);
    for (const [key, field] of Object.entries(value)) define(copy, key, deep ? deeply(field) : field);
    return copy;
  };
  return deeply(source) as T;
};

/** Whether two values are alike all the way down. */
export const equal = (a: unknown, b: unknown): boolean => isEqual(a, b);

/** What `merge` does with two arrays: takes the later, joins them, or merges them index by index. */
export type MergeMode = 'replace' | 'concat' | 'merge';
/** Says whether a field of a source is merged. The target's own fields are at depth 1. */
export type MergeFilter = (key: string, value: unknown, depth: number) => unknown;

const MERGE_MODES: unknown[] = ['replace', 'concat', 'merge'];

/** Merges sources into the target, and returns it. A mode and a filter may follow the sources. */
export const merge = <T extends object>(
  target: T,
  ...rest: (object | null | undefined | MergeMode | MergeFilter)[]
): T => {
  const mode = rest.findLast((item) => typeof item === 'string') ?? 'replace';
  if (!MERGE_MODES.includes(mode)) throw new TypeError(`"${mode}" is no way to merge. Use ${MERGE_MODES.join(', ')}.`);
  const filter = rest.findLast((item) => typeof item === 'function') as MergeFilter | undefined;

  const combine = (old: unknown, value: unknown, depth: number): unknown => {
    if (isRecord(value)) return into(isRecord(old) || isInstance(old) ? old : {}, value, depth);
    if (!Array.isArray(value) || !Array.isArray(old) || mode === 'replace') return clone(value);
    return mode === 'concat' ? [...old, ...clone(value)] : into(old, value, depth);
  };
  const into = (base: object, source: object, depth: number): object => {
    if (depth > MAX_DEPTH) throw new RangeError(`A source holds itself, or nests over ${MAX_DEPTH} deep.`);
    for (const [key, value] of Object.entries(source)) {
      if (key === '__proto__' || (filter && !filter(key, value, depth))) continue;
      // An inherited field, such as `constructor`, is shared with other objects and must not be merged into.
      if (!Object.hasOwn(base, key)) define(base, key, combine(undefined, value, depth + 1));
      else Object.assign(base, { [key]: combine(Reflect.get(base, key), value, depth + 1) });
    }
    return base;
  };

  for (const source of rest) {
    if (typeof source !== 'object' || source === null) continue;
    if (mode === 'concat' && Array.isArray(target) && Array.isArray(source)) target.push(...clone(source));
    else into(target, source, 1);
  }
  return target;
};

export interface ContainsOptions {
  /** False to ignore the case of text. */
  case?: boolean;
  /** Compares by content rather than by identity. */
  deep?: boolean;
  compare?(item: never, value: never): unknown;
}

/** Whether a list holds a value; or all, any or none of several. */
export const contains = (
  list: readonly unknown[],
  value: unknown,
  mode: 'all' | 'any' | 'none' = 'all',
  { case: exact = true, deep = false, compare }: ContainsOptions = {},
): boolean => {
  if (!['all', 'any', 'none'].includes(mode)) throw new TypeError(`"${mode}" is no mode. Use all, any or none.`);
  const fold = (item: unknown): unknown => (!exact && typeof item === 'string' ? item.toLowerCase() : item);
  const same = (a: unknown, b: unknown): boolean => (deep ? isEqual(a, b) : a === b || Object.is(a, b));
  const has = (wanted: unknown): boolean =>
    Array.isArray(list) &&
    list.some((item) => (compare ? compare(item as never, wanted as never) : same(fold(item), fold(wanted))));
  const values: unknown[] = Array.isArray(value) ? value : [value];
  return mode === 'all' ? values.every(has) : values.some(has) === (mode === 'any');
};

function isInstance(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]' && !isRecord(value);
}

/** Assigning would call an inherited setter, and fails under lockdown for a name such as `toString`. */
function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}
