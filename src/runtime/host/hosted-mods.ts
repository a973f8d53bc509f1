import { Blame } from '../../kernel/blame.js';
import type { Bundle } from '../../kernel/bundle.js';
import { copy, impurityIn } from '../../kernel/data.js';
import { Kernel, type KernelOptions } from '../../kernel/kernel.js';
import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import type { World } from '../../kernel/world.js';
import { type Fault, faultOf } from '../fault.js';
import type { Catalogue } from '../menu.js';
import { Roster } from '../roster.js';
import { type HostSave, saveOf } from './save.js';
import type { HostedGame, ModSource, Stock } from './source.js';

export interface HostedModsOptions extends Omit<KernelOptions, 'blame' | 'wait'> {
  identity: HostedGame;
  base: Bundle | undefined;
  source: ModSource;
  /** The mods that start switched off. */
  disabled?: Iterable<string> | undefined;
  /** Milliseconds. */
  patience: number;
  onProblem(problem: Problem): void;
  /** The set of mods has changed. */
  onChange(): void;
}

/** The mods of a game that has its own loop. It keeps the kernel in step with the source, and puts out those that fail. */
export class HostedMods {
  readonly kernel: Kernel;
  source: ModSource;
  readonly #options: HostedModsOptions;
  readonly #roster = new Roster();
  #disabled: Set<string>;
  #stock: Stock = { found: [], bundles: [], problems: [] };
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(options: HostedModsOptions) {
    const contain = (error: unknown): void => {
      // What no mod answers for is the game's own error, and the game should see it.
      if (!this.#contain(error)) throw error;
    };
    const blame = new Blame({ contain, clock: () => performance.now() });
    this.kernel = new Kernel({ ...options, blame, wait: (step) => within(options.patience, step) });
    this.source = options.source;
    this.#disabled = new Set(options.disabled);
    this.#options = options;
  }

  get problems(): Problem[] {
    return [...this.#stock.problems, ...this.#roster.problems];
  }

  get conflicts(): Conflict[] {
    return this.#stock.conflicts ?? [];
  }

  get catalogue(): Catalogue {
    const { problems, kernel } = this;
    const { found, folder } = this.#stock;
    const listings = found.map((mod) => ({
      ...mod,
      bundled: false,
      enabled: !this.#disabled.has(mod.id),
      running: kernel.stage.scopes.has(mod.id),
      problems: problems.filter((problem) => problem.mod === mod.id),
    }));
    return { listings, folder, problems: problems.filter(({ mod }) => !found.some(({ id }) => id === mod)) };
  }

  has(id: string): boolean {
    return this.#stock.found.some((mod) => mod.id === id);
  }

  /** Reads the source again, and loads what has changed. */
  reload(): Promise<void> {
    return this.#inTurn(() => this.#restock());
  }

  /** Loads again the mods that have been left out of date, by a fault or by a change of settings. */
  catchUp(): Promise<void> {
    return this.#inTurn(() => this.#load());
  }

  setEnabled(id: string, enabled: boolean): Promise<void> {
    return this.#inTurn(() => {
      this.#roster.forgive(id);
      if (enabled) this.#disabled.delete(id);
      else this.#disabled.add(id);
      return this.#restock();
    });
  }

  save(): Required<HostSave> {
    const { world } = this.kernel.stage;
    for (const table of [world.saved, world.profile]) {
      for (const [key, { data }] of Object.entries(table)) {
        const impurity = impurityIn(data);
        if (!impurity) continue;
        const message = `its storage ${[key, ...impurity.path].join('.')} is ${impurity.found}, which cannot be saved`;
        if (!this.#putOut({ kind: 'error', mod: key.slice(0, key.indexOf(':')), message }))
          throw new TypeError(message);
        delete table[key];
      }
    }
    return saveOf(world, this.#disabled);
  }

  /** Loads every mod afresh on what was saved. */
  restore({ run, player }: HostSave): Promise<void> {
    return this.#inTurn(async () => {
      const { kernel } = this;
      const now = this.save();
      const { disabled, ...inputs } = player ?? now.player;
      const world: World = { ...(run ?? now.run), ...inputs, game: null };
      const stock = await this.source.read(this.#options.identity, new Set(disabled));
      await kernel.load([]);
      this.#disabled = new Set(disabled);
      // A mod may have been out because of the data that is now being replaced.
      this.#roster.want([]);
      kernel.stage.world = copy(world);
      await this.#take(stock);
      this.recovering(() => kernel.adopt(world));
    });
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      this.#closed = true;
      await this.kernel.load([]);
    });
  }

  /** Runs the game's call to the kernel. A mod may be waiting in the middle of its load, but the call is not that mod's. */
  asGame<R>(call: () => R): R {
    const { stage } = this.kernel;
    const { loading } = stage;
    if (!loading || stage.blame.running) return call();
    stage.loading = undefined;
    try {
      return call();
    } finally {
      stage.loading = loading;
    }
  }

  /** Runs something that only reads, and again without any mod that makes it fail. */
  recovering<R>(read: () => R): R {
    for (;;) {
      const before = this.kernel.stage.scopes.size;
      try {
        return this.asGame(read);
      } catch (error) {
        const blamed = this.kernel.stage.blame.culpritOf(error) && this.#contain(error);
        if (!blamed || this.kernel.stage.scopes.size === before) throw error;
      }
    }
  }

  async #restock(): Promise<void> {
    await this.#take(await this.source.read(this.#options.identity, this.#disabled));
  }

  async #take(stock: Stock): Promise<void> {
    const { base, onProblem } = this.#options;
    const known = new Set(this.#stock.problems.map(({ message }) => message));
    this.#stock = stock;
    for (const problem of stock.problems) if (!known.has(problem.message)) onProblem(problem);
    this.#roster.want(base ? [base, ...stock.bundles] : stock.bundles);
    await this.#load();
  }

  async #load(): Promise<void> {
    const { playing } = this.#roster;
    const failures = await this.kernel.load(playing);
    const own = failures.find(({ culprit }) => culprit.id === this.#options.base?.id);
    if (own) throw own.error;
    const faults = failures.map(({ error, culprit, file }) => ({
      ...faultOf(error, { ...culprit, certain: true }, playing),
      file,
      loading: true,
    }));
    for (const problem of this.#roster.bench(faults)) this.#options.onProblem(problem);
  }

  /** Returns whether the error was a mod's. */
  #contain(error: unknown): boolean {
    const culprit = this.kernel.stage.blame.culpritOf(error);
    return this.#putOut(faultOf(error, culprit, this.#stock.bundles));
  }

  #putOut(fault: Fault): boolean {
    if (!fault.mod || fault.mod === this.#options.base?.id) return false;
    // The game may still hold a function of a mod that has gone.
    if (!this.kernel.stage.scopes.has(fault.mod)) return true;
    const problems = this.#roster.bench([fault]);
    this.kernel.switchOff(fault.mod);
    // Mods that merely looked at it, or use it when it is there, are loaded again once the game's call has returned.
    void this.catchUp();
    for (const problem of problems) this.#options.onProblem(problem);
    return true;
  }

  /** Changes to the set of mods happen one after another. */
  #inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(() => (this.#closed ? undefined : change().finally(this.#options.onChange)));
    this.#queue = done.catch(() => {});
    return done;
  }
}

function within(milliseconds: number, step: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`It did not finish within ${milliseconds / 1000} s.`)),
      milliseconds,
    );
    step.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
