import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copy } from './data.js';

/** Often enough for a copier to be generated. */
const copies = (value) => Array.from({ length: 70 }, () => copy(value));

test('a copy is the same data in the same order, before and after its shape is hot', () => {
  const same = (value) => copies(value).every((made) => JSON.stringify(made) === JSON.stringify(value));
  fc.assert(fc.property(fc.jsonValue(), same), { seed: 1, numRuns: 100 });
});

test('a hot shape does not stand in for one with other, fewer or more fields', () => {
  copies({ type: 'card', rank: 'A', marks: [1] });
  for (const value of [
    { type: 'card', rank: 'A', charge: { left: 2 } },
    { type: 'card', rank: 'A' },
    { type: 'card', rank: 'A', marks: [1], charge: 3 },
    { type: 'card', rank: null, marks: undefined },
  ]) {
    expect(copy(value)).toStrictEqual(value);
  }
});

test('a copy shares nothing with its source', () => {
  const source = { name: { first: 'A' }, marks: [{ left: 1 }] };
  for (const made of copies(source)) {
    made.name.first = 'B';
    made.marks[0].left = 0;
  }
  expect(source).toEqual({ name: { first: 'A' }, marks: [{ left: 1 }] });
});

test.each(['__proto__', 'constructor', 'class', 'a b', "'});//"])('a field named %s is only a field', (key) => {
  for (const made of copies({ id: 1, [key]: { deep: true } })) {
    expect(Object.getPrototypeOf(made)).toBe(Object.prototype);
    expect(Object.entries(made)[1]).toEqual([key, { deep: true }]);
  }
});
