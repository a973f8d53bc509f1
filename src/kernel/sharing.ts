import { answersTo } from './bundle.js';
import { Crossing } from './crossing.js';
import type { Scope, Undo } from './scope.js';
import type { Stage } from './stage.js';

/** The mod that an API is being made for. */
export interface Dependant {
  readonly id: string;
  /**
   * Runs `undo` when that mod is switched off or reloaded: take back here what it added through the API. The function
   * that comes back runs it early instead. A library that does not use this is reloaded when its dependants change.
   */
  onDispose(undo: () => void): Undo;
}

/** Lets one mod use another's API, with each side's functions running under their own mark. */
export class Sharing {
  readonly #stage: Stage;
  readonly #exported = new WeakMap<Scope, unknown>();
  readonly #handed = new WeakMap<Scope, WeakMap<Scope, unknown>>();
  /** Libraries that take back what their dependants add. */
  readonly #tidy = new WeakSet<Scope>();
  readonly #crossing = new Crossing((callee) => {
    const { loading } = this.#stage;
    if (loading && loading.rank > callee.rank && !this.#tidy.has(callee)) callee.gathers = true;
  });

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  export(owner: Scope, api: unknown): void {
    if (this.#exported.has(owner)) throw new Error('A mod exports one API. Put everything in one object.');
    owner.hold(
      () => this.#exported.delete(owner),
      () => this.#exported.set(owner, api),
    );
  }

  /** The loaded mod behind a name that `user` depends on. */
  #providerFor(user: Scope, name: string): Scope | undefined {
    const { depends, optional } = user.bundle;
    if (!depends.includes(name) && !optional.includes(name)) {
      throw new Error(`To use "${name}", list it under "depends" or "optional" in mod.json.`);
    }
    const { scopes } = this.#stage;
    return (
      scopes.get(name) ??
      [...scopes.values()].sort((a, b) => a.rank - b.rank).find(({ bundle }) => answersTo(bundle, name))
    );
  }

  use(user: Scope, name: string): unknown {
    const provider = this.#providerFor(user, name);
    // An optional dependency that loads later, as in a cycle, would be there after a reload but not at the start.
    if (!provider || provider.rank > user.rank || !this.#exported.has(provider)) {
      if (user.bundle.depends.includes(name)) throw new Error(`"${name}" exports no API, or has not done so yet.`);
      return undefined;
    }
    const handed = this.#handed.get(user) ?? new WeakMap<Scope, unknown>();
    if (handed.has(provider)) return handed.get(provider);

    const exported = this.#exported.get(provider);
    const dependant: Dependant = Object.freeze({
      id: user.id,
      onDispose: (undo: () => void) => {
        this.#tidy.add(provider);
        const holding = user.hold(provider.guard(undo));
        return () => void user.end(holding);
      },
    });
    const api = provider.call(() =>
      this.#crossing.api(typeof exported === 'function' ? exported(dependant) : exported, provider, user),
    );
    if (!this.#stage.preview) this.#handed.set(user, handed.set(provider, api));
    return api;
  }
}
