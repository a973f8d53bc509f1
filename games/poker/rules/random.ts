/**
 * The generator behind every draw: LuaJIT's Tausworthe generator, whose four 64-bit words are worked on as 32-bit
 * halves. It is seeded afresh for each draw or shuffle, so nothing here outlives a call into the rules.
 */
const words = new DataView(new ArrayBuffer(32));
const WARM_UP = 10;

/** A number from 0 up to 1 that depends on every character of the text. */
export function hash(text: string): number {
  let n = 1;
  for (let i = text.length; i > 0; i--) {
    n = (1.1239285023 / n) * text.charCodeAt(i - 1) * Math.PI + Math.PI * i;
    n -= Math.floor(n);
  }
  // A rare text divides by zero on the way, and the state may hold only finite numbers.
  return n || 0;
}

/** The state that a stream has after one more draw. */
export function advance(state: number): number {
  const grown = 2.134453429141 + state * 1.72431234;
  return toThirteenDecimals(grown - Math.floor(grown));
}

/** The same as printing with 13 decimals and parsing, which is needed only close to a tie. */
export function toThirteenDecimals(fraction: number): number {
  const scaled = fraction * 1e13;
  const rounded = Math.round(scaled);
  return Math.abs(scaled - rounded) < 0.498 ? rounded / 1e13 : Number(fraction.toFixed(13));
}

/** Seeds the generator and returns its first value. */
export function firstUniform(seed: number): number {
  let d = seed;
  for (let offset = 0; offset < 32; offset += 8) {
    d = d * Math.PI + Math.E;
    words.setFloat64(offset, d);
  }
  return uniformAfter(WARM_UP + 1);
}

/** The value that follows `firstUniform`, or the last call of this. */
export function nextUniform(): number {
  return uniformAfter(1);
}

function uniformAfter(steps: number): number {
  step(0, 63, 31, 18, steps);
  step(8, 58, 19, 28, steps);
  step(16, 55, 24, 7, steps);
  step(24, 47, 21, 8, steps);
  const high = words.getInt32(0) ^ words.getInt32(8) ^ words.getInt32(16) ^ words.getInt32(24);
  const low = words.getInt32(4) ^ words.getInt32(12) ^ words.getInt32(20) ^ words.getInt32(28);
  return ((high & 0xfffff) * 2 ** 32 + (low >>> 0)) / 2 ** 52;
}

/** z becomes (((z << q) ^ z) >> (k - s)) ^ ((z without its low 64 - k bits) << s). */
function step(offset: number, k: number, q: number, s: number, steps: number): void {
  let high = words.getInt32(offset);
  let low = words.getInt32(offset + 4);
  const down = k - s;
  const mask = -1 << (64 - k);
  for (let i = 0; i < steps; i++) {
    const mixedHigh = ((high << q) | (low >>> (32 - q))) ^ high;
    const mixedLow = (low << q) ^ low;
    const kept = low & mask;
    high = ((high << s) | (kept >>> (32 - s))) ^ (down < 32 ? mixedHigh >>> down : 0);
    low = (kept << s) ^ (down < 32 ? (mixedLow >>> down) | (mixedHigh << (32 - down)) : mixedHigh >>> (down - 32));
  }
  words.setInt32(offset, high);
  words.setInt32(offset + 4, low);
}
