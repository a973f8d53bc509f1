/** The first item with the highest worth. */
export function best<T>(items: readonly T[], worthOf: (item: T) => number): T | undefined {
  let found: T | undefined;
  let most = Number.NEGATIVE_INFINITY;
  for (const item of items) {
    const worth = worthOf(item);
    if (found === undefined || worth > most) [found, most] = [item, worth];
  }
  return found;
}

export function sum<T>(items: readonly T[], worthOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += worthOf(item);
  return total;
}
