import { advance, firstUniform, hash, nextUniform } from './random.js';
import type { PokerState } from './state.js';
import { stand } from './witness.js';

type Streams = Pick<PokerState, 'seed' | 'seedHash' | 'streams'>;

/** By serial, one more than an item's position. All zero between calls of `oldestFirst`. */
const SLOTS = Array.from({ length: 2048 }, () => 0);

/** The next number of a named stream, from 0 up to 1. No stream affects another. */
export function draw(state: Streams, stream: string): number {
  if (stand.witness) return stand.witness.draw();
  const last = state.streams[stream];
  const next = advance(typeof last === 'number' ? last : hash(stream + state.seed));
  state.streams[stream] = next;
  return firstUniform((next + state.seedHash) / 2);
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
  let sum = 0;
  return list.find((_, index) => {
    sum += weights[index] ?? 0;
    return sum >= goal && sum > 0;
  });
}

/** A shuffled copy. The order that the items were in makes no difference. */
export function shuffled<T extends { serial: number }>(state: Streams, stream: string, items: readonly T[]): T[] {
  const list = oldestFirst(items);
  let u = draw(state, stream);
  for (let i = list.length - 1; i > 0; i--, u = stand.witness?.draw() ?? nextUniform()) {
    const j = Math.floor(u * (i + 1));
    const moved = list[i] as T;
    list[i] = list[j] as T;
    list[j] = moved;
  }
  return list;
}

/** A copy in the order of making. Serials lie close together, so dropping each into its slot beats comparing them. */
export function oldestFirst<T extends { serial: number }>(items: readonly T[]): T[] {
  const list = items.slice();
  let first = SLOTS.length;
  for (let index = 0; index < items.length; index++) {
    const { serial } = items[index] as T;
    if (SLOTS[serial] !== 0) {
      SLOTS.fill(0);
      return list.sort((a, b) => a.serial - b.serial);
    }
    SLOTS[serial] = index + 1;
    first = Math.min(first, serial);
  }
  for (let serial = first, placed = 0; placed < list.length; serial++) {
    const slot = SLOTS[serial];
    if (!slot) continue;
    list[placed++] = items[slot - 1] as T;
    SLOTS[serial] = 0;
  }
  return list;
}
