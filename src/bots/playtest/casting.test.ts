import { expect, test } from 'vitest';
import { castFor } from './casting.js';

const mod = (id, more = {}) => ({ id, depends: [], provides: [], ...more });
const BASE = mod('base', { base: true });
const CONVERSION = [mod('library'), mod('moon', { conversion: true, depends: ['library'] })];
const pieceOf = (mod) => ({ kind: 'items', id: `${mod}:thing`, mod });
const casts = (bundles, pieces) =>
  [0, 1, 2, 3, 4, 5].map((number) => castFor(number, { off: [], pieces }, { bundles, seed: 'S' }));

test('a conversion joins every third run, and those that its pieces lead', () => {
  const played = casts([BASE, ...CONVERSION, mod('hats')], [pieceOf('hats'), pieceOf('moon')]);
  expect(played.map(({ off }) => off.join())).toEqual(['', '', 'moon', '', 'moon', '']);
  expect(played[2].pieces).toEqual([pieceOf('hats')]);
});

test('a conversion plays every run when all the other mods belong with it', () => {
  const played = casts([BASE, ...CONVERSION, mod('craters', { depends: ['moon'] })], []);
  expect(played.flatMap(({ off }) => off)).toEqual([]);
});
