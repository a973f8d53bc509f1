import type { Bundle } from '../kernel/bundle.js';
import { copy, type Json } from '../kernel/data.js';
import { type GameTypes, isRefusal, type Refusal } from '../kernel/declarations.js';
import { copyWorld, createWorld, type Inputs, type World } from '../kernel/world.js';
import type { Action, Game, Modding, Run } from './game.js';
import { LiveRun, type LiveRunOptions, type Outcome } from './live-run.js';
import type { Input, Step } from './record.js';

export interface TableOptions<G extends GameTypes, View> extends Omit<LiveRunOptions, 'game'> {
  game: Game<G, View>;
  /** In load order. */
  bundles: readonly Bundle[];
  /** The settings, profile and language that every run begins with. */
  inputs?: Partial<Inputs>;
  /** How many moves lie between two checkpoints. The default is 64. */
  checkpointEvery?: number;
}

/** What a player does within a run. */
export type Move = Exclude<Input, { type: 'settings' | 'language' }>;

type Start = Extract<Step, { type: 'start' }>;

/** A point of a run to go back to, any number of times. */
export interface Snapshot {
  readonly start: Start;
  readonly moves: readonly Move[];
  /** The world after the first `at` moves, at which mods held nothing that they had registered in play. */
  readonly checkpoint: { at: number; world: World } | undefined;
}

/**
 * Plays run after run in this thread, for bots and playtests: nothing is shown and nothing is serialised.
 * Begin with `restart`. A mod's error is thrown at the caller, who may then `recover` or `restart`.
 */
export class Table<G extends GameTypes = GameTypes, View = unknown> {
  readonly #options: TableOptions<G, View>;
  readonly #game: Game;
  readonly #inputs: Inputs;
  #live: LiveRun | undefined;
  /** The world as loading left it, unless loading drew on the seed. */
  #blank: World | undefined;
  #start: Start | undefined;
  #moves: Move[] = [];
  #checkpoint: Snapshot['checkpoint'];
  /** Set while mods' code runs, so that it stays set after an error. */
  #broken = false;

  constructor(options: TableOptions<G, View>) {
    const { settings, profile, language } = createWorld('', options.inputs);
    this.#options = options;
    this.#game = options.game as unknown as Game;
    this.#inputs = { settings, profile, language };
  }

  /** The run as the game's rules see it. A restart or a restore may replace it. */
  get run(): Run<G> {
    return this.#running.run as Run<G>;
  }

  /** The run itself, for previews. What is played on it directly is missing from the log. */
  get live(): LiveRun {
    return this.#running;
  }

  /** The live state. What is changed in it directly is missing from the log. */
  get state(): G['state'] {
    return this.#running.kernel.stage.world.game;
  }

  /** The steps that give this run again. They number the mods by their place in `bundles`. */
  get log(): Step[] {
    return this.#start ? [this.#start, ...this.#moves] : [];
  }

  /**
   * Begins a run. Mods are loaded again only where that could make a difference to it, which cannot be known of a
   * mod that keeps count in its own variables: `afresh` loads all but the base mod again in any case.
   * `chosen` may be a function, to choose the options from the mods' content.
   */
  async restart(
    seed: string,
    chosen: Json | ((game: Modding<G>) => Json) = {},
    { afresh = false } = {},
  ): Promise<Refusal | undefined> {
    const mods = this.#options.bundles.map((_, index) => index);
    const blank = !afresh && this.#isAsLoaded() && this.#blank;
    this.#start = undefined;
    const live = blank ? (this.#live as LiveRun) : await this.#load(seed);
    const { stage } = live.kernel;
    if (blank) stage.world = Object.assign(copyWorld(blank, stage.world.mods), { seed });
    this.#broken = true;
    const options = typeof chosen === 'function' ? live.kernel.preview(() => chosen(live.run as Run<G>)) : chosen;
    const start: Start = { type: 'start', mods, seed, options: copy(options), inputs: this.#inputs };
    const refusal = live.begin(copy(options));
    this.#broken = false;
    if (refusal) return refusal;
    this.#start = start;
    this.#moves = [];
    this.#checkpoint = undefined;
    return undefined;
  }

  act(name: string, args?: unknown): Refusal | undefined {
    const live = this.#enter();
    const refusal = live.act(name, args);
    this.#leave(live, refusal ? undefined : { type: 'action', name, args: copy(args) as Json });
    return refusal;
  }

  /** As `act`, for commands, keys and answers to dialogs too. */
  play(move: Move): Outcome {
    const live = this.#enter();
    const outcome = live.play(move);
    this.#leave(live, isRefusal(outcome) ? undefined : copy(move));
    return outcome;
  }

  query(name: string, args?: unknown): Refusal | { value: Json } {
    return this.#running.query(name, args);
  }

  legal(): Action[] {
    return this.#game.legal?.(this.#running.run) ?? [];
  }

  outcome(): 'won' | 'lost' | undefined {
    return this.#game.outcome?.(this.#running.run);
  }

  view(): View {
    const { kernel, run } = this.#running;
    return kernel.preview(() => this.#game.view(run)) as View;
  }

  snapshot(): Snapshot {
    const live = this.#running;
    if (!this.#broken) this.#mark(live);
    return { start: this.#start as Start, moves: this.#moves.slice(), checkpoint: this.#checkpoint };
  }

  /** Goes back, or on, to a snapshot of this table, from whichever run. */
  async restore({ start, moves, checkpoint }: Snapshot): Promise<void> {
    if (checkpoint) {
      const reusable = this.#isAsLoaded() && (this.#blank || start.seed === this.#start?.seed);
      this.#start = undefined;
      const { kernel } = reusable ? (this.#live as LiveRun) : await this.#load(start.seed);
      const world = copy(checkpoint.world);
      kernel.stage.world.mods = world.mods;
      kernel.adopt(world);
      this.#start = start;
      this.#moves = moves.slice(0, checkpoint.at);
      this.#checkpoint = checkpoint;
    } else await this.restart(start.seed, start.options);
    for (const move of moves.slice(checkpoint?.at)) this.play(move);
  }

  /** Brings the run back to where it stood before the move that threw. */
  recover(): Promise<void> {
    return this.restore(this.snapshot());
  }

  get #running(): LiveRun {
    if (!this.#start || !this.#live) throw new Error('No run has been started.');
    return this.#live;
  }

  #enter(): LiveRun {
    const live = this.#running;
    if (this.#broken) throw new Error('The last move threw half-way through. Call recover() or restart() first.');
    this.#broken = true;
    return live;
  }

  #leave(live: LiveRun, accepted: Move | undefined): void {
    this.#broken = false;
    if (accepted && this.#moves.push(accepted) % (this.#options.checkpointEvery ?? 64) === 0) this.#mark(live);
  }

  #mark({ kernel: { stage } }: LiveRun): void {
    if (stage.pins > 0) return;
    const mods = stage.endings === 0 && this.#blank ? this.#blank.mods : copy(stage.world.mods);
    this.#checkpoint = { at: this.#moves.length, world: copyWorld(stage.world, mods) };
  }

  /** Whether play has left the mods' registrations as loading made them. */
  #isAsLoaded(): boolean {
    const stage = this.#live?.kernel.stage;
    return stage !== undefined && !this.#broken && stage.pins === 0 && stage.endings === 0;
  }

  async #load(seed: string): Promise<LiveRun> {
    const world = createWorld(seed, this.#inputs);
    const live = (await this.#keepingBase(world)) ?? new LiveRun({ ...this.#options, game: this.#game }, world);
    this.#live = undefined;
    await live.load(this.#options.bundles);
    const { stage } = live.kernel;
    const drew = [world, ...stage.scopes.values()].some(({ draws }) => Object.keys(draws).length > 0);
    stage.endings = 0;
    this.#blank = drew ? undefined : copy(world);
    this.#broken = false;
    this.#live = live;
    return live;
  }

  /** The last run's kernel with the base mod alone in it, if that is as a fresh load into `world` would have it. */
  async #keepingBase(world: World): Promise<LiveRun | undefined> {
    const live = this.#live;
    const base = this.#options.bundles.find((bundle) => bundle.base);
    if (!live || !base || !this.#blank || this.#broken) return undefined;
    const { stage } = live.kernel;
    const scope = stage.scopes.get(base.id);
    const presence = stage.world.mods[base.id];
    if (!scope || !presence || scope.sees === 'all' || scope.gathers || presence.ended.length > 0) return undefined;
    await live.load([base]);
    if (stage.pins > 0 || stage.scopes.get(base.id) !== scope) return undefined;
    world.mods[base.id] = copy(presence);
    for (const table of ['saved', 'profile'] as const) {
      const stores = Object.entries(this.#blank[table]).filter(([key]) => key.startsWith(`${base.id}:`));
      Object.assign(world[table], copy(Object.fromEntries(stores)));
    }
    stage.world = world;
    return live;
  }
}
