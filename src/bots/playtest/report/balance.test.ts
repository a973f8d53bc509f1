import { expect, test } from 'vitest';
import { around, weighed } from '../../../../test/sample-report.js';
import { balanceOf } from './balance.js';

const verdicts = (...pairs) => Object.fromEntries(balanceOf(pairs).map(({ id, verdict }) => [id, verdict]));

test.each([
  [2, 12.706],
  [6, 2.571],
  [10, 2.262],
  [30, 2.045],
  [1000, 1.962],
])("the interval of %i pairs is Student's", (pairs, t) => {
  const differences = Array.from({ length: pairs }, (_, index) => (index % 2 ? 4 : 2));
  const [{ difference, interval }] = balanceOf([weighed('a:b', differences)]);
  expect(difference).toBe(3);
  expect((interval.high - 3) * Math.sqrt(pairs - 1)).toBeCloseTo(t, 2);
  expect(3 - interval.low).toBeCloseTo(interval.high - 3);
});

test('a piece is overpowered only when its whole interval is past the limit', () => {
  const pieces = { 'a:huge': 14, 'a:near': 11, 'a:idle': 0.5, 'a:bad': -3 };
  expect(verdicts(...Object.entries(pieces).map(([id, mean]) => weighed(id, around(mean))))).toEqual({
    'a:huge': 'overpowered',
    'a:near': 'helps',
    'a:idle': 'unclear',
    'a:bad': 'hurts',
  });
});

test("the limit follows the game's own pieces of the same kind", () => {
  const piece = weighed('a:b', around(14));
  expect(verdicts(piece, weighed('ruby', around(8)))).toEqual({ 'a:b': 'helps', ruby: 'helps' });
  expect(verdicts(piece, weighed('ruby', around(8), { kind: 'tools' }))['a:b']).toBe('overpowered');
  expect(verdicts(weighed('a:b', around(3)), weighed('dust', around(0)))['a:b']).toBe('helps');
});

test('when only wins are counted, a rare win made less rare is not overpowered', () => {
  const wins = (id, count) =>
    weighed(id, [], { pairs: 200, with: count, winsWith: count, without: 2, winsWithout: 2, squares: count - 2 });
  expect(verdicts(wins('a:some', 20), wins('a:most', 150))).toEqual({ 'a:some': 'helps', 'a:most': 'overpowered' });
});

test('too few seeds give no verdict, and none gives no row', () => {
  expect(balanceOf([weighed('a:one', [99]), weighed('a:two', [98, 98]), weighed('a:none', [])])).toMatchObject([
    { id: 'a:one', interval: null, verdict: 'unclear' },
    { id: 'a:two', verdict: 'unclear' },
  ]);
});
