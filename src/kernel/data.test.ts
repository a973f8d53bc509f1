import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertShowable, impurityIn, MAX_DEPTH, put, readsAsPlain } from './data.js';

test('the quick check of plain data agrees with the thorough one', () => {
  const anything = fc.anything({ withDate: true, withMap: true, withBigInt: true, withSparseArray: true });
  const agree = fc.property(anything, (value) => readsAsPlain(value) === (impurityIn(value) === undefined));
  fc.assert(agree, { seed: 1, numRuns: 1000 });
});

test('both stop at the same depth, and at data that holds itself', () => {
  const nested = (depth) => (depth === 0 ? [] : [nested(depth - 1)]);
  const ring = { next: {} };
  ring.next = ring;
  const values = [nested(MAX_DEPTH), nested(MAX_DEPTH + 1), ring];
  expect(values.map((value) => readsAsPlain(value))).toEqual([true, false, false]);
  expect(values.map((value) => !impurityIn(value))).toEqual([true, false, false]);
});

test('what is only shown may have a getter, but not a broken number', () => {
  const view = {
    get total() {
      return 3;
    },
  };
  expect(impurityIn(view)).toEqual({ path: ['total'], found: 'a getter' });
  expect(() => assertShowable(view, 'view')).not.toThrow();
  expect(() => assertShowable({ hand: [{ cost: Number.NaN }] }, 'view')).toThrow('view.hand.0.cost is NaN');
});

test('a field named __proto__ is a field', () => {
  const record = {};
  put(record, '__proto__', { admin: true });
  expect([Object.keys(record), record.admin]).toEqual([['__proto__'], undefined]);
});
