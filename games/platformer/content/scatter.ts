/** A fraction that looks random and is always the same for the same numbers, so that scenery holds still. */
export function scatter(a: number, b = 0): number {
  const mixed = Math.imul(a + 71, 0x9e3779b1) ^ Math.imul(b + 13, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
}
