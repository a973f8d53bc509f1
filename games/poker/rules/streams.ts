import { shuffledBy } from './ordering.js';
import { advance, firstUniform, hash, nextUniform, seedGenerator } from './random.js';
import type { PokerState } from './state.js';
import { stand } from './witness.js';

type Streams = Pick<PokerState, 'seed' | 'seedHash' | 'streams'>;

/** Streams that have not been drawn on. Kept as a hash table, since every run names them in another order. */
export function freshStreams(): PokerState['streams'] {
  return Object.setPrototypeOf(Object.create(null), Object.prototype);
}

/** The next number of a named stream, from 0 up to 1. No stream affects another. */
export function draw(state: Streams, stream: string): number {
  return stand.witness ? stand.witness.draw() : firstUniform(nextSeed(state, stream));
}

/** One of a list, by its position. An empty list uses no draw. */
export function pick<T>(state: Streams, stream: string, list: readonly T[]): T | undefined {
  return list.length > 0 ? list[Math.floor(draw(state, stream) * list.length)] : undefined;
}

/** One of a list, by the weight at the same position. */
export function pickByWeight<T>(
  state: Streams,
  stream: string,
  list: readonly T[],
  weights: readonly number[],
): T | undefined {
  return entryAt(draw(state, stream), list, weights);
}

/** The first entry at which the running sum of weights reaches this share of the whole. */
export function entryAt<T>(share: number, list: readonly T[], weights: readonly number[]): T | undefined {
  const goal = share * weights.reduce((sum, weight) => sum + weight, 0);
  for (let index = 0, sum = 0; index < list.length; index++) {
    sum += weights[index] ?? 0;
    if (sum >= goal && sum > 0) return list[index];
  }
  return undefined;
}

/** A shuffled copy. The order that the items were in makes no difference. */
export function shuffled<T extends { serial: number }>(state: Streams, stream: string, items: readonly T[]): T[] {
  const { witness } = stand;
  if (witness) return shuffledBy(items, () => witness.draw());
  seedGenerator(nextSeed(state, stream));
  return shuffledBy(items, nextUniform);
}

function nextSeed(state: Streams, stream: string): number {
  const last = state.streams[stream];
  const next = advance(typeof last === 'number' ? last : hash(stream, state.seed));
  state.streams[stream] = next;
  return (next + state.seedHash) / 2;
}
