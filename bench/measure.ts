/** One target, and how this run did against it. */
export interface Row {
  name: string;
  ratio: number;
  target: number;
  met: boolean;
  /** The figures behind the ratio. */
  detail: string;
}

interface Comparison {
  ours: number;
  baseline: number;
  unit: string;
}

/** Reports a cost that should be at most `target` times its baseline. */
export function atMost(target: number, name: string, comparison: Comparison): void {
  report(target, name, comparison, (ratio) => ratio <= target);
}

/** Reports a rate that should be at least `target` times its baseline. */
export function atLeast(target: number, name: string, comparison: Comparison): void {
  report(target, name, comparison, (ratio) => ratio >= target);
}

function report(target: number, name: string, comparison: Comparison, meets: (ratio: number) => boolean): void {
  const { ours, baseline, unit } = comparison;
  const ratio = ours / baseline;
  const detail = `${Number(ours.toPrecision(3))} ${unit} against ${Number(baseline.toPrecision(3))} ${unit}`;
  process.send?.({ name, ratio: Number(ratio.toPrecision(3)), target, met: meets(ratio), detail } satisfies Row);
}

/** The milliseconds of each task's fastest round, since a busy machine only ever adds time. The tasks take turns. */
export async function race<Name extends string>(
  tasks: Record<Name, () => unknown>,
  { rounds = 15, warmUp = 3, collect = false } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => unknown>(tasks).map(([name, task]) => ({ name, task, times: [] as number[] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { task, times } of entries) {
      if (collect) globalThis.gc?.();
      const start = performance.now();
      await task();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, Math.min(...times)])) as Record<Name, number>;
}
