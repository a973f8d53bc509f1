import { type Candidate, type Need, supported } from './candidate.js';
import { favourites, firstComeFirstServed, ifAllLoad } from './guess.js';

export interface Solution {
  chosen: Candidate[];
  /** Candidates among which the search was cut short. Those chosen work together, but a better set may exist. */
  unsettled: Candidate[];
}

/** Effort is counted in links followed, never in time, so that every machine gets the same answer. */
const SHARED_EFFORT = 3_000_000;
const EFFORT_PER_CANDIDATE = 300;
const MAX_DEPTH = 200;

/**
 * Chooses what to load, by branch and bound. What has no rival is settled at once, and the rest falls apart
 * into groups that cannot affect each other, so only real disputes are searched. Earlier candidates win ties.
 */
export function solve(candidates: readonly Candidate[]): Solution {
  const met = new Set<Need>();
  let effort = SHARED_EFFORT;
  let cutShort = false;

  function best(open: readonly Candidate[], depth: number, unsettled?: Candidate[][]): Candidate[] {
    for (const { needs, meets, rivalries } of open) effort -= 1 + needs.length + meets.length + rivalries.length;
    const viable = supported(open, met);
    const disputes = disputesAmong(viable);
    const undisputed = viable.filter((candidate) => !candidate.rivalries.some((group) => disputes.has(group)));
    const sure = supported(undisputed, met);
    const newlyMet = sure.flatMap(({ meets }) => meets.filter((need) => !met.has(need) && met.add(need)));
    const settled = new Set(sure);
    const rest = viable.filter((candidate) => !settled.has(candidate));
    const chosen = independentGroups(rest, met).flatMap((group) => {
      if (unsettled) [effort, cutShort] = [Math.max(effort, 0) + EFFORT_PER_CANDIDATE * group.length, false];
      const result = branch(group, disputes, depth);
      if (cutShort) unsettled?.push(group);
      return result;
    });
    for (const need of newlyMet) met.delete(need);
    return sure.concat(chosen);
  }

  function branch(group: Candidate[], disputes: Set<Candidate[]>, depth: number): Candidate[] {
    const hopeful = favourites(ifAllLoad(group, met));
    let result = firstComeFirstServed(group, met, hopeful);
    if (worthOf(result) === worthOf(hopeful) || worthOf(result) === ceilingOf(group)) return result;
    const pivot = mostEntangled(group, disputes, met);
    const rivals = new Set(pivot.rivalries.flat());
    const withPivot = group.filter((candidate) => candidate === pivot || !rivals.has(candidate));
    for (const open of [withPivot, group.filter((candidate) => candidate !== pivot)]) {
      if (ceilingOf(open) <= worthOf(result)) continue;
      if (effort <= 0 || depth >= MAX_DEPTH) {
        cutShort = true;
        return firstComeFirstServed(group, met, result);
      }
      const found = best(open, depth + 1);
      if (worthOf(found) > worthOf(result)) result = found;
    }
    return result;
  }

  const unsettled: Candidate[][] = [];
  const chosen = best(candidates, 0, unsettled);
  // A search that was cut short may have left room, which is filled here.
  return {
    chosen: unsettled.length ? firstComeFirstServed(candidates, met, chosen) : chosen,
    unsettled: unsettled.flat(),
  };
}

function worthOf(chosen: readonly Candidate[]): number {
  return chosen.reduce((sum, { worth }) => sum + worth, 0);
}

/** No choice among these is worth more: of each rivalry that is counted, only the best member can load. */
function ceilingOf(open: readonly Candidate[]): number {
  const disputes = disputesAmong(open);
  const tops = new Map<Candidate | Candidate[], number>();
  for (const candidate of open) {
    const key = candidate.rivalries.find((group) => disputes.has(group)) ?? candidate;
    tops.set(key, Math.max(tops.get(key) ?? 0, candidate.worth));
  }
  return [...tops.values()].reduce((sum, worth) => sum + worth, 0);
}

/** The rivalries that have two or more members among these. */
function disputesAmong(open: readonly Candidate[]): Set<Candidate[]> {
  const seen = new Set<Candidate[]>();
  const disputes = new Set<Candidate[]>();
  for (const { rivalries } of open) for (const group of rivalries) (seen.has(group) ? disputes : seen).add(group);
  return disputes;
}

/** The disputed candidate on which most hangs. Deciding it first splits the rest soonest. */
function mostEntangled(group: Candidate[], disputes: Set<Candidate[]>, met: ReadonlySet<Need>): Candidate {
  const demand = new Map<Need, number>();
  for (const { needs } of group)
    for (const need of needs) if (!met.has(need)) demand.set(need, (demand.get(need) ?? 0) + 1);
  const ranked = group.map((candidate, index) => {
    const rivalries = candidate.rivalries.filter((rivalry) => disputes.has(rivalry)).length;
    const links = rivalries && candidate.meets.reduce((sum, need) => sum + (demand.get(need) ?? 0), rivalries);
    // Among equals the middle one, which halves a chain.
    return { candidate, rank: links - Math.abs(index / group.length - 0.5) };
  });
  return ranked.reduce((a, b) => (b.rank > a.rank ? b : a)).candidate;
}

/** Splits candidates into groups that share no rivalry and no open need, each in the order given. */
function independentGroups(open: readonly Candidate[], met: ReadonlySet<Need>): Candidate[][] {
  const wanted = new Set(open.flatMap(({ needs }) => needs.filter((need) => !met.has(need))));
  const linksOf = ({ rivalries, needs, meets }: Candidate): object[] => [
    ...rivalries,
    ...[...needs, ...meets].filter((need) => wanted.has(need)),
  ];
  const linked = new Map<object, Candidate[]>();
  for (const candidate of open) {
    for (const link of linksOf(candidate)) if (!linked.get(link)?.push(candidate)) linked.set(link, [candidate]);
  }

  const groupOf = new Map<Candidate, Candidate[]>();
  const groups: Candidate[][] = [];
  for (const candidate of open) {
    if (groupOf.get(candidate)?.push(candidate)) continue;
    const group = [candidate];
    groups.push(group);
    const reached = new Set(group);
    for (const member of reached) {
      groupOf.set(member, group);
      for (const link of linksOf(member)) {
        for (const other of linked.get(link) ?? []) reached.add(other);
        linked.delete(link);
      }
    }
  }
  return groups;
}
