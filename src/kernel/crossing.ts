import { isRecord, MAX_DEPTH } from './data.js';
import type { Scope } from './scope.js';

type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** Carries values from one mod to another, so that every function in them runs under the mark of its author. */
export class Crossing {
  readonly #called: (callee: Scope) => void;
  /** What each mod has been given in place of another's value, so that `off(handler)` meets the one that `on` got. */
  readonly #given = new WeakMap<Scope, WeakMap<object, object>>();
  readonly #origins = new WeakMap<object, { value: object; author: Scope }>();

  /** `called` hears when a call into a mod has returned. */
  constructor(called: (callee: Scope) => void) {
    this.#called = called;
  }

  /** An exported API, which unlike other values may be an instance of a class. */
  api(value: unknown, from: Scope, to: Scope): unknown {
    const instance = typeof value === 'object' && value !== null && !Array.isArray(value) && !isRecord(value);
    return instance ? this.#view(value, from, to, membersOf(value)) : this.#cross(value, from, to);
  }

  /** A value with no function in it passes as it is. */
  #cross(value: unknown, from: Scope, to: Scope): unknown {
    if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value;
    const origin = this.#origins.get(value);
    if (origin) return origin.author === to ? origin.value : this.api(origin.value, origin.author, to);
    const known = this.#given.get(to)?.get(value);
    if (known) return known;
    if (typeof value === 'function') return this.#wrap(value as Callable, from, to);
    if (!holdsCode(value, new Set())) return value;
    if (Array.isArray(value)) return Array.from(value, (item) => this.#cross(item, from, to));
    return this.#view(value, from, to, Object.getOwnPropertyNames(value));
  }

  /** Reads through to the object, and writes only to its own setters: a library's other dependants rely on it too. */
  #view(value: object, from: Scope, to: Scope, keys: string[]): object {
    const view = {};
    for (const key of keys) {
      const get = (): unknown => from.call(() => this.#cross(Reflect.get(value, key), from, to));
      const write = (given: unknown): unknown => from.call(() => Reflect.set(value, key, this.#cross(given, to, from)));
      const { enumerable = true, set } = Object.getOwnPropertyDescriptor(value, key) ?? {};
      Object.defineProperty(view, key, { enumerable, get, set: set && write });
    }
    return this.#remember(value, Object.freeze(view), from, to);
  }

  #wrap(action: Callable, from: Scope, to: Scope): object {
    const inward = (value: unknown): unknown => this.#cross(value, to, from);
    const wrapped = new Proxy(action, {
      apply: (target, self, args: unknown[]) => {
        // A library may still hold a callback from a mod that has gone. That mod's code must not run again.
        if (from.disposed) return undefined;
        const [receiver, ...given] = [self, ...args].map(inward);
        const result = from.call(() => this.#cross(Reflect.apply(target, receiver, given), from, to));
        this.#called(from);
        return result;
      },
      construct: (target, args: unknown[], newTarget) => {
        const given = args.map(inward);
        return from.call(() => Reflect.construct(target, given, newTarget));
      },
      set: (target, key, value, receiver) => receiver !== wrapped && Reflect.set(target, key, value, receiver),
      defineProperty: () => false,
      deleteProperty: () => false,
      setPrototypeOf: () => false,
    }) as Callable;
    return this.#remember(action, wrapped, from, to);
  }

  #remember(value: object, standIn: object, author: Scope, to: Scope): object {
    this.#given.set(to, (this.#given.get(to) ?? new WeakMap()).set(value, standIn));
    this.#origins.set(standIn, { value, author });
    return standIn;
  }
}

function holdsCode(value: unknown, seen: Set<unknown>, depth = 0): boolean {
  if (typeof value === 'function') return true;
  if (!(Array.isArray(value) || isRecord(value)) || seen.has(value) || depth > MAX_DEPTH) return false;
  seen.add(value);
  const fields = Object.values(Object.getOwnPropertyDescriptors(value));
  return fields.some((field) => field.get || holdsCode(field.value, seen, depth + 1));
}

/** An instance's fields, and the methods of its class and of those that it extends. */
export function membersOf(instance: object): string[] {
  const names = new Set<string>();
  for (let level = instance; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) if (name !== 'constructor') names.add(name);
  }
  return [...names];
}
