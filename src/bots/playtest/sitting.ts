import type { Blame } from '../../kernel/blame.js';
import type { Bundle } from '../../kernel/bundle.js';
import { type Json, readsAsPlain } from '../../kernel/data.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { createWorld, type Inputs, type World } from '../../kernel/world.js';
import { deadEnd, type Refused } from '../../runtime/dead-end.js';
import { type EngineOptions, faultsOf, type Lookout, waitingUntil } from '../../runtime/engine.js';
import type { Game, Modding } from '../../runtime/game.js';
import type { ModList, Step } from '../../runtime/record.js';
import type { Shelved } from '../../runtime/runner.js';
import { type Move, Table } from '../../runtime/table.js';
import type { Symptom } from './types.js';

/** Ends a run with a symptom that is no exception of a mod's. */
export class Halt extends Error {
  constructor(readonly symptom: Symptom) {
    super(symptom.message);
  }
}

export interface SittingOptions extends EngineOptions {
  blame: Blame;
  lookout: Lookout;
  inputs: Partial<Inputs>;
}

/** A table at which every step is logged before it is taken, and checked after. Each run loads the mods afresh. */
export class Sitting {
  readonly game: Game;
  readonly table: Table;
  /** Up to and including the step that is being taken. */
  log: Step[] = [];
  /** Hears each step with its place in the log, from which all later ones are void. */
  trace: ((at: number, step: Step) => void) | undefined;
  /** Whether the world is checked after every move, which takes a third of a run's time. */
  wary = true;
  readonly #options: SittingOptions;
  readonly #inputs: Inputs;
  /** The table reads this same array at each load, and so keeps the game's own content loaded from run to run. */
  readonly #bundles: Bundle[] = [];
  #mods: ModList = [];

  constructor(options: SittingOptions) {
    const { settings, profile, language } = createWorld('', options.inputs);
    this.#options = options;
    this.#inputs = { settings, profile, language };
    this.game = options.game;
    this.table = new Table({
      ...options,
      bundles: this.#bundles,
      wait: waitingUntil(options.idle),
      checkpointEvery: Infinity,
    });
  }

  get world(): World {
    return this.table.live.kernel.stage.world;
  }

  async start(
    shelf: Shelved,
    mods: ModList,
    seed: string,
    choose: (game: Modding) => Json,
  ): Promise<Refusal | undefined> {
    const record = (options: Json): Json => {
      this.log = [];
      this.#record({ type: 'start', mods, seed, options, inputs: this.#inputs });
      return options;
    };
    this.#mods = mods;
    this.#bundles.splice(0, Infinity, ...mods.flatMap((number) => shelf.get(number) ?? []));
    record({});
    const refusal = await this.#loading(() =>
      this.table.restart(
        seed,
        (game) => {
          this.#options.lookout.allowPromises(false);
          return record(choose(game));
        },
        { afresh: true },
      ),
    );
    if (!refusal) this.#assertPlain();
    return refusal;
  }

  /** A move that is refused leaves no trace in the log, unless the game had called it legal. */
  play(move: Move): Refusal | undefined {
    this.#record(move);
    const outcome = this.table.play(move);
    if (!isRefusal(outcome)) {
      if (this.wary) this.#assertPlain();
      return void this.table.live.animator?.still();
    }
    if (move.type === 'action') this.assertOpen({ action: move, reason: outcome.message });
    this.log.pop();
    return outcome;
  }

  /** Saves the run and opens it again, as the engine does. Not while mods hold what only a replay would bring back. */
  async reopen(): Promise<void> {
    const { live } = this.table;
    const { kernel } = live;
    if (kernel.stage.pins > 0) return;
    this.#record({ type: 'reopen', mods: this.#mods });
    const saved = live.snapshot();
    await this.#loading(async () => {
      await live.load(this.#bundles.filter(({ base }) => base));
      kernel.stage.world = JSON.parse(saved);
      await live.load(this.#bundles);
    });
    kernel.adopt(JSON.parse(saved));
  }

  /** Waits for the promises that mods have left running. */
  settle(): Promise<void> {
    return this.#options.idle();
  }

  /** Halts a run that is stuck. */
  assertOpen(refused?: Refused): void {
    const message = deadEnd(this.game, this.table.live, refused);
    if (message) throw new Halt({ kind: 'stuck', message });
  }

  #assertPlain(): void {
    // The audit says whose part it is, and also finds getters, but costs too much to make before the run's end.
    if (!readsAsPlain(this.world)) this.table.live.audit();
  }

  symptomOf(error: unknown): Symptom | undefined {
    return error instanceof Halt ? error.symptom : faultsOf(error, this.#options.blame, this.#bundles)[0];
  }

  #record(step: Step): void {
    this.trace?.(this.log.length, step);
    this.log.push(step);
    this.#options.progress?.();
  }

  async #loading<T>(load: () => Promise<T>): Promise<T> {
    const { lookout, idle } = this.#options;
    lookout.allowPromises(true);
    try {
      return await load();
    } finally {
      await idle();
      lookout.allowPromises(false);
    }
  }
}
