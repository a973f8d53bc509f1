import type { World } from './world.js';

/** A stream of chance that follows from the run's seed. Streams are independent: drawing on one moves no other. */
export interface Random {
  /** From 0 up to, but not including, 1. */
  next(): number;
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** True with this probability, from 0 to 1. */
  chance(probability: number): boolean;
  pick<T>(items: readonly T[]): T | undefined;
  /** One item, each as likely as its weight. Nothing when no weight is above zero. */
  weighted<T>(items: readonly T[], weightOf: (item: T) => number): T | undefined;
  /** A shuffled copy. */
  shuffle<T>(items: readonly T[]): T[];
  /** Another stream, named within this one. */
  stream(name: string): Random;
}

/** Gives the next number of the stream with this name. `probability` is given when that number decides a chance. */
export type Source = (stream: string, probability?: number) => number;

/** Stands in for every stream. A chance comes up when the number is below its `probability`. */
export type Dice = (probability?: number) => number;

export function createRandom(source: Source, name: string): Random {
  const next = (): number => source(name);
  const int = (min: number, max: number): number => {
    const [low, high] = [Math.ceil(min), Math.floor(max)];
    if (!(low <= high && Number.isFinite(high - low)))
      throw new RangeError(`No whole number lies from ${min} to ${max}.`);
    return low + Math.floor(next() * (high - low + 1));
  };
  return {
    next,
    int,
    chance: (probability) => source(name, probability) < probability,
    pick: (items) => (items.length === 0 ? undefined : items[int(0, items.length - 1)]),
    weighted: (items, weightOf) => {
      const weights = items.map((item) => checkWeight(weightOf(item)));
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      if (total === 0) return undefined;
      let left = next() * total;
      for (const [index, weight] of weights.entries()) {
        left -= weight;
        if (left < 0) return items[index];
      }
      // Rounding can leave a sliver past the last weight.
      return items[weights.findLastIndex((weight) => weight > 0)];
    },
    shuffle: <T>(items: readonly T[]): T[] => {
      const shuffled = [...items];
      for (let last = shuffled.length - 1; last > 0; last--) {
        const other = int(0, last);
        [shuffled[last], shuffled[other]] = [shuffled[other] as T, shuffled[last] as T];
      }
      return shuffled;
    },
    stream: (inner) => createRandom(source, `${name}/${inner}`),
  };
}

export function checkWeight(weight: number): number {
  if (!(Number.isFinite(weight) && weight >= 0)) throw new RangeError(`A weight is a number from 0 up, not ${weight}.`);
  return weight;
}

/**
 * The next number of a stream. It is a hash of the seed, the stream's name and how many numbers it has given, so that
 * a stream's whole state is that count, and a copy of the world with another seed has another future.
 */
export function draw({ seed, draws }: Pick<World, 'seed' | 'draws'>, stream: string): number {
  const count = draws[stream] ?? 0;
  draws[stream] = count + 1;
  let high = 0x9e3779b9;
  let low = 0x7f4a7c15;
  const text = `${seed}\n${stream}\n${count}`;
  for (let index = 0; index < text.length; index++) {
    high = mix(high ^ text.charCodeAt(index));
    low = mix(low + high);
  }
  return ((mix(high ^ low) >>> 5) * 2 ** 26 + (low >>> 6)) / 2 ** 53;
}

/** Spreads each bit of a word over all 32, with the constants of MurmurHash3's finaliser. */
function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
