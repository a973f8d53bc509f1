import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deltaOf, patched } from './delta.js';

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, 1, '', 'id'),
    fc.array(tie('data'), { maxLength: 4 }),
    fc
      .array(fc.tuple(fc.constantFrom('id', 'value', '7', '__proto__', 'constructor'), tie('data')), { maxLength: 3 })
      .map(Object.fromEntries),
  ),
}));

test('a delta, sent as JSON, turns any data into any other and leaves the first as it was', () => {
  fc.assert(
    fc.property(data, data, (before, after) => {
      const [was, now] = [JSON.stringify(before), JSON.stringify(after)];
      const [delta] = JSON.parse(JSON.stringify([deltaOf(before, after)]));
      expect(JSON.stringify(patched(before, delta))).toBe(now);
      expect(JSON.stringify(before)).toBe(was);
      expect(deltaOf(before, JSON.parse(was))).toBeUndefined();
    }),
    { seed: 7, numRuns: 1500 },
  );
});

test('cards that only move up in a hand are not sent again', () => {
  const [owl, pup, eel] = ['owl', 'pup', 'eel'].map((id) => ({ id, cost: 1 }));
  const before = { hand: [owl, pup, eel] };
  const delta = deltaOf(before, { hand: [{ ...pup }, { ...eel, cost: 2 }] });
  expect(delta).toEqual({ fields: [['hand', { items: [1, [2, { fields: [['cost', { value: 2 }]] }]] }]] });
  expect(patched(before, delta).hand[0]).toBe(pup);
});

test('a field that is undefined counts as absent', () => {
  expect(deltaOf({ turn: undefined }, { result: undefined })).toBeUndefined();
  expect(patched({ turn: 1 }, deltaOf({ turn: 1 }, { turn: undefined }))).toStrictEqual({});
});
