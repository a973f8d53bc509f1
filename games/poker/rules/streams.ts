import { advance, firstUniform, hash, nextUniform } from './random.js';
import type { PokerState } from './state.js';

type Streams = Pick<PokerState, 'seed' | 'seedHash' | 'streams'>;

/** The next number of a named stream, from 0 up to 1. No stream affects another. */
export function draw(state: Streams, stream: string): number {
  const last = state.streams[stream];
  const next = advance(typeof last === 'number' ? last : hash(stream + state.seed));
  state.streams[stream] = next;
  return firstUniform((next + state.seedHash) / 2);
}

/** One of a list, by its position. An empty list uses no draw. */
export function pick<T>(state: Streams, stream: string, list: readonly T[]): T | undefined {
  return list.length > 0 ? list[Math.floor(draw(state, stream) * list.length)] : undefined;
}

/** The first entry at which the running sum of weights reaches the draw. */
export function pickByWeight<T>(
  state: Streams,
  stream: string,
  list: readonly T[],
  weightOf: (entry: T) => number,
): T | undefined {
  const weights = list.map((entry) => Math.max(0, weightOf(entry)));
  const goal = draw(state, stream) * weights.reduce((sum, weight) => sum + weight, 0);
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
  for (let i = list.length - 1; i > 0; i--, u = nextUniform()) {
    const j = Math.floor(u * (i + 1));
    const moved = list[i] as T;
    list[i] = list[j] as T;
    list[j] = moved;
  }
  return list;
}

export function oldestFirst<T extends { serial: number }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => a.serial - b.serial);
}
