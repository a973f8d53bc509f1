import { Blame } from '../kernel/blame.js';
import { without } from '../kernel/bundle.js';
import type { Json } from '../kernel/data.js';
import { type GameTypes, isRefusal, type Refusal } from '../kernel/declarations.js';
import type { MessageType } from '../kernel/message-types.js';
import type { MessageCue } from '../kernel/messages.js';
import type { ModSetup } from '../kernel/mod.js';
import { cuesFor } from '../kernel/seats.js';
import type { Cue, LogLine } from '../kernel/stage.js';
import type { Answer } from '../kernel/windows.js';
import { createWorld, type SettingValue, type World } from '../kernel/world.js';
import { hold } from '../runtime/frames/input.js';
import type { DisplayList } from '../runtime/frames/picture.js';
import type { Action, Game, Run } from '../runtime/game.js';
import { LiveRun, LoadError } from '../runtime/live-run.js';
import type { SeatScreen } from '../runtime/match/rules.js';
import type { Input } from '../runtime/record.js';
import type { Screen } from '../runtime/screen.js';
import { type Gathered, gatherMods, type InlineMod } from './mods.js';

export type { InlineMod };

export interface StartOptions<G extends GameTypes> extends RunOptions {
  /** The game's own content. */
  base?: ModSetup<G>;
  /** Paths of mods or of folders of mods, and mods written in the test. */
  mods?: readonly (string | InlineMod<G>)[];
  /** The named exports of the game's rules, for mods on disk that import more than `defineMod` from them. */
  exports?: Record<string, unknown>;
}

export interface RunOptions {
  seed?: string;
  options?: Json;
  /** By `mod:name`. One that no mod declares, or that does not fit, is an error. */
  settings?: Record<string, SettingValue>;
  language?: string;
  /** False to play as a bot does, with no cues made. */
  watched?: boolean;
}

/** A match under test, as one of its players has it. */
export interface TestSeat<View = unknown> extends Pick<TestRun<GameTypes, View>, 'act' | 'attempt' | 'query' | 'view'> {
  /** What this seat was sent in the last move, whoever made it. */
  readonly cues: Cue[];
  screen(): SeatScreen<View>;
  /** Sends a message as a mod's client half would, and returns the reply. Throws when it is refused. */
  send<Payload, Reply>(mod: string, type: MessageType<Payload, Reply>, payload: NoInfer<Payload>): Reply;
  /** Answers a message among `cues`. Throws when the reply is refused. */
  reply(question: Cue, reply: Json): void;
  concede(): Cue[];
}

/** A run under test. There is no sandbox and no recovery: a mod's error is thrown at the test. */
export interface TestRun<G extends GameTypes = GameTypes, View = unknown>
  extends Pick<Run<G>, 'state' | 'api' | 'content'> {
  readonly logs: readonly LogLine[];
  /** Plays an action and returns its cues. Throws when it is refused. */
  act(name: string, args?: unknown): Cue[];
  /** Lets ticks of a real-time game pass with exactly these keys held, and returns their cues. */
  hold(keys: readonly string[], ticks?: number): Cue[];
  /** Draws a real-time game. */
  picture(): DisplayList;
  /** Plays an action that may be refused. */
  attempt(name: string, args?: unknown): Refusal | undefined;
  query<T = Json>(name: string, args?: unknown): T;
  /** Types a command with every privilege, and returns its reply. Throws when it is refused. */
  command(line: string): string;
  answer(answer: Answer): void;
  /** Plays and looks from one seat of a match. All else here is done from seat 0. */
  as(seat: number): TestSeat<View>;
  /** Lets the clock of a match's turn run out. */
  timeUp(): Cue[];
  /** Changes a setting, named `mod:name`. Wait for it when the mod reads that setting while it loads. */
  set(key: string, value: SettingValue): Promise<void>;
  /** Switches a mod off with those that need it, or on again, in the middle of the run. */
  enable(id: string, on: boolean): Promise<void>;
  view(): View;
  screen(): Screen<View>;
  legal(): Action[];
  outcome(): 'won' | 'lost' | undefined;
  /** Saves, loads every mod afresh and restores. What mods registered in play, timers and dialogs too, is dropped. */
  restore(): Promise<void>;
}

/** Starts a run of a game in this process, for a test to set up, play and look at. */
export async function startRun<G extends GameTypes, View, Options, Actions, Queries>(
  typed: Game<G, View, Options, Actions, Queries>,
  given: StartOptions<NoInfer<G>> = {},
): Promise<TestRun<G, View>> {
  return runWith(typed as unknown as Game, await gatherMods(given.base, given.mods ?? [], given.exports), given);
}

export async function runWith<G extends GameTypes, View>(
  game: Game,
  { bundles, evaluate }: Gathered,
  given: RunOptions,
): Promise<TestRun<G, View>> {
  const { seed = 'TEST', options = {}, settings = {}, language = 'en', watched = true } = given;
  const logs: LogLine[] = [];
  const off = new Set<string>();
  const enabled = (): typeof bundles => (off.size > 0 ? without(bundles, off) : bundles);
  let cues: Cue[] = [];
  const audience = { log: (line: LogLine) => logs.push(line), cue: watched ? (cue: Cue) => cues.push(cue) : undefined };
  const load = async (world: World): Promise<LiveRun> => {
    const loaded = new LiveRun({ game, evaluate, audience, blame: new Blame() }, world);
    await loaded.load(enabled()).catch((error: unknown) => {
      throw error instanceof LoadError ? error.cause : error;
    });
    return loaded;
  };

  let live = await load(createWorld(seed, { settings, language }));
  // A mistyped setting would otherwise leave a test to pass or fail on the default.
  for (const [key, value] of Object.entries(settings)) accepted(live.kernel.parts.settings.refusal(key, value));
  accepted(live.begin(options));
  const run = (): Run<G> => live.run as Run<G>;
  const as = (seat: number): TestSeat<View> => {
    const seen = (): Cue[] => (game.match ? cuesFor(seat, cues) : cues);
    const attempt = (name: string, args?: unknown): Refusal | undefined => {
      cues = [];
      return live.act(name, args, seat);
    };
    return {
      get cues() {
        return seen();
      },
      attempt,
      act: (name, args) => accepted(attempt(name, args)) ?? seen(),
      query: <T>(name: string, args?: unknown) => accepted(live.query(name, args, seat)).value as T,
      view: () => live.seatScreen(seat).view as View,
      screen: () => live.seatScreen(seat) as SeatScreen<View>,
      send: <Payload, Reply>(mod: string, { name }: MessageType<Payload, Reply>, payload: Payload) =>
        play({ type: 'message', mod, name, payload: payload as Json, seat }).value as Reply,
      reply: (question, payload) => {
        const { mod, name, ask = 0 } = question as MessageCue;
        play({ type: 'message', mod, name, payload, replyTo: ask, seat });
      },
      concede: () => play({ type: 'concede', seat }) && seen(),
    };
  };
  const play = (input: Input): { value?: Json } => {
    cues = [];
    return accepted(live.play(input));
  };
  const first = as(0);
  return {
    get state() {
      return run().state;
    },
    get api() {
      return run().api;
    },
    get content() {
      return run().content;
    },
    logs,
    attempt: first.attempt,
    act: first.act,
    hold: (keys, ticks = 1) => {
      const { name, args } = hold(keys, ticks);
      return first.act(name, args);
    },
    picture: () => live.animator?.still().picture ?? [],
    query: first.query,
    as,
    timeUp: () => play({ type: 'timeUp' }) && first.cues,
    command: (line) => accepted(live.play({ type: 'command', line, privileges: ['*'] })).text ?? '',
    answer: (answer) => void accepted(live.play({ type: 'answer', ...answer })),
    set: (key, value) => {
      accepted(
        live.kernel.parts.settings.refusal(key, value) ?? live.play({ type: 'settings', values: { [key]: value } }),
      );
      return live.load(enabled());
    },
    enable: async (id, on) => {
      if (!bundles.some((bundle) => bundle.id === id)) throw new Error(`The run was not started with a mod "${id}".`);
      if (on) off.delete(id);
      else off.add(id);
      await live.load(enabled());
      if (game.hear) live.hear({ type: 'modsChanged' });
    },
    view: () => live.screen().view as View,
    screen: () => live.screen() as Screen<View>,
    legal: () => game.legal?.(live.run) ?? [],
    outcome: () => game.outcome?.(live.run),
    restore: async () => {
      const json = live.snapshot();
      live = await load(JSON.parse(json));
      live.kernel.adopt(JSON.parse(json));
      if (game.hear) live.hear({ type: 'opened' });
    },
  };
}

function accepted<T>(outcome: T | Refusal): T {
  if (isRefusal(outcome)) throw new Error(`Refused (${outcome.refused}): ${outcome.message}`);
  return outcome;
}
