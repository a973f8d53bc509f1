import { contextOf, type Valued } from './holders.js';
import type { Hook } from './hooks.js';
import type { PoolEntry, Weighing } from './poll-types.js';
import { derived, type PokerRun } from './run.js';
import { pickByWeight } from './streams.js';

export const STANDARD_WEIGHT = 10;
/** Keeps the sum of a pool finite. */
const HEAVIEST = 1e15;

export interface Weighed extends Valued {
  readonly weight?: number | undefined;
  readonly weigh?: Hook<undefined, { weight: number }, number> | undefined;
}

const declared = derived((entries: readonly Weighed[]) => ({
  weights: entries.map(({ weight = STANDARD_WEIGHT }) => weight),
  fixed: entries.every(({ weigh }) => !weigh),
}));

/** The weight of each entry: its own or the one in `start`, through its `weigh` hook, then the event `weighing`. */
export function weightsOf(
  run: PokerRun,
  types: readonly string[],
  entries: readonly Weighed[],
  start?: readonly number[],
): readonly number[] {
  const { weights, fixed } = declared(entries);
  const given = start ?? weights;
  const own = fixed ? given : entries.map((entry, index) => ownWeight(run, entry, given[index] ?? 0));
  const scales = new Scales(types, entries, own);
  run.fire.weighing(scales);
  return scales.read();
}

/** Whether weights make no difference. Such a pool is picked from by position, which is what seeds depend on. */
export function isEven(weights: readonly number[]): boolean {
  const first = weights[0];
  for (let index = 1; index < weights.length; index++) if (weights[index] !== first) return false;
  return first !== 0;
}

/** One entry, by the weights that `weightsOf` gives. */
export function pickWeighed<T extends Weighed>(
  run: PokerRun,
  type: string,
  stream: string,
  entries: readonly T[],
  start?: readonly number[],
): T | undefined {
  return pickByWeight(run.state, stream, entries, weightsOf(run, [type], entries, start));
}

function ownWeight(run: PokerRun, entry: Weighed, weight: number): number {
  return entry.weigh ? usable(entry.weigh({ ...contextOf(run, entry, undefined), weight }) ?? weight) : weight;
}

function usable(weight: unknown): number {
  return typeof weight === 'number' && weight > 0 ? Math.min(weight, HEAVIEST) : 0;
}

/** Makes `pool` only when a handler reads it, so that a pick costs next to nothing while no mod listens. */
class Scales implements Weighing {
  readonly types: readonly string[];
  readonly #entries: readonly Weighed[];
  readonly #weights: readonly number[];
  #pool: PoolEntry[] | undefined;

  constructor(types: readonly string[], entries: readonly Weighed[], weights: readonly number[]) {
    this.types = types;
    this.#entries = entries;
    this.#weights = weights;
  }

  get pool(): PoolEntry[] {
    this.#pool ??= this.#entries.map(({ id }, index) => ({ key: id, weight: this.#weights[index] ?? 0 }));
    return this.#pool;
  }

  read(): readonly number[] {
    if (!this.#pool) return this.#weights;
    const byKey = new Map(this.#pool.map((entry) => [entry?.key, entry?.weight]));
    return this.#entries.map(({ id }) => usable(byKey.get(id)));
  }
}
