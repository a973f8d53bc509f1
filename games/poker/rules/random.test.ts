import fc from 'fast-check';
import { test } from 'vitest';
import { firstUniform, nextUniform, toThirteenDecimals } from './random.js';

const fraction = fc.integer({ min: 0, max: 2 ** 31 - 1 }).map((n) => (n * Math.SQRT2) % 1);

test('the quick rounding is the same as printing, near ties too', () => {
  const nearTie = fraction.map((x) => (Math.floor(x * 1e13) + 0.5) / 1e13);
  const same = (x) => toThirteenDecimals(x) === Number(x.toFixed(13));
  fc.assert(fc.property(fc.oneof(fraction, nearTie), same), { seed: 1, numRuns: 20_000 });
});

test('the generator on halves is the same as on whole 64-bit words', () => {
  const wholeWords = (seed) => {
    let d = seed;
    let mixed = 0n;
    for (const [k, q, s] of [
      [63n, 31n, 18n],
      [58n, 19n, 28n],
      [55n, 24n, 7n],
      [47n, 21n, 8n],
    ]) {
      d = d * Math.PI + Math.E;
      let [z] = new BigUint64Array(new Float64Array([d]).buffer);
      for (let step = 0; step < 12; step++) {
        z = BigInt.asUintN(64, (BigInt.asUintN(64, (z << q) ^ z) >> (k - s)) ^ ((z >> (64n - k)) << (64n - k + s)));
      }
      mixed ^= z;
    }
    return Number(BigInt.asUintN(52, mixed)) / 2 ** 52;
  };
  const same = (seed) => {
    firstUniform(seed);
    return nextUniform() === wholeWords(seed);
  };
  fc.assert(fc.property(fraction, same), { seed: 1 });
});
