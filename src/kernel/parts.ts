import { Assets } from './assets.js';
import { Commands } from './commands.js';
import type { ContentKinds, Events } from './declarations.js';
import { EventBus, type ListenOptions } from './events.js';
import { createKit } from './kit.js';
import { logFor } from './log.js';
import { Messages } from './messages.js';
import type { Mod } from './mod.js';
import { Pools } from './pools.js';
import { createRandom, draw, type Random } from './random.js';
import { Registry } from './registry.js';
import type { Scope } from './scope.js';
import { Settings } from './settings.js';
import { Sharing } from './sharing.js';
import type { Inspectable, Stage } from './stage.js';
import { Storage } from './storage.js';
import { Text } from './text.js';
import { Timers } from './timers.js';
import { Windows } from './windows.js';

/** What a game gives the kernel. */
export interface Declared {
  events: Events;
  content: ContentKinds;
  /** How many play. The default is 1. */
  seats?: number | undefined;
  /** What mods get as `mod.state`. */
  state(): unknown;
  /** What mods get as `mod.game`. */
  api(): unknown;
  /** The game's own look at what mods have registered. */
  inspector?: Inspectable | undefined;
  /** Called as each mod begins to load. Gives the makers of further fields for its `mod`. */
  extend?: ((owner: Scope) => Record<string, () => unknown>) | undefined;
}

/** The features of one kernel, and the `mod` object that joins them for a scope. */
export class Parts {
  readonly events: EventBus;
  readonly registries: Record<string, Registry>;
  readonly settings: Settings;
  readonly commands: Commands;
  readonly storage: Storage;
  readonly messages: Messages;
  readonly text: Text;
  readonly assets: Assets;
  readonly windows: Windows;
  readonly timers: Timers;
  readonly pools: Pools;
  readonly #sharing: Sharing;
  readonly #stage: Stage;
  readonly #game: Declared;

  constructor(stage: Stage, game: Declared) {
    this.#stage = stage;
    this.#game = game;
    this.events = new EventBus(stage, game.events);
    const kinds = Object.entries(game.content);
    this.registries = Object.fromEntries(kinds.map(([name, kind]) => [name, new Registry(stage, name, kind)]));
    this.settings = new Settings(stage, (owner) => {
      for (const registry of Object.values(this.registries)) registry.refresh(owner);
    });
    this.commands = new Commands(stage);
    this.storage = new Storage(stage, game.seats ?? 1);
    this.messages = new Messages(stage, game.seats ?? 1);
    this.text = new Text(stage);
    this.assets = new Assets(stage);
    this.windows = new Windows(stage, this.assets);
    this.timers = new Timers(stage);
    this.pools = new Pools(stage);
    this.#sharing = new Sharing(stage);
  }

  get inspectable(): Inspectable[] {
    const { events, registries, settings, commands, text, assets } = this;
    return [events, ...Object.values(registries), settings, commands, text, assets, this.#game.inspector ?? {}];
  }

  /** While a mod loads, its chance comes from streams that start over, so that every load of it draws the same. */
  randomFor(owner: Scope): Random {
    const stage = this.#stage;
    const source = (stream: string, probability?: number): number => {
      const { loading, world, dice } = stage;
      if (dice) return dice(probability);
      return draw(loading ? { seed: `${world.seed}\n${loading.id}`, draws: loading.draws } : world, stream);
    };
    return createRandom(source, `${owner.id}:`);
  }

  modFor(owner: Scope, random: Random): Mod {
    const { id, name, version } = owner.bundle;
    const listen = (when: 'on' | 'once' | 'after') => (event: string, handler: unknown, options?: ListenOptions) =>
      this.events.listen(owner, when, event, handler, options);
    const use = <Api>(other: string): Api => this.#sharing.use(owner, other) as Api;
    const eager = {
      id,
      name,
      version,
      log: logFor(owner),
      on: listen('on'),
      once: listen('once'),
      after: listen('after'),
      off: (event: string, which: unknown) => this.events.off(owner, event, which),
      export: (api: unknown) => this.#sharing.export(owner, api),
      use,
      useOptional: use,
      random,
      pool: <T>(pool: string) => this.pools.apiFor<T>(owner, pool, random),
    };
    Object.defineProperties(eager, {
      state: { get: () => this.#game.state(), configurable: true },
      game: { get: () => this.#game.api(), configurable: true },
    });
    // Most mods use few features, and hundreds of mods should load quickly.
    const mod = lazily(eager, {
      events: () => this.events.apiFor(owner),
      content: () => {
        const kinds = Object.entries(this.registries).map(([kind, registry]) => [kind, () => registry.apiFor(owner)]);
        return lazily({}, Object.fromEntries(kinds));
      },
      settings: () => this.settings.apiFor(owner),
      commands: () => this.commands.apiFor(owner),
      storage: () => this.storage.apiFor(owner),
      messages: () => this.messages.apiFor(owner),
      text: () => this.text.apiFor(owner),
      assets: () => this.assets.apiFor(owner),
      ui: () => this.windows.apiFor(owner),
      timers: () => this.timers.apiFor(owner),
      kit: () => createKit(random, this.assets.apiFor(owner), owner.bundle.assets),
      ...this.#game.extend?.(owner),
    });
    return mod as Mod;
  }
}

/** Adds fields that are made when they are first read. */
function lazily<T extends object, Lazy>(target: T, makers: { [K in keyof Lazy]: () => Lazy[K] }): T & Lazy {
  for (const key of Object.keys(makers) as (keyof Lazy)[]) {
    let value: unknown;
    Object.defineProperty(target, key, { enumerable: true, get: () => (value ??= makers[key]()) });
  }
  return target as T & Lazy;
}
