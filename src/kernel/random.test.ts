import { expect, it } from 'vitest';
import { createRandom, draw } from './random.js';

const streamOf = (seed, name = 'test') => {
  const world = { seed, draws: {} };
  return createRandom((stream) => draw(world, stream), name);
};
const times = (count, action) => Array.from({ length: count }, (_, index) => action(index));

/** How many standard deviations the chi-squared of the results lies from that of `kinds` equally likely ones. */
function unevenness(results, kinds) {
  const counts = new Map();
  for (const result of results) counts.set(result, (counts.get(result) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const expected = results.length / kinds;
  const chi = [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return Math.abs(chi - (kinds - 1)) / Math.sqrt(2 * (kinds - 1));
}

const [one, other] = [streamOf('A'), streamOf('A', 'tesu')];
it.each([
  ['numbers', 100, () => one.int(1, 100)],
  ['lowest bits', 64, () => (one.next() * 2 ** 53) % 64],
  ['pairs in a row', 100, () => `${one.int(0, 9)} ${one.int(0, 9)}`],
  ['pairs from streams with like names', 100, () => `${one.int(0, 9)} ${other.int(0, 9)}`],
  ['first numbers of like seeds', 100, (index) => streamOf(`SEED${index}`).int(1, 100)],
  ['shuffles', 24, () => one.shuffle([1, 2, 3, 4]).join()],
])('spreads its %s evenly', (_, kinds, sample) => {
  expect(unevenness(times(20_000, sample), kinds)).toBeLessThan(4);
});

it('picks in proportion to weight, and never what weighs nothing', () => {
  const picks = times(10_000, () => one.weighted([0, 1, 3], (weight) => weight));
  expect(picks).not.toContain(0);
  expect(Math.abs(picks.filter((pick) => pick === 3).length - 7500)).toBeLessThan(200);
  expect(one.weighted([0], () => 0)).toBeUndefined();
  expect(() => one.weighted([0], () => -1)).toThrow('A weight is a number from 0 up');
});

it('moves no stream by drawing on another', () => {
  const busy = streamOf('A');
  busy.stream('shop').next();
  expect(busy.next()).toBe(streamOf('A').next());
});

it('gives the numbers that old saves and replays were made with', () => {
  const stream = streamOf('SEED');
  expect(times(4, () => stream.int(0, 999))).toMatchInlineSnapshot(`
    [
      416,
      430,
      260,
      933,
    ]
  `);
});
