/** Says whether something of this cost may happen now. `most` is allowed in `seconds`, and may come at once. */
export function rateLimit(most: number, seconds = 1): (cost?: number) => boolean {
  let allowance = most;
  let last = performance.now();
  return (cost = 1) => {
    const now = performance.now();
    allowance = Math.min(most, allowance + ((now - last) / 1000 / seconds) * most);
    last = now;
    if (allowance < cost) return false;
    allowance -= cost;
    return true;
  };
}
