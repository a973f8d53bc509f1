/** "30 of 50". A mod may give more than the maximum, which then reads as a surplus. */
export function gauge(value: number, max: number): string {
  return value > max ? `${max} of ${max}, plus ${value - max}` : `${value} of ${max}`;
}
