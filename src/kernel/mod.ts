import type { AssetsApi } from './assets.js';
import type { CommandsApi } from './commands.js';
import type { AfterHandler, ContentKind, GameTypes, Handler, NotifyEvent } from './declarations.js';
import type { ListenOptions, ModEventsApi } from './events.js';
import type { Kit } from './kit.js';
import type { Log } from './log.js';
import type { MessagesApi } from './messages.js';
import type { Pool } from './pools.js';
import type { Random } from './random.js';
import type { ModContent } from './registry.js';
import type { Undo } from './scope.js';
import type { SettingsApi } from './settings.js';
import type { Dependant } from './sharing.js';
import type { StorageApi } from './storage.js';
import type { TextApi } from './text.js';
import type { TimersApi } from './timers.js';
import type { UiApi } from './windows.js';

/** The phases after a mod's default export has run. Their handlers may be asynchronous, and are waited for. */
export interface Phases {
  /** Every mod's default export has run, and from now on this mod sees the work of later mods too. */
  resources: NotifyEvent;
  /** Every mod has been through `resources`. */
  allLoaded: NotifyEvent;
  /** This mod is about to be switched off or reloaded. What it registered is undone without its help. */
  dispose: NotifyEvent;
}

type EventsOf<G extends GameTypes> = G['events'] & Phases;

/** Listens to an event of the game, a phase, or another mod's event, which is named `modid:name`. */
interface Listen<G extends GameTypes, After extends boolean = false> {
  <Name extends keyof EventsOf<G> & string>(
    event: Name,
    handler: After extends true ? AfterHandler<EventsOf<G>[Name]> : Handler<EventsOf<G>[Name]>,
    options?: ListenOptions,
  ): Undo;
  (event: `${string}:${string}`, handler: (first: never, second: never) => unknown, options?: ListenOptions): Undo;
}

/** What a mod is handed. Whatever it does through this is undone when it is switched off. */
export interface Mod<G extends GameTypes = GameTypes> {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly log: Log;

  /** The game's state, to read and to change. It exists in play, not while mods load. */
  readonly state: G['state'];
  /** What the game lets mods do. */
  readonly game: G['api'];

  on: Listen<G>;
  /** As `on`, for the next time only. */
  once: Listen<G>;
  /** Runs once, when the event has next been through all its handlers, with its payload and its outcome. */
  after: Listen<G, true>;
  /** Removes this mod's handlers by function or by label. Returns whether there were any. */
  off(event: (keyof EventsOf<G> & string) | `${string}:${string}`, handler: CallableFunction | string): boolean;
  readonly events: ModEventsApi;

  readonly content: {
    readonly [Kind in keyof G['content']]: G['content'][Kind] extends ContentKind<infer Input, infer Output>
      ? ModContent<Input, Output>
      : never;
  };

  /** Offers an API to the mods that depend on this one. A function makes one for each of them. */
  export<Api extends object>(api: Api | ((dependant: Dependant) => Api)): void;
  /** The API of a mod under `depends`. */
  use<Api>(id: string): Api;
  /** The API of a mod under `optional`, or nothing when it is absent. This mod is reloaded when that changes. */
  useOptional<Api>(id: string): Api | undefined;

  readonly settings: SettingsApi;
  readonly commands: CommandsApi;
  readonly storage: StorageApi;
  /** For a match: messages to and from this mod's client halves. */
  readonly messages: MessagesApi;
  readonly text: TextApi;
  readonly assets: AssetsApi;
  readonly ui: UiApi;
  readonly timers: TimersApi;
  /** This mod's own stream. `Math.random` draws on it too. */
  readonly random: Random;
  pool<T>(name: string): Pool<T>;
  readonly kit: Kit;
}

/** A mod's default export, or its `beforeLoad` export, which runs before any mod's default export. */
export type ModSetup<G extends GameTypes = GameTypes> = (mod: Mod<G>) => unknown;

/** Gives a mod's function its types. */
export function defineMod<G extends GameTypes = GameTypes>(setup: ModSetup<G>): ModSetup<G> {
  return setup;
}
