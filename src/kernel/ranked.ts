import type { Holding, Scope, Undo } from './scope.js';
import type { Stage } from './stage.js';

export type Held<T> = T & { holding: Holding; owner: Scope };

const IN_PLAY = Number.MAX_SAFE_INTEGER;

/** Things that mods have registered, kept by priority (highest first), then load order, then registration. */
export class Ranked<T extends object> {
  readonly #stage: Stage;
  readonly #changed: (() => void) | undefined;
  readonly #items = new Set<Held<T>>();
  #sorted: Held<T>[] | undefined;
  #order = -1;

  constructor(stage: Stage, changed?: () => void) {
    this.#stage = stage;
    this.#changed = changed;
  }

  get size(): number {
    return this.#items.size;
  }

  /** The array is never changed, so it is safe to walk while handlers come and go. */
  get items(): readonly Held<T>[] {
    if (!this.#sorted || this.#order !== this.#stage.order) {
      this.#sorted = [...this.#items].sort(compare);
      this.#order = this.#stage.order;
    }
    return this.#sorted;
  }

  /** The items that the running code may see: all of them, unless a mod is looking while it loads. */
  get visible(): readonly Held<T>[] {
    const sees = this.#stage.look();
    return sees ? this.items.filter(({ holding }) => sees(holding)) : this.items;
  }

  /** The items in no set order, which spares the sort. */
  [Symbol.iterator](): Iterator<Held<T>> {
    return this.#items.values();
  }

  add(owner: Scope, fields: T): Held<T> {
    const item = Object.assign(fields, { owner }) as Held<T>;
    const touch = (): void => {
      this.#sorted = undefined;
      this.#changed?.();
    };
    item.holding = owner.hold(
      () => this.#items.delete(item) && touch(),
      () => this.#items.add(item) && touch(),
    );
    return item;
  }
}

/** The function that a mod gets back for a registration. */
export function undoOf({ holding }: { holding: Holding }): Undo {
  return () => void holding.owner.end(holding);
}

export function compare(a: Held<{ priority?: number }>, b: Held<{ priority?: number }>): number {
  return (
    (b.priority ?? 0) - (a.priority ?? 0) ||
    a.owner.rank - b.owner.rank ||
    (a.holding.via?.rank ?? IN_PLAY) - (b.holding.via?.rank ?? IN_PLAY) ||
    a.holding.serial - b.holding.serial
  );
}
