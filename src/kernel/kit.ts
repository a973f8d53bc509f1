import type { AssetsApi } from './assets.js';
import { freeze, isRecord } from './data.js';
import { clone, contains, equal, merge } from './kit-data.js';
import { convert, number } from './kit-values.js';
import type { Random } from './random.js';
import { SelectCase } from './select-case.js';

/** Every mod gets these same functions, so they are frozen. Being arrows, they have no prototype to write on. */
const SHARED = freeze({ clone, equal, merge, contains, convert, number, SelectCase });

interface RandomOptions {
  min?: number;
  max?: number;
  float?: boolean;
}

interface EitherOptions {
  /** One for each item. */
  weights?: readonly number[];
  /** Makes `null` a result too, one time in as many as there are items and one. */
  null?: boolean;
}

/** Small tools for data, chance, text and numbers. */
export interface Kit extends Readonly<typeof SHARED> {
  /** From the mod's stream: a fraction below 1, a whole number from 0 to `max`, or one from `min` to `max`. */
  random(maxOrOptions?: number | RandomOptions): number;
  random(min: number, max: number, float?: boolean): number;
  /** One of the items, from the mod's stream. Nothing when there are none. */
  either<T>(items: readonly T[], options?: EitherOptions & { null?: false }): T | undefined;
  either<T>(items: readonly T[], options: EitherOptions): T | null | undefined;
  either<T>(...items: [T, ...T[]]): T;
  either<T>(...itemsAndOptions: [...T[], EitherOptions]): T | null | undefined;
  /** The id of a declared image, by its name or by its path in the mod, or false when there is none. It can be awaited. */
  loadImage(nameOrPath: string): string | false;
}

/** `declared` is the manifest's table of assets. */
export function createKit(random: Random, assets: AssetsApi, declared: Record<string, string> = {}): Kit {
  return {
    ...SHARED,
    random: (first?: number | RandomOptions, second?: number, float?: boolean) => {
      if (typeof first === 'object') return between(random, first);
      return between(random, second === undefined ? { max: first, float } : { min: first, max: second, float });
    },
    either: ((...given: unknown[]) => either(random, given)) as Kit['either'],
    loadImage: (wanted) => {
      const path = String(wanted).replaceAll('\\', '/').replace(/^\.\//, '');
      const name = Object.keys(declared).find((key) => declared[key] === path) ?? path;
      return assets.has(name) && assets.id(name);
    },
  };
}

function between(random: Random, options: RandomOptions): number {
  const { min = 0, max = 1 } = options;
  if (!Number.isFinite(min) || !Number.isFinite(max)) throw new RangeError(`No number lies from ${min} to ${max}.`);
  const [low, high] = [Math.min(min, max), Math.max(min, max)];
  const float = options.float || (options.min === undefined && options.max === undefined);
  return float ? low + random.next() * (high - low) : random.int(low, high);
}

function either(random: Random, given: unknown[]): unknown {
  const last = given.at(-1);
  const listed = Array.isArray(given[0]) && (given.length === 1 || (given.length === 2 && !Array.isArray(last)));
  const named = isRecord(last) && ('weights' in last || 'null' in last);
  const hasOptions = given.length > 1 && (listed || named);
  const { weights, null: orNull }: EitherOptions = (hasOptions && last) || {};
  const items = listed ? (given[0] as unknown[]) : given.slice(0, hasOptions ? -1 : undefined);
  if (weights && weights.length !== items.length) {
    throw new RangeError(`There are ${items.length} items, but ${weights.length} weights.`);
  }
  if (orNull && random.chance(1 / (items.length + 1))) return null;
  if (!weights) return random.pick(items);
  return random.weighted([...items.entries()], ([index]) => weights[index] ?? 0)?.[1];
}
