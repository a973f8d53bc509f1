/**
 * The generator behind every draw: LuaJIT's Tausworthe generator, whose four 64-bit words are worked on as 32-bit
 * halves. It is seeded afresh for each draw or shuffle, so nothing here outlives a call into the rules.
 */
const words = new DataView(new ArrayBuffer(40));
/** After the four words comes their exclusive or, from which a value is read. */
const MIXED = 32;
const WARM_UP = 10;

/** A number from 0 up to 1 that depends on every character of `text + more`, which it saves joining. */
export function hash(text: string, more = ''): number {
  let n = 1;
  for (let i = text.length + more.length; i > 0; i--) {
    const code = i > text.length ? more.charCodeAt(i - text.length - 1) : text.charCodeAt(i - 1);
    n = (1.1239285023 / n) * code * Math.PI + Math.PI * i;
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
  fillWords(seed);
  turn(WARM_UP + 1);
  return uniform();
}

/** Seeds the generator, so that `nextUniform` gives its first value. */
export function seedGenerator(seed: number): void {
  fillWords(seed);
  turn(WARM_UP);
}

/** The generator's next value. */
export function nextUniform(): number {
  turn(1);
  return uniform();
}

function fillWords(seed: number): void {
  let d = seed;
  for (let offset = 0; offset < 32; offset += 8) {
    d = d * Math.PI + Math.E;
    words.setFloat64(offset, d);
  }
}

/**
 * In a step, each word z becomes (((z << q) ^ z) >> (k - s)) ^ ((z without its low 64 - k bits) << s). The four are
 * written out with their constants, so that the processor can work on them side by side.
 */
function turn(steps: number): void {
  let high1 = words.getInt32(0);
  let low1 = words.getInt32(4);
  let high2 = words.getInt32(8);
  let low2 = words.getInt32(12);
  let high3 = words.getInt32(16);
  let low3 = words.getInt32(20);
  let high4 = words.getInt32(24);
  let low4 = words.getInt32(28);
  for (let step = 0; step < steps; step++) {
    // k = 63, q = 31, s = 18
    let mixed = ((high1 << 31) | (low1 >>> 1)) ^ high1;
    high1 = (high1 << 18) | (low1 >>> 14);
    low1 = ((low1 & -2) << 18) ^ (mixed >>> 13);
    // k = 58, q = 19, s = 28
    mixed = ((high2 << 19) | (low2 >>> 13)) ^ high2;
    high2 = ((high2 << 28) | ((low2 & -64) >>> 4)) ^ (mixed >>> 30);
    low2 = (((low2 << 19) ^ low2) >>> 30) | (mixed << 2);
    // k = 55, q = 24, s = 7
    mixed = ((high3 << 24) | (low3 >>> 8)) ^ high3;
    high3 = (high3 << 7) | (low3 >>> 25);
    low3 = ((low3 & -512) << 7) ^ (mixed >>> 16);
    // k = 47, q = 21, s = 8
    mixed = ((high4 << 21) | (low4 >>> 11)) ^ high4;
    high4 = (high4 << 8) | (low4 >>> 24);
    low4 = ((low4 & -131072) << 8) ^ (mixed >>> 7);
  }
  keep(0, high1, low1);
  keep(8, high2, low2);
  keep(16, high3, low3);
  keep(24, high4, low4);
  keep(MIXED, high1 ^ high2 ^ high3 ^ high4, low1 ^ low2 ^ low3 ^ low4);
}

/** Apart from `turn`, which is too long to be inlined, and would allocate a number to return it. */
function uniform(): number {
  return ((words.getInt32(MIXED) & 0xfffff) * 2 ** 32 + words.getUint32(MIXED + 4)) / 2 ** 52;
}

function keep(offset: number, high: number, low: number): void {
  words.setInt32(offset, high);
  words.setInt32(offset + 4, low);
}
