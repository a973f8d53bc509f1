/** Does some work now and after each pause, until the function that it gives has been called and has resolved. */
export function every(ms: number, work: () => Promise<void>, report: (error: unknown) => void): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  async function round(): Promise<void> {
    await work().catch(report);
    if (stopped) return;
    timer = setTimeout(() => {
      working = round();
    }, ms);
  }
  let working = round();
  return () => {
    stopped = true;
    clearTimeout(timer);
    return working;
  };
}
