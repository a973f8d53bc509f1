import type { Json } from '../kernel/data.js';
import type {
  ContentKind,
  ContentKinds,
  Events,
  Fire,
  GameTypes,
  Optional,
  Refusal,
  Schema,
} from '../kernel/declarations.js';
import type { Variables } from '../kernel/message-format.js';
import type { Mod } from '../kernel/mod.js';
import type { Pixels } from '../kernel/pixels.js';
import type { PoolReader } from '../kernel/pools.js';
import type { Problem } from '../kernel/problem.js';
import type { Dice, Random } from '../kernel/random.js';
import type { Content } from '../kernel/registry.js';
import type { Seats } from '../kernel/seats.js';
import type { Conflict, Cue } from '../kernel/stage.js';
import type { Canvas } from './frames/canvas.js';
import type { TickInput } from './frames/input.js';
import type { Music } from './frames/sound.js';
import type { MatchRules } from './match/rules.js';
import type { HostRequest, News } from './requests.js';

/** How a game's own code reaches what mods have registered. */
export interface Modding<G extends GameTypes = GameTypes> {
  /** Fires an event: `fire.roundStarted(payload)`, `fire.handSize(8)`. */
  readonly fire: { readonly [Name in keyof G['events']]: Fire<G['events'][Name]> };
  readonly content: {
    readonly [Kind in keyof G['content']]: G['content'][Kind] extends ContentKind<infer _, infer Output>
      ? Content<Output>
      : never;
  };
  readonly seed: string;
  readonly random: Random;
  pool<T>(name: string): PoolReader<T>;
  /** The id of the asset that a mod means by a name, if there is one. */
  asset(name: string, mod?: string): string | undefined;
  /** The picture behind an asset, if that is a PNG in a mod's `maps` folder. */
  pixels(asset: string): Pixels | undefined;
  /** Whether a mod is running. */
  isLoaded(mod: string): boolean;
  /** The id of the running mod whose kind is `conversion`, if there is one. */
  conversion(): string | undefined;
  /** Game time, in the game's own unit. */
  readonly time: number;
  /** Moves game time on by a whole number, and rings the timers that fall due. */
  advance(by?: number): void;
  /** A message of the base mod in the player's language. `written` is used when there is no translation. */
  text(key: string, variables?: Variables, written?: string): string;
  /** A text field of an entry in the player's language. Its mod translates it under `<kind>.<name>.<field>`. */
  describe(kind: keyof G['content'] & string, id: string, field: string, variables?: Variables): string;
}

/** One run of a game, as its rules see it. Keep it from mods: give them `api`. */
export interface Run<G extends GameTypes = GameTypes> extends Modding<G> {
  /** Plain data, changed in place. A preview swaps it, so read it from here each time. */
  readonly state: G['state'];
  /** What mods get as `mod.game`. */
  readonly api: G['api'];
  /** False when nobody is looking, as in a preview, a replay or a bot's run: making cues can then be skipped. */
  readonly watched: boolean;
  /** Sends the page something to show once, such as a step of the scoring. With `to`, only those seats get it. */
  cue(cue: Cue, to?: Seats): void;
  /** Who is acting or looking. It is 0 in a game for one, and when nobody is, as at the start or when time is up. */
  readonly seat: number;
  /** The id of the mod whose code has called into the game, if any has. */
  readonly caller: string | undefined;
  /** Does something that a mod has asked for, so that an error or a hang in it is that mod's. With no mod, just does it. */
  onBehalfOf<T>(mod: string | undefined, action: () => T): T;
  /**
   * Runs `action` on a copy of the state, of the random streams and of all mods' storage. With `dice`, no stream is
   * read: `random`, `mod.random` and `Math.random` all draw on it, so the result tells nothing of the future.
   */
  preview<T>(action: () => T, dice?: Dice): T;
  readonly previewing: boolean;
  /** The mods that are running, in load order, without the base mod. */
  readonly mods: { id: string; name: string; version: string }[];
  /** The console's commands, for a game whose player types. A player who is alone has every privilege. */
  readonly commands: { names(): string[]; run(line: string): string | Refusal };
  /** Asks for something to be done once this action is over; the last request counts. `hear` gets the answer. */
  ask(request: HostRequest): void;
}

/** Something a player can do. To turn it down, return `refuse(…)` before changing anything. */
export interface GameAction<G extends GameTypes, Args = undefined> {
  args?: Schema<unknown, Args>;
  run(run: Run<G>, args: Args): Optional<Refusal>;
}

/** A question that the page can ask. It runs as a preview, so it may play ahead. */
export interface GameQuery<G extends GameTypes, Args = undefined> {
  args?: Schema<unknown, Args>;
  run(run: Run<G>, args: Args): unknown;
}

/** A player's move. */
export interface Action {
  name: string;
  args?: Json;
}

export type TypesOf<State, E extends Events, C extends ContentKinds, Api> = {
  state: State;
  events: E;
  content: C;
  api: Api;
};

/** A game that modloom runs. */
export interface Game<
  G extends GameTypes = GameTypes,
  View = unknown,
  Options = unknown,
  Actions = Record<string, unknown>,
  Queries = Record<string, unknown>,
> {
  events?: G['events'];
  content?: G['content'];
  /** What a new run may be given. Make every field optional, so that a run can start with `{}`. */
  options?: Schema<unknown, Options>;
  /** The state of a new run. Mods have been loaded. */
  setup(game: Modding<G>, options: Options): G['state'] | Refusal;
  /** Runs next, when there is a state for mods' handlers to change. */
  start?(run: Run<G>): void;
  /** Hears that a save was opened, that the mods have changed, or how a request went. It may change the state. */
  hear?(run: Run<G>, news: News): void;
  /** Makes `mod.game`, once for a run. It is frozen. */
  api?(run: Run<G>): G['api'];
  actions: { [Name in keyof Actions]: GameAction<G, Actions[Name]> };
  queries?: { [Name in keyof Queries]: GameQuery<G, Queries[Name]> };
  /** What a player sees, as plain data. It runs as a preview. */
  view(run: Run<G>): View;
  /** The actions that would be accepted now. Bots choose among them. */
  legal?(run: Run<G>): Action[];
  /** How the run ended, or nothing while it goes on. */
  outcome?(run: Run<G>): 'won' | 'lost' | undefined;
  /** What mods contend for in ways that only this game knows. The mod menu lists them with the platform's own. */
  conflicts?(game: Modding<G>): Conflict[];
  /** What is amiss in mods' content but does not stop them, for the mod menu. */
  warnings?(game: Modding<G>): Problem[];
  bots?: BotSupport<G>;
  /** Makes it a game for several players. */
  match?: MatchRules<G>;
  /** Makes it a real-time game, which has the action `ticks` besides its own. */
  frames?: Frames<G>;
}

/** The rules of a game that goes on by itself, in ticks of a fixed length. */
export interface Frames<G extends GameTypes = GameTypes> {
  /** Ticks a second. The default is 60. */
  rate?: number;
  /** Of the playfield, in the units of the canvas and the pointer. */
  size: { width: number; height: number };
  /** Moves the game on by one tick. Call `run.advance()` in it, so that mods' timers count ticks. */
  tick(run: Run<G>, input: TickInput): void;
  /** Draws the run, after any number of ticks. The state and mods' storage are read-only meanwhile: a write throws. */
  draw(run: Run<G>, canvas: Canvas): void;
  /** What should be playing now. It is asked along with `view`, a few times a second. */
  music?(run: Run<G>): Music | undefined;
}

/** What a game can tell bots and playtests. They manage without any of it, but less well. */
export interface BotSupport<G extends GameTypes = GameTypes> {
  /** A name for what the player must decide now, which is the method of a bot that is asked. */
  decision?(run: Run<G>): string;
  /** Deals anew, from `run.random`, all that the player cannot know. It is called on a bot's copy of the run. */
  redeal?(run: Run<G>): void;
  /** The kinds of content that hold pieces to play with, unlike skins or categories. The default is all of them. */
  kinds?: string[];
  /** Options for a playtest's run: any that cover the game's variety or, given a piece, only those that it needs. */
  options?(game: Modding<G>, piece?: Piece): Json;
  /** An action that would put a piece of content into play, or nothing when this is not the moment. */
  introduce?(run: Run<G>, piece: Piece): Action | undefined;
  /** An action that keeps a weak player going, such as a gift of money, so that a playtest reaches the late game. */
  assist?(run: Run<G>): Action | undefined;
  /** After how many turns a playtest's runs are cut short: 1,000 when it explores, and 400 when it weighs a piece. */
  turns?: { explore?: number; weigh?: number };
  /** How likely a playtest's random player is to choose each kind of action, by its name. The default is 1. */
  leanings?: Record<string, number>;
  /** Takes a turn for the random player while it weighs a piece, where chance would say more than the piece does. */
  standIn?(run: Run<G>, turn: number): Action | undefined;
  /** The actions that give a piece up. The random player takes none of them while it weighs one. */
  partings?: string[];
  /** How well the run has gone, where more is better. Balance is judged by it. */
  measure?(run: Run<G>): number;
}

/** Runs a classic script for a game. `script` takes the script's globals as `this`, and returns its `module.exports`. */
export type ScriptRunner<G extends GameTypes = GameTypes> = (mod: Mod<G>, script: (this: object) => unknown) => void;

/** One entry of one kind of content. */
export interface Piece {
  kind: string;
  id: string;
}

/** Declares a game. It is the default export of the file that `game.json` names as its rules. */
export function defineGame<State, E extends Events, C extends ContentKinds, Api, View, Options, Actions, Queries>(
  game: { events?: E; content?: C } & Game<TypesOf<State, E, C, Api>, View, Options, Actions, Queries>,
): Game<TypesOf<State, E, C, Api>, View, Options, Actions, Queries> {
  return game;
}
