import type { Bundle } from '../kernel/bundle.js';
import type { ModList, Step } from './record.js';

/** Every version of every mod that a run has had, numbered for its log. A number is never used twice. */
export class Shelf {
  readonly bundles: Map<number, Bundle>;
  readonly #numbers = new Map<string, number>();
  readonly #known = new WeakMap<Bundle, number>();
  #next = 0;

  constructor(bundles: Iterable<[number, Bundle]> = []) {
    this.bundles = new Map(bundles);
    for (const [number, bundle] of this.bundles) {
      this.#numbers.set(keyOf(bundle), number);
      this.#next = Math.max(this.#next, number + 1);
    }
  }

  list(bundles: readonly Bundle[]): ModList {
    return bundles.map((bundle) => {
      const known = this.#known.get(bundle);
      if (known !== undefined && this.bundles.has(known)) return known;
      const number = this.#numbers.get(keyOf(bundle)) ?? this.#next++;
      // The installed bundle takes the place of one from a save, whose claim to this hash nobody has checked.
      this.bundles.set(number, bundle);
      this.#numbers.set(keyOf(bundle), number);
      this.#known.set(bundle, number);
      return number;
    });
  }

  get(mods: Iterable<number>): Bundle[] {
    return [...mods].flatMap((number) => this.bundles.get(number) ?? []);
  }

  /** Drops the bundles that a log does not name. */
  keepFor(log: readonly Step[]): void {
    const named = namedIn(log);
    for (const [number, bundle] of this.bundles) {
      if (named.has(number)) continue;
      this.bundles.delete(number);
      this.#numbers.delete(keyOf(bundle));
    }
  }
}

/** The numbers of all the bundles that a log names. */
export function namedIn(log: readonly Step[]): Set<number> {
  const named = new Set<number>();
  for (const step of log) if ('mods' in step) for (const number of step.mods) named.add(number);
  return named;
}

function keyOf({ id, hash }: Bundle): string {
  return `${id}\n${hash}`;
}
