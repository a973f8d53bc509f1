import { admit, type Candidate, type Need } from './candidate.js';

/** A quick answer that is usually the best one: as much of `start` as fits, then whatever else does. */
export function firstComeFirstServed(
  open: readonly Candidate[],
  met: ReadonlySet<Need>,
  start: Candidate[],
): Candidate[] {
  const taken = new Set<Candidate[]>();
  const chosen = new Set<Candidate>();
  function take(candidate: Candidate): boolean {
    if (chosen.has(candidate)) return true;
    if (candidate.rivalries.some((group) => taken.has(group))) return false;
    for (const group of candidate.rivalries) taken.add(group);
    chosen.add(candidate);
    return true;
  }
  admit(start, met, take);
  return admit(open, met, take);
}

/** The version of each mod that is worth most. */
export function favourites(open: readonly Candidate[]): Candidate[] {
  const byId = new Map<string, Candidate>();
  for (const candidate of open) {
    if (candidate.worth > (byId.get(candidate.id)?.worth ?? 0)) byId.set(candidate.id, candidate);
  }
  return [...byId.values()];
}

/** The versions that remain if every one of these mods is to load. At least one of each does. */
export function ifAllLoad(open: readonly Candidate[], met: ReadonlySet<Need>): Candidate[] {
  const remaining = new Set(open);
  const versionsOf = new Map<string, Candidate[]>();
  for (const candidate of open)
    if (!versionsOf.get(candidate.id)?.push(candidate)) versionsOf.set(candidate.id, [candidate]);

  const providers = new Map<Need, Candidate[]>();
  /** For each mod that a candidate cannot do without, the versions that would do. */
  function demandsOf({ needs }: Candidate): Map<string, Candidate[]> {
    const demands = new Map<string, Candidate[]>();
    for (const need of needs) {
      if (met.has(need)) continue;
      if (!providers.has(need))
        providers.set(
          need,
          need.providers.filter((provider) => remaining.has(provider)),
        );
      const able = providers.get(need) ?? [];
      if (able[0] && able.every(({ id }) => id === able[0]?.id)) demands.set(able[0].id, able);
    }
    return demands;
  }

  const pending = new Set(versionsOf.keys());
  for (const id of pending) {
    pending.delete(id);
    const demands = (versionsOf.get(id) ?? []).map(demandsOf);
    for (const needed of demands[0]?.keys() ?? []) {
      if (!demands.every((demand) => demand.has(needed))) continue;
      const welcome = new Set(demands.flatMap((demand) => demand.get(needed) ?? []));
      const versions = versionsOf.get(needed) ?? [];
      const kept = versions.filter((version) => welcome.has(version));
      if (kept.length === 0 || kept.length === versions.length) continue;
      for (const version of versions) if (!welcome.has(version)) remaining.delete(version);
      versionsOf.set(needed, kept);
      pending.add(needed);
    }
  }
  return [...remaining];
}
