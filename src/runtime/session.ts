import { isEqual } from 'es-toolkit';
import type { Bundle } from '../kernel/bundle.js';
import type { Completion } from '../kernel/commands.js';
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import { mistake, type Problem, ProblemError } from '../kernel/problem.js';
import type { Cue } from '../kernel/stage.js';
import { changesBetween, type Inputs } from '../kernel/world.js';
import type { Frame, FrameRequest } from './frames/frame.js';
import { History } from './history.js';
import type { Outcome } from './live-run.js';
import type { Position } from './position.js';
import { type Input, isMove } from './record.js';
import type { HostRequest, News } from './requests.js';
import type { RunFile } from './run-file.js';
import type { Runner } from './runner.js';
import type { Screen } from './screen.js';
import { randomSeed } from './seed.js';
import { type Reports, Supervisor } from './supervisor.js';

export interface SessionListener extends Reports {
  /** Something may have changed. The cues tell how it came to that. */
  screen?(screen: Screen, cues: Cue[]): void;
  /** Mods have changed their profile storage, and the action that did it has succeeded. */
  profile?(profile: Inputs['profile']): void;
}

export interface SessionOptions {
  runner: Runner;
  game: RunFile['game'];
  /** In load order, the base mod first. */
  mods: readonly Bundle[];
  inputs?: Partial<Inputs>;
  listener?: SessionListener;
  /** Does what an action has asked for. Without it, named saves last as long as the session. */
  grant?(request: Errand): Promise<Outcome>;
}

/** A request that reaches beyond the run. */
export type Errand = Exclude<HostRequest, { type: 'undo' }>;

export interface NewRun {
  /** Made up when it is absent. */
  seed?: string | undefined;
  options?: Json | undefined;
}

/** A game being played: one run after another, with mods that come and go. Calls take effect in the order made. */
export class Session {
  readonly #supervisor: Supervisor;
  readonly #options: SessionOptions;
  readonly #saves = new Map<string, RunFile>();
  #profile: string;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(options: SessionOptions) {
    this.#options = options;
    this.#supervisor = new Supervisor(options.runner, new History(), options.listener ?? {});
    this.#supervisor.roster.want(options.mods);
    this.#profile = JSON.stringify(inputsOf(options).profile);
  }

  /** Starts a new run. Throws a `ProblemError` when the game refuses to. */
  static async start(options: SessionOptions & NewRun): Promise<Session> {
    const session = new Session(options);
    const outcome = await session.#turn(() => session.#start(options, inputsOf(options)));
    if (isRefusal(outcome)) throw mistake(outcome.refused, outcome.message);
    return session;
  }

  /** Goes on with a saved run, under the mods, settings and profile of today. */
  static async open({ file, ...options }: SessionOptions & { file: RunFile }): Promise<Session> {
    const session = new Session(options);
    await session.#turn(() => session.#open(file, options.inputs));
    return session;
  }

  get game(): RunFile['game'] {
    const { id, version } = this.#options.game;
    return { id, version };
  }

  get screen(): Screen {
    const { screen } = this.#supervisor;
    if (!screen) throw new Error('No run has been started.');
    return screen;
  }

  /** The mods that are running. */
  get mods(): Bundle[] {
    const { shelf, head } = this.#supervisor.history;
    return shelf.get(head?.mods ?? []);
  }

  /** Why mods that the player wants are switched off. */
  get faults(): Problem[] {
    return this.#supervisor.roster.problems;
  }

  /** Plays an input, and then does what it asks for. */
  async play(input: Input): Promise<Outcome> {
    const outcome = await this.#turn(async () => {
      const played = await this.#supervisor.play(input);
      if (isRefusal(played) || played.request?.type !== 'undo') return played;
      return this.#answer(played.request, await this.#undo(played.request.moves));
    });
    const request = isRefusal(outcome) ? undefined : outcome.request;
    if (!request || request.type === 'undo') return outcome;
    // A mod can make requests too, and must not have the player's files read.
    if (request.type === 'loadmod' && !JSON.stringify(input).includes(JSON.stringify(request.path).slice(1, -1))) {
      return this.#turn(() => this.#answer(request, refuse('Only a mod that you name yourself is loaded.')));
    }
    // Outside the turn, since whoever grants it may call on the session.
    const granted = await (this.#options.grant?.(request) ?? this.#grant(request));
    return this.#turn(() => this.#answer(request, granted));
  }

  /** Plays ticks of a real-time game. The screen and the file follow once a second, and before anything else is done. */
  frame(request: FrameRequest): Promise<Frame | Refusal> {
    return this.#enqueue(() => this.#supervisor.frame(request));
  }

  query(name: string, args?: Json): Promise<Refusal | { value: Json }> {
    return this.#turn(() => this.#supervisor.ask({ type: 'query', name, args }));
  }

  async complete(line: string, privileges: string[]): Promise<Completion[]> {
    const completions = await this.#turn(() => this.#supervisor.ask({ type: 'complete', line, privileges }));
    return isRefusal(completions) ? [] : completions;
  }

  /** What a bot may know of the run. */
  position(): Promise<Position | Refusal> {
    return this.#turn(() => this.#supervisor.ask({ type: 'position' }));
  }

  /** The world with all that a player cannot know dealt anew from `seed`, as JSON. */
  redealt(seed: string): Promise<string | Refusal> {
    return this.#turn(() => this.#supervisor.ask({ type: 'redeal', seed }));
  }

  /** Changes the mods mid-run. When the game itself cannot go on with the new ones, the old ones stay. */
  setMods(mods: readonly Bundle[]): Promise<void> {
    return this.#turn(async () => {
      const { roster } = this.#supervisor;
      const before = this.mods;
      roster.want(mods);
      try {
        await this.#supervisor.settle();
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        roster.want(before);
        await this.#supervisor.settle();
      }
      const hashes = (bundles: Bundle[]): string[] => bundles.map(({ id, hash }) => `${id} ${hash}`);
      if (!isEqual(hashes(before), hashes(this.mods))) await this.#tell({ type: 'modsChanged' });
    });
  }

  /** Gives a mod that was switched off for a fault another try. */
  forgive(id: string): Promise<void> {
    return this.#turn(() => {
      this.#supervisor.roster.forgive(id);
      return this.#supervisor.settle();
    });
  }

  restart(run: NewRun = {}): Promise<Outcome> {
    return this.#turn(() => this.#start(run, this.#supervisor.history.inputs));
  }

  /** Puts a saved run in the place of this one, which goes on if the save cannot be opened. */
  load(file: RunFile): Promise<Outcome> {
    return this.#turn(async () => {
      try {
        await this.#open(file, this.#supervisor.history.inputs);
        return {};
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        return refuse(error.message, 'unreadable-save');
      }
    });
  }

  /** Takes back the last move. Mods, settings and the profile stay as they are. */
  undo(): Promise<Outcome> {
    return this.#turn(() => this.#undo(1));
  }

  /** The run as a save, which is also its replay. */
  file(): RunFile {
    return this.#supervisor.history.file(this.#options.game);
  }

  async close(): Promise<void> {
    await this.#options.runner.close();
    await this.#queue;
  }

  #start({ seed = randomSeed(), options = {} }: NewRun, inputs: Inputs): Promise<Outcome> {
    return this.#supervisor.start({ type: 'start', seed, options, inputs });
  }

  async #open(file: RunFile, given: Partial<Inputs> = {}): Promise<void> {
    const { game } = this.#options;
    if (file.game.id !== game.id) {
      const message = `The save is of the game "${file.game.id}", not of "${game.id}".`;
      throw mistake('other-game', message);
    }
    const history = new History(file);
    const inputs = { ...history.inputs, ...given };
    await this.#supervisor.open(history, inputs);
    if (history.log.at(-1)?.type !== 'reopen') await this.#catchUp(inputs);
    await this.#tell({ type: 'opened' });
  }

  async #undo(moves: number): Promise<Outcome> {
    const { log, inputs, head } = this.#supervisor.history;
    const move = log.flatMap((step, at) => (isMove(step) ? [at] : [])).at(-moves);
    if (move === undefined) return refuse('There is nothing to undo.', 'nothing-to-undo');
    const undone = await this.#supervisor.rewrite(log.slice(0, move));
    const sameMods = isEqual(head?.mods, this.#supervisor.history.head?.mods);
    await this.#supervisor.settle();
    await this.#catchUp(inputs);
    if (!sameMods) await this.#tell({ type: 'modsChanged' });
    return undone ? {} : refuse('The run cannot be played again up to that move.', 'cannot-undo');
  }

  async #grant(request: Errand): Promise<Outcome> {
    if (request.type === 'restart') return this.restart();
    if (request.type === 'loadmod') return refuse('Mods cannot be added here. Name them when the game starts.');
    if (request.type === 'save') this.#saves.set(request.name, this.file());
    const file = this.#saves.get(request.name);
    if (!file) return noSuchSave(request.name);
    return request.type === 'load' ? this.load(file) : {};
  }

  async #answer(request: HostRequest, outcome: Outcome): Promise<Outcome> {
    const text = isRefusal(outcome) ? outcome.message : (outcome.text ?? '');
    await this.#tell({ type: 'answered', request, done: !isRefusal(outcome), text });
    return {};
  }

  async #tell(news: News): Promise<void> {
    if (this.screen.hears) await this.#supervisor.play({ type: 'news', news });
  }

  /** Logs whatever differs between the run's inputs and these. */
  async #catchUp({ settings, profile, language }: Inputs): Promise<void> {
    const supervisor = this.#supervisor;
    const had = supervisor.history.inputs;
    const values = changesBetween(had.settings, settings);
    if (!isEqual(had.profile, profile)) await supervisor.play({ type: 'profile', profile });
    if (values) await supervisor.play({ type: 'settings', values });
    if (had.language !== language) await supervisor.play({ type: 'language', language });
  }

  #turn<T>(work: () => Promise<T>): Promise<T> {
    return this.#enqueue(async () => {
      await this.#supervisor.checkpoint();
      return work();
    });
  }

  /** Does one thing after all that was asked before it, and then tells the listener what has changed. */
  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(async () => {
      const supervisor = this.#supervisor;
      const { listener } = this.#options;
      const before = supervisor.screen;
      const value = await work();
      if (!supervisor.screen || supervisor.screen === before) return value;
      const { profile } = supervisor.history.inputs;
      if (JSON.stringify(profile) !== this.#profile) listener?.profile?.(profile);
      this.#profile = JSON.stringify(profile);
      const cues = supervisor.cues.splice(0);
      listener?.screen?.(supervisor.screen, cues);
      return value;
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

export function noSuchSave(name: string): Refusal {
  return refuse(`Nothing has been saved as "${name}".`, 'no-such-save');
}

function inputsOf({ inputs = {} }: SessionOptions): Inputs {
  const { settings = {}, profile = {}, language = 'en' } = inputs;
  return { settings, profile, language };
}
