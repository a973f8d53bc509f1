import type { Score } from './view-types.js';

type Parts = [mantissa: number, exponent: number];

/** The sum of two scores, however large. */
export function plus(a: Score, b: Score): Score {
  if (typeof a === 'number' && typeof b === 'number' && Number.isFinite(a + b)) return a + b;
  const [[m, e], [n, f]] = [partsOf(a), partsOf(b)];
  const top = Math.max(e, f);
  return scoreOf(m * 10 ** (e - top) + n * 10 ** (f - top), top);
}

/** The product of two scores, however large. */
export function times(a: Score, b: Score): Score {
  if (typeof a === 'number' && typeof b === 'number' && Number.isFinite(a * b)) return a * b;
  const [[m, e], [n, f]] = [partsOf(a), partsOf(b)];
  return scoreOf(m * n, e + f);
}

/** Rounds a score down to a whole number. */
export function floor(score: Score): Score {
  return typeof score === 'number' ? Math.floor(score) : score;
}

/** Whether a score is at least as large as another. */
export function reaches(score: Score, target: Score): boolean {
  if (typeof score === 'number' && typeof target === 'number') return score >= target;
  return partsOf(plus(score, times(target, -1)))[0] >= 0;
}

/** `mantissa` × 10 to the power `exponent`, as a number whenever it fits in one. */
export function scoreOf(mantissa: number, exponent: number): Score {
  const [m, shift] = partsOf(mantissa);
  const written = `${m}e${BigInt(exponent + shift)}`;
  return Number.isFinite(Number(written)) ? Number(written) : written;
}

function partsOf(score: Score): Parts {
  const [mantissa, exponent] = (typeof score === 'number' ? score.toExponential() : score).split('e');
  return [Number(mantissa), Number(exponent)];
}
