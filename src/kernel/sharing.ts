import { answersTo } from './bundle.js';
import { isRecord, MAX_DEPTH } from './data.js';
import type { Scope, Undo } from './scope.js';
import type { Stage } from './stage.js';

/** The mod that an API is being made for. */
export interface Dependant {
  readonly id: string;
  /** Runs when that mod is switched off or reloaded: take back here what it added through the API. */
  onDispose(undo: () => void): Undo;
}

type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** Lets one mod use another's API, with each side's functions running under their own mark. */
export class Sharing {
  readonly #stage: Stage;
  readonly #exported = new WeakMap<Scope, unknown>();
  readonly #handed = new WeakMap<Scope, WeakMap<Scope, unknown>>();
  /** Functions that have crossed, and what they became, so that `off(handler)` meets the one that `on` got. */
  readonly #crossed = new WeakMap<Callable, Callable>();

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
  providerFor(user: Scope, name: string): Scope | undefined {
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
    const provider = this.providerFor(user, name);
    if (!provider || !this.#exported.has(provider)) {
      if (user.bundle.depends.includes(name)) throw new Error(`"${name}" exports no API, or has not done so yet.`);
      return undefined;
    }
    const handed = this.#handed.get(user) ?? new WeakMap<Scope, unknown>();
    if (handed.has(provider)) return handed.get(provider);

    const exported = this.#exported.get(provider);
    const dependant: Dependant = {
      id: user.id,
      onDispose: (undo) => {
        const holding = user.hold(provider.guard(undo));
        return () => void user.end(holding);
      },
    };
    const api = provider.call(() =>
      this.#cross(typeof exported === 'function' ? exported(dependant) : exported, provider, user),
    );
    if (!this.#stage.preview) this.#handed.set(user, handed.set(provider, api));
    return api;
  }

  /** Wraps the functions in a value that passes from one mod to another. A value with none passes as it is. */
  #cross(value: unknown, from: Scope, to: Scope, seen = new Set<unknown>()): unknown {
    if (typeof value === 'function') return this.#wrap(value as Callable, from, to);
    if (!(Array.isArray(value) || isRecord(value)) || seen.has(value) || seen.size > MAX_DEPTH) return value;
    seen.add(value);
    let changed = false;
    const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
      ([key, field]): [string, PropertyDescriptor] => {
        const crossed = field.get
          ? { get: this.#wrap(field.get.bind(value), from, to), enumerable: field.enumerable }
          : { ...field, value: this.#cross(field.value, from, to, seen) };
        changed ||= 'get' in crossed || !Object.is(crossed.value, field.value);
        return [key, crossed];
      },
    );
    seen.delete(value);
    return changed ? Object.defineProperties(Array.isArray(value) ? [] : {}, Object.fromEntries(fields)) : value;
  }

  #wrap(action: Callable, from: Scope, to: Scope): Callable {
    const known = this.#crossed.get(action);
    if (known) return known;
    const cross = this.#cross.bind(this);
    const wrapped = new Proxy(action, {
      apply(target, self, args: unknown[]) {
        // A library may still hold a callback from a mod that has gone. That mod's code must not run again.
        if (from.disposed) return undefined;
        const given = args.map((argument) => cross(argument, to, from));
        return from.call(() => cross(Reflect.apply(target, self, given), from, to));
      },
      construct: (target, args, newTarget) => from.call(() => Reflect.construct(target, args, newTarget)),
    });
    this.#crossed.set(action, wrapped).set(wrapped, wrapped);
    return wrapped;
  }
}
