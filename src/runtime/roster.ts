import { answersTo, type Bundle, without } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import type { Fault } from './fault.js';
import { lostWith, verdictOn } from './verdict.js';

/** The mods that the player wants, less those that are sitting out for a fault. */
export class Roster {
  #wanted: readonly Bundle[] = [];
  readonly #benched = new Map<string, { hash: string; problem: Problem }>();

  /** The mods that should be running. */
  get playing(): readonly Bundle[] {
    return this.#benched.size === 0 ? this.#wanted : without(this.#wanted, this.#benched.keys());
  }

  /** Why each wanted mod that is not playing is out. */
  get problems(): Problem[] {
    const playing = new Set(this.playing);
    const out = this.#wanted.filter((bundle) => !playing.has(bundle));
    return out.map((bundle) => {
      const needed = out.find((other) => other !== bundle && bundle.depends.some((name) => answersTo(other, name)));
      return this.#benched.get(bundle.id)?.problem ?? lostWith(bundle, needed?.name ?? 'another mod');
    });
  }

  /** A mod that has been edited, or switched off and on again, gets another chance. */
  want(bundles: readonly Bundle[]): void {
    this.#wanted = bundles;
    for (const [id, { hash }] of this.#benched) {
      if (!bundles.some((bundle) => bundle.id === id && bundle.hash === hash)) this.#benched.delete(id);
    }
  }

  forgive(id: string): void {
    this.#benched.delete(id);
  }

  /** Takes out the mods that these faults name, but never the base mod. Returns what is new to tell the player. */
  bench(faults: readonly Fault[]): Problem[] {
    const before = new Set(this.problems.map(({ mod }) => mod));
    const { playing } = this;
    for (const fault of faults) {
      const bundle = playing.find(({ id, base }) => id === fault.mod && !base);
      if (bundle && !this.#benched.has(bundle.id)) {
        this.#benched.set(bundle.id, { hash: bundle.hash, problem: verdictOn(bundle, fault) });
      }
    }
    return this.problems.filter(({ mod }) => !before.has(mod));
  }
}
