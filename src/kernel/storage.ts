import { assertPlain, copy, type Json } from './data.js';
import { Ranked } from './ranked.js';
import type { Scope } from './scope.js';
import type { Stage } from './stage.js';
import type { Stored } from './world.js';

export interface StorageOptions<T> {
  /** The value before anything is stored. */
  default: T;
  /** Raise it when the shape of the value changes. It starts at 1. */
  version?: number;
  /** For each version above 1, how to make it from the one before. */
  migrations?: Record<number, (old: never) => unknown>;
}

/** Plain data that a mod keeps. Change it in place or assign to it, and read `value` each time you need it. */
export interface Store<T> {
  value: T;
}

export interface StorageApi {
  /** Kept in the run: saved, undone and replayed with it. */
  run<T>(name: string, options: StorageOptions<T>): Store<T>;
  /** Kept from one run to the next. */
  profile<T>(name: string, options: StorageOptions<T>): Store<T>;
}

export class Storage {
  readonly #stage: Stage;
  readonly #stores: Ranked<{ open: () => Stored }>;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#stores = new Ranked(stage);
  }

  /** Brings every declared value up to date, after the world or its profile has been replaced. */
  migrate(): void {
    for (const { open } of this.#stores.items) open();
  }

  apiFor(owner: Scope): StorageApi {
    return {
      run: (name, options) => this.#declare(owner, 'saved', name, options),
      profile: (name, options) => this.#declare(owner, 'profile', name, options),
    };
  }

  #declare<T>(owner: Scope, table: 'saved' | 'profile', name: string, options: StorageOptions<T>): Store<T> {
    const key = owner.keyOf(name);
    const { version = 1, migrations = {}, default: given } = options;
    if (!Number.isInteger(version) || version < 1)
      throw new TypeError(`The version of "${name}" is a whole number from 1.`);
    assertPlain(given, `The default of "${name}"`);
    const fallback = copy(given);

    const upgrade = (stored: Stored): Stored => {
      if (stored.version > version) {
        throw new Error(
          `"${name}" was stored as version ${stored.version} by a later release of this mod, which reads only up to ${version}. The data is kept.`,
        );
      }
      let data: unknown = copy(stored.data);
      for (let next = stored.version + 1; next <= version; next++) {
        const migrate = migrations[next];
        if (!migrate) throw new Error(`"${name}" has no migration to version ${next}. The data is kept.`);
        data = migrate(data as never);
        assertPlain(data, `"${name}" after its migration to version ${next}`);
      }
      return { version, data: data as Json };
    };
    const open = (): Stored => {
      const values = this.#stage.world[table];
      const stored = values[key];
      if (stored?.version === version) return stored;
      values[key] = stored ? owner.call(() => upgrade(stored)) : { version, data: copy(fallback) };
      return values[key];
    };

    open();
    this.#stores.add(owner, { open });
    return {
      get value() {
        return open().data as T;
      },
      set value(value) {
        assertPlain(value, `"${name}"`);
        open().data = copy(value);
      },
    };
  }
}
