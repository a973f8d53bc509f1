import { expect, test } from 'vitest';
import { baseTarget } from './blinds.js';
import { plus, reaches, times } from './score.js';

test('scores go past what a double holds, and come back', () => {
  expect(times(2e300, 3e200)).toBe('6e500');
  expect(plus('6e500', '5e500')).toBe('1.1e501');
  expect(plus('6e500', 1)).toBe('6e500');
  expect(times('6e500', 1e-300)).toBe(6e200);
  expect(times('6e500', 0)).toBe(0);
});

test('scores of any size compare', () => {
  expect([reaches('1e400', 1e308), reaches('1e400', '1e400'), reaches('2e400', '1e401'), reaches(0, '1e400')]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('targets keep two digits in endless play', () => {
  const bases = [300, 800, 2000, 5000, 11000, 20000, 35000, 50000];
  expect([0, 8, 9, 10, 11, 12].map((ante) => baseTarget(bases, ante))).toEqual([100, 5e4, 11e4, 56e4, 72e5, 3e8]);
  expect(baseTarget(bases, 39)).toMatch(/^\d(\.\d)?e309$/);
});
