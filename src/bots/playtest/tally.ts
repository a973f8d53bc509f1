import { sortBy } from 'es-toolkit';
import { keyOf, type Trial } from './requests.js';
import type { JobResult, Pairs, Sighting } from './types.js';

const SUMS = ['pairs', 'with', 'without', 'squares', 'winsWith', 'winsWithout'] as const;

/** Adds up runs, or the results of jobs. The order makes no difference, and its size does not grow with their number. */
export class Tally {
  readonly #counts = { runs: 0, actions: 0, won: 0, lost: 0 };
  readonly #sightings = new Map<string, Sighting>();
  readonly #played = new Map<string, number>();
  readonly #fired = new Set<string>();
  readonly #pairs = new Map<string, Pairs>();

  count({ moves, outcome, played = [], fired = [] }: Trial): void {
    const counts = { runs: 1, actions: moves, won: Number(outcome === 'won'), lost: Number(outcome === 'lost') };
    this.add({ ...counts, played: Object.fromEntries(played.map((key) => [key, 1])), fired, sightings: [], pairs: [] });
  }

  add(result: Omit<JobResult, 'id'>): void {
    for (const name of ['runs', 'actions', 'won', 'lost'] as const) this.#counts[name] += result[name];
    for (const [key, runs] of Object.entries(result.played)) this.#played.set(key, (this.#played.get(key) ?? 0) + runs);
    for (const name of result.fired) this.#fired.add(name);
    for (const sighting of result.sightings) this.see(sighting);
    for (const pairs of result.pairs) this.pair(pairs);
  }

  see(sighting: Sighting): void {
    const known = this.#sightings.get(sighting.signature);
    const both = known ? [known, sighting] : [sighting];
    const [shortest = sighting] = sortBy(both, ['moves', ({ outing }) => JSON.stringify(outing)]);
    this.#sightings.set(sighting.signature, { ...shortest, times: sighting.times + (known?.times ?? 0) });
  }

  pair(pairs: Pairs): void {
    const known = this.#pairs.get(keyOf(pairs));
    if (known) for (const name of SUMS) known[name] += pairs[name];
    else this.#pairs.set(keyOf(pairs), { ...pairs });
  }

  result(id: string): JobResult {
    return {
      id,
      ...this.#counts,
      sightings: sortBy([...this.#sightings.values()], ['signature']),
      played: Object.fromEntries(sortBy([...this.#played], [([key]) => key])),
      fired: [...this.#fired].sort(),
      pairs: sortBy([...this.#pairs.values()], ['mod', 'kind', 'id']),
    };
  }
}
