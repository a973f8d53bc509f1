import { assertPlain, copy, type Json } from './data.js';
import { Ranked } from './ranked.js';
import type { Scope } from './scope.js';
import { assertSeat } from './seats.js';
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

/** A value for each seat. */
export interface PlayerStore<T> {
  of(seat: number): Store<T>;
}

/** What one seat may see of a mod's storage, by the names of its stores. */
export type SharedStorage = { public: Record<string, Json>; player: Record<string, Json> };

export interface StorageApi {
  /** Kept in the run: saved, undone and replayed with it. In a match, it never leaves the server. */
  run<T>(name: string, options: StorageOptions<T>): Store<T>;
  /** Kept from one run to the next. */
  profile<T>(name: string, options: StorageOptions<T>): Store<T>;
  /** Kept in the run, and sent to every player of a match. */
  public<T>(name: string, options: StorageOptions<T>): Store<T>;
  /** Kept in the run for each seat, and sent to that seat alone. */
  player<T>(name: string, options: StorageOptions<T>): PlayerStore<T>;
}

/** Whom a store is sent to. */
type Reader = number | 'everyone';

/** The most characters of JSON in a mod's public stores together, and in its stores for each seat. */
const LARGEST_SHARE = 64 * 1024;

export class Storage {
  readonly #stage: Stage;
  readonly #seats: number;
  readonly #stores: Ranked<{ name: string; reader: Reader | undefined; open: () => Stored }>;

  constructor(stage: Stage, seats: number) {
    this.#stage = stage;
    this.#seats = seats;
    this.#stores = new Ranked(stage);
  }

  /** Brings every declared value up to date, after the world or its profile has been replaced. */
  migrate(): void {
    for (const { open } of this.#stores.items) open();
  }

  /** A copy of all that a seat may see, by mod. */
  sharedWith(seat: number): Record<string, SharedStorage> {
    const shares = new Map<string, SharedStorage>();
    for (const { owner, name, reader, open } of this.#stores.items) {
      if (reader !== seat && reader !== 'everyone') continue;
      const share = shares.get(owner.id) ?? { public: {}, player: {} };
      const part = reader === seat ? 'player' : 'public';
      shares.set(owner.id, { ...share, [part]: { ...share[part], [name]: copy(open().data) } });
    }
    return Object.fromEntries(shares);
  }

  /** Throws at a mod whose stores cannot be sent. They change in place, so only a look after each move can tell. */
  auditShared(): void {
    const sizes = new Map<string, number>();
    for (const { owner, name, reader, open } of this.#stores.items) {
      if (reader === undefined) continue;
      owner.stage.blame.inspect(owner.number, () => {
        const { data } = open();
        assertPlain(data, `"${name}"`);
        const share = `${owner.id}:${reader}`;
        const size = (sizes.get(share) ?? 0) + name.length + JSON.stringify(data).length;
        sizes.set(share, size);
        if (size <= LARGEST_SHARE) return;
        const whose = reader === 'everyone' ? 'public storage' : 'storage for one player';
        throw new RangeError(`With "${name}", its ${whose} has grown past ${LARGEST_SHARE / 1024} KB.`);
      });
    }
  }

  apiFor(owner: Scope): StorageApi {
    return {
      run: (name, options) => this.#declare(owner, 'saved', name, options),
      profile: (name, options) => this.#declare(owner, 'profile', name, options),
      public: (name, options) => this.#declare(owner, 'saved', name, options, 'everyone'),
      player: <T>(name: string, options: StorageOptions<T>) => {
        const seats = [...Array(this.#seats).keys()];
        const stores = seats.map((seat) => this.#declare(owner, 'saved', name, options, seat));
        return {
          of(seat) {
            assertSeat(seat, stores.length);
            return stores[seat] as Store<T>;
          },
        };
      },
    };
  }

  #declare<T>(
    owner: Scope,
    table: 'saved' | 'profile',
    name: string,
    options: StorageOptions<T>,
    reader?: Reader,
  ): Store<T> {
    // A name has no colon, so a secret store never shares its key with one that is sent.
    const key = owner.keyOf(name) + (reader === undefined ? '' : `:for:${reader}`);
    if (options?.default === undefined) throw new TypeError(`The storage "${name}" needs options with a default.`);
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
    this.#stores.add(owner, { name, reader, open });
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
