/** The numbers with which a version starts. */
export function numbersOf(version: string): number[] {
  return /^v?(\d+(?:\.\d+)*)/i.exec(version.trim())?.[1]?.split('.').map(Number) ?? [];
}

/** Orders lists of numbers, the shorter padded with zeros. */
export function compareNumbers(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference) return Math.sign(difference);
  }
  return 0;
}

export function compareDotted(a: string, b: string): number {
  return compareNumbers(numbersOf(a), numbersOf(b));
}
