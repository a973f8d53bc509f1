type Fields = Record<string, unknown>;
type Copier = (source: Fields) => Fields;

/** The keys of some objects, in order. */
interface Shape {
  keys: readonly string[];
  seen: number;
  copier: Copier | undefined;
}

/** Generating a copier pays off for a shape that is seen this often, with no more keys than this. */
const HOT = 64;
const MOST_KEYS = 64;
const MOST_ALIKE = 6;
const MOST_FIRST_KEYS = 1000;

/** By first key, then by number of keys. */
const shapes = new Map<string, (Shape[] | undefined)[]>();

/**
 * A function that copies objects with just these keys, once they have come up often. It is one object literal, which
 * is several times faster than any loop, and gives the copy the layout that the engine has optimised the game for.
 */
export function copierFor(keys: readonly string[], copy: (field: unknown) => unknown): Copier | undefined {
  const first = keys[0];
  if (first === undefined || keys.length > MOST_KEYS) return undefined;
  const alike = shapesLike(first, keys.length);
  for (const shape of alike) {
    if (!isSame(shape.keys, keys)) continue;
    if (!shape.copier && ++shape.seen === HOT) shape.copier = generate(keys, copy);
    return shape.copier;
  }
  if (alike.push({ keys, seen: 1, copier: undefined }) > MOST_ALIKE) alike.shift();
  return undefined;
}

function shapesLike(first: string, count: number): Shape[] {
  let byCount = shapes.get(first);
  if (!byCount) {
    if (shapes.size >= MOST_FIRST_KEYS) shapes.clear();
    byCount = new Array(MOST_KEYS + 1).fill(undefined);
    shapes.set(first, byCount);
  }
  byCount[count] ??= [];
  return byCount[count];
}

function isSame(some: readonly string[], others: readonly string[]): boolean {
  for (let index = 1; index < some.length; index++) if (some[index] !== others[index]) return false;
  return true;
}

function generate(keys: readonly string[], copy: (field: unknown) => unknown): Copier | undefined {
  // Keys may be a mod's text, so only plain words go into code.
  if (!keys.every((key) => /^[A-Za-z]\w*$/.test(key))) return undefined;
  const fields = keys.map((key) => `${key}: typeof (field = source.${key}) === 'object' ? copy(field) : field`);
  try {
    return new Function('copy', `'use strict'; return (source) => { let field; return { ${fields} }; };`)(copy);
  } catch {
    // The page's content security policy forbids generated code.
    return undefined;
  }
}
