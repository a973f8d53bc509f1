/** One installed copy of a mod, as the solver sees it. */
export interface Candidate {
  /** Candidates with one id are versions of one mod. */
  id: string;
  /** What loading it is worth. The solver finds the set that is worth most. */
  worth: number;
  needs: Need[];
  /** The needs that it meets. */
  meets: Need[];
  /** Groups of which at most one member loads: the versions of a mod, two mods in conflict, the conversions. */
  rivalries: Candidate[][];
}

/** A name and a range. All who ask for the same share one, which keeps the graph linear in size. */
export interface Need {
  providers: Candidate[];
}

/**
 * Admits each candidate once its needs are met, and returns them in that order.
 * Mods that need each other in a circle never get in.
 */
export function admit(
  open: readonly Candidate[],
  met: ReadonlySet<Need>,
  allow: (candidate: Candidate) => boolean = () => true,
): Candidate[] {
  const waiting = new Map<Need, { candidate: Candidate; lacking: number }[]>();
  const ready: Candidate[] = [];
  for (const candidate of open) {
    const waiter = { candidate, lacking: 0 };
    for (const need of candidate.needs) {
      if (met.has(need)) continue;
      waiter.lacking++;
      if (!waiting.get(need)?.push(waiter)) waiting.set(need, [waiter]);
    }
    if (waiter.lacking === 0) ready.push(candidate);
  }
  const admitted: Candidate[] = [];
  for (const candidate of ready) {
    if (!allow(candidate)) continue;
    admitted.push(candidate);
    for (const need of candidate.meets) {
      for (const waiter of waiting.get(need) ?? []) if (--waiter.lacking === 0) ready.push(waiter.candidate);
      waiting.delete(need);
    }
  }
  return admitted;
}

/** Those that could load if nobody had a rival, in the order given. */
export function supported(open: readonly Candidate[], met: ReadonlySet<Need>): Candidate[] {
  const admitted = new Set(admit(open, met));
  return open.filter((candidate) => admitted.has(candidate));
}
