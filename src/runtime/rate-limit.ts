/** Says whether something of this cost may happen now. A second's worth may come at once. */
export function rateLimit(aSecond: number): (cost?: number) => boolean {
  let allowance = aSecond;
  let last = performance.now();
  return (cost = 1) => {
    const now = performance.now();
    allowance = Math.min(aSecond, allowance + ((now - last) / 1000) * aSecond);
    last = now;
    if (allowance < cost) return false;
    allowance -= cost;
    return true;
  };
}
