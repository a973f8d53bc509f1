import { expect, it } from 'vitest';
import { compare, satisfies } from './sugarcube-versions.js';

it.each([
  ['1.2.0.0', '1.2', true],
  ['0.4.2.7', '=0.4.2.7', true],
  ['0.4.2.8', '0.4.2.7', false],
  ['1.10', '^1.2', true],
  ['2.0', '^1.2', false],
  ['1.1.9', '^1.2', false],
  ['0.3.9', '^0.3.1', true],
  ['0.4', '^0.3.1', false],
  ['2.5', '^1.6.1||^2.0.0', true],
  ['1.5', '>=1 && <2', true],
  ['2', '>=1 && <2', false],
  ['2', '<=2', true],
  ['2', '>2', false],
  ['1.0+build', '>=1.0', false],
  ['1.5', '>=1 <2', false],
  ['1.5', '*', false],
  ['1.5', '~1.5', false],
  ['1.5', 'v1.5', false],
])('%s in %s is %s', (version, range, expected) => {
  expect(satisfies(version, range)).toBe(expected);
});

it('orders by numbers, then suffixes as text, below the plain version', () => {
  const ordered = ['nightly', '1.0-a10', '1.0-a9', '1.0+b', '1.0', '1.0.0.1', '1.2', '1.10'];
  expect(ordered.toReversed().sort(compare)).toEqual(ordered);
});
