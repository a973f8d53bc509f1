import { assertPlain, copy, freeze } from './data.js';
import type { Optional } from './declarations.js';
import { checkWeight, type Random } from './random.js';
import { Ranked, undoOf } from './ranked.js';
import type { Scope, Undo } from './scope.js';
import type { Stage } from './stage.js';

/** Draws from a weighted pool. */
export interface PoolReader<T> {
  /** What is in the pool, with the weights as they stand. */
  items(): { item: T; weight: number }[];
  /** One item, or nothing when the pool is empty. */
  draw(filter?: (item: T) => boolean): T | undefined;
  /** Up to `count` different items. */
  drawMany(count: number, filter?: (item: T) => boolean): T[];
}

/** A weighted pool of plain data, shared by the game and every mod that uses its name. */
export interface Pool<T> extends PoolReader<T> {
  add(item: T, weight?: number): Undo;
  /** Changes weights at each draw. A weight of 0 keeps an item out. */
  reweigh(weigh: (weight: number, item: T) => Optional<number>): Undo;
}

export class Pools {
  readonly #items: Ranked<{ pool: string; item: unknown; weight: number }>;
  readonly #weighers: Ranked<{ pool: string; weigh: (weight: number, item: unknown) => number | undefined }>;

  constructor(stage: Stage) {
    this.#items = new Ranked(stage);
    this.#weighers = new Ranked(stage);
  }

  reader<T>(name: string, random: Random): PoolReader<T> {
    const stream = random.stream(`pool/${name}`);
    const items = (): { item: T; weight: number }[] => {
      const weighers = this.#weighers.visible.filter(({ pool }) => pool === name);
      return this.#items.visible
        .filter(({ pool }) => pool === name)
        .map(({ item, weight }) => ({
          item: item as T,
          weight: weighers.reduce((current, { weigh }) => weigh(current, item) ?? current, weight),
        }));
    };
    const drawMany = (count: number, filter?: (item: T) => boolean): T[] => {
      const left = items().filter(({ item }) => !filter || filter(item));
      const drawn: T[] = [];
      while (drawn.length < count) {
        const picked = stream.weighted(left, ({ weight }) => weight);
        if (!picked) break;
        drawn.push(copy(picked.item));
        left.splice(left.indexOf(picked), 1);
      }
      return drawn;
    };
    return { items, drawMany, draw: (filter) => drawMany(1, filter)[0] };
  }

  apiFor<T>(owner: Scope, pool: string, random: Random): Pool<T> {
    return {
      ...this.reader<T>(pool, random),
      add: (item, weight = 1) => {
        assertPlain(item, `An item of the pool "${pool}"`);
        return undoOf(this.#items.add(owner, { pool, item: freeze(copy(item)), weight: checkWeight(weight) }));
      },
      reweigh: (given) => {
        const weigh = owner.guard((weight: number, item: unknown) => checkWeight(given(weight, item as T) ?? weight));
        return undoOf(this.#weighers.add(owner, { pool, weigh }));
      },
    };
  }
}
