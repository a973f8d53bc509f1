import type { Blame, Culprit } from './blame.js';
import { type Bundle, type BundleExports, without } from './bundle.js';
import { registerContentFile } from './content-files.js';
import { own } from './data.js';
import { isEventFile, registerEventFile } from './event-files.js';
import type { Log } from './log.js';
import type { Mod } from './mod.js';
import { type Declared, Parts } from './parts.js';
import type { Problem } from './problem.js';
import type { Dice } from './random.js';
import { outdated } from './reloading.js';
import { Scope } from './scope.js';
import { type Audience, type Conflict, STEPS, Stage } from './stage.js';
import { copyWorld, type World } from './world.js';

/** What stands in for a mod's `console`, `Math.random` and `Date.now`. */
export interface Ambient {
  log: Log;
  random(): number;
  now(): number;
}

/** Runs a bundle's code. How well it is kept from the rest of the program is up to this function. */
export type Evaluate = (bundle: Bundle, ambient: Ambient) => BundleExports;

export interface KernelOptions {
  game: Declared;
  world: World;
  blame: Blame;
  evaluate: Evaluate;
  audience?: Audience;
  /** Called before each step of each mod's loading, so that a watchdog can tell many mods from one that hangs. */
  progress?: () => void;
  /** Waits for one step of a mod's loading, and may give up on it by throwing. */
  wait?: (step: Promise<void>) => Promise<void>;
}

/** An error thrown while a mod was being loaded. */
export interface Failure {
  culprit: Culprit;
  error: unknown;
  /** The content file that was being read. */
  file?: string;
}

interface Arrival {
  scope: Scope;
  mod: Mod;
  exports: BundleExports;
  file?: string;
}

/** A set of loaded mods and all that they have registered. */
export class Kernel {
  readonly stage: Stage;
  readonly parts: Parts;
  readonly #options: KernelOptions;
  #loaded: Scope[] = [];

  constructor(options: KernelOptions) {
    this.#options = options;
    this.stage = new Stage(options.world, options.blame, options.audience ?? {});
    this.parts = new Parts(this.stage, options.game);
  }

  /** The loaded mods, in order. */
  get bundles(): Bundle[] {
    return this.#loaded.filter(({ disposed }) => !disposed).map(({ bundle }) => bundle);
  }

  /**
   * Makes these the loaded mods, touching as few as it can. A mod that fails is left out with its dependants,
   * and one whose loading was cut short by another's fault is loaded again.
   * The order is the loader's: a mod comes after all that it depends on.
   */
  async load(next: readonly Bundle[]): Promise<Failure[]> {
    const stale = outdated(this.#loaded, next);
    for (const scope of [...stale].sort((a, b) => b.rank - a.rank)) await this.#unload(scope);

    const arriving = this.#arrange(next);
    const failures = await this.#run(arriving);
    if (failures.length === 0) return [];
    const rest = without(
      next,
      failures.map(({ culprit }) => culprit.id),
    );
    return [...failures, ...(await this.load(rest))];
  }

  /** Switches a mod and its dependants off at once, even in the middle of an event. Follow it with a `load`. */
  switchOff(id: string): void {
    for (const scope of this.#leavingWith([id])) {
      if (scope.disposed) continue;
      // Marked first, so that an error in its own farewell cannot start this over.
      scope.disposed = true;
      this.parts.events.phase(scope, 'dispose')?.catch((error) => this.#regret(scope, error));
      this.#drop(scope);
    }
  }

  /** Takes up a stored world, with the mods loaded afresh. What they did to the world while loading is dropped. */
  adopt(world: World): void {
    const { mods } = this.stage.world;
    this.stage.world = Object.assign(world, { mods });
    for (const scope of this.#loaded) scope.catchUp();
    this.parts.storage.migrate();
  }

  /** Runs something on a copy of the world. Nothing that it changes, draws, registers or logs is kept. */
  preview<T>(action: () => T, standIn?: Dice): T {
    const { world } = this.stage;
    return this.previewIn(copyWorld(world, world.mods), action, standIn);
  }

  /** As `preview`, in a world that the caller has made safe to hand out. */
  previewIn<T>(safe: World, action: () => T, standIn?: Dice): T {
    const { stage } = this;
    const { world, preview, dice } = stage;
    stage.world = safe;
    stage.preview = new Set(preview);
    stage.dice = standIn ?? dice;
    try {
      return action();
    } finally {
      stage.world = world;
      stage.preview = preview;
      stage.dice = dice;
    }
  }

  conflicts(): Conflict[] {
    return this.parts.inspectable
      .flatMap((part) => part.conflicts?.() ?? [])
      .sort((a, b) => inOrder(a.subject, b.subject));
  }

  warnings(): Problem[] {
    return this.parts.inspectable
      .flatMap((part) => part.warnings?.() ?? [])
      .sort((a, b) => inOrder(a.message, b.message));
  }

  /** Gives every bundle a scope and a rank, and returns the scopes that are new. */
  #arrange(next: readonly Bundle[]): Scope[] {
    const { stage, parts } = this;
    const { scopes, world } = stage;
    const arriving: Scope[] = [];
    let lastKept = -1;
    let reordered = false;
    this.#loaded = next.map((bundle, rank) => {
      let scope = scopes.get(bundle.id);
      if (scope) {
        reordered ||= scope.rank < lastKept;
        lastKept = scope.rank;
      } else {
        scope = new Scope(bundle, stage);
        scopes.set(bundle.id, scope);
        if (bundle.classic) scope.pin();
        arriving.push(scope);
        const { id, hash } = bundle;
        if (own(world.mods, id)?.hash !== hash) world.mods[id] = { hash, since: world.time, ended: [] };
      }
      scope.rank = rank;
      return scope;
    });
    for (const id of Object.keys(world.mods)) if (!scopes.has(id)) delete world.mods[id];
    if (reordered) {
      stage.order++;
      parts.events.reorder();
      for (const registry of Object.values(parts.registries)) registry.reorder();
    }
    return arriving;
  }

  /** Takes new mods through the phases together. */
  async #run(scopes: Scope[]): Promise<Failure[]> {
    const { stage, parts } = this;
    const failures: Failure[] = [];
    const arrivals = new Map<Scope, Arrival>();
    const fail = (error: unknown, scope: Scope, file?: string): void => {
      stage.loading = undefined;
      if (scope.disposed) return;
      const claimed = stage.blame.culpritOf(error);
      const culprit = claimed && stage.scopes.has(claimed.id) ? claimed : { id: scope.id, certain: false };
      if (!failures.some((known) => known.culprit.id === culprit.id)) {
        failures.push({ culprit, error, ...(file && culprit.id === scope.id && { file }) });
      }
      // The scope that was loading goes too, even when the fault was another's: its loading was cut short.
      // Those that had finished loading are left to the next round, where they hear `dispose`.
      for (const other of this.#leavingWith([scope.id, culprit.id])) if (!other.loaded) this.#drop(other);
    };
    const steps: [number, (scope: Scope) => Promise<void> | undefined][] = [
      [STEPS.beforeLoad, (scope) => this.#begin(scope, arrivals)],
      [STEPS.load, (scope) => this.#setUp(arrivals.get(scope))],
      [STEPS.resources, (scope) => parts.events.phase(scope, 'resources')],
      [STEPS.allLoaded, (scope) => parts.events.phase(scope, 'allLoaded')],
    ];
    for (const [number, step] of steps) {
      stage.step = number;
      for (const scope of scopes) {
        if (scope.disposed) continue;
        stage.loading = scope;
        this.#options.progress?.();
        try {
          const pending = step(scope);
          if (pending) await (this.#options.wait?.(pending) ?? pending);
        } catch (error) {
          fail(error, scope, arrivals.get(scope)?.file);
        }
      }
    }
    stage.loading = undefined;
    for (const scope of scopes) {
      scope.loaded = true;
      scope.catchUp();
    }
    if (failures.length > 0) return failures;
    for (const registry of Object.values(parts.registries)) {
      try {
        registry.reconsider();
        registry.settle();
      } catch (error) {
        const scope = stage.scopes.get(stage.blame.culpritOf(error)?.id ?? '');
        if (!scope) throw error;
        fail(error, scope);
      }
    }
    return failures;
  }

  /** The loaded mods that cannot stay once these go, the latest first. */
  #leavingWith(ids: string[]): Scope[] {
    const staying = new Set(without(this.bundles, ids));
    return this.#loaded.filter(({ bundle, disposed }) => !disposed && !staying.has(bundle)).reverse();
  }

  /** Evaluates a mod's code, registers what its files declare, and runs its `beforeLoad`. */
  #begin(scope: Scope, arrivals: Map<Scope, Arrival>): Promise<void> | undefined {
    const { stage, parts } = this;
    const { bundle } = scope;
    const random = parts.randomFor(scope);
    const arrival: Arrival = { scope, mod: parts.modFor(scope, random), exports: {} };
    arrivals.set(scope, arrival);
    return this.#start(scope, () => {
      parts.assets.declare(scope);
      for (const [language, messages] of Object.entries(bundle.locales)) parts.text.add(scope, language, messages);
      const ambient = { log: arrival.mod.log, random: random.next, now: () => stage.world.time };
      if (bundle.code !== undefined) arrival.exports = this.#options.evaluate(bundle, ambient);
      return callExport(arrival, 'beforeLoad');
    });
  }

  /** Registers a mod's content files and runs its default export. */
  #setUp(arrival: Arrival | undefined): Promise<void> | undefined {
    if (!arrival) return undefined;
    const { scope, mod, exports } = arrival;
    return this.#start(scope, () => {
      for (const file of scope.bundle.content) {
        arrival.file = file.file;
        if (isEventFile(file, this.#options.game.content)) registerEventFile(mod, file, exports.content);
        else registerContentFile(mod, file, this.#options.game.content, exports.content);
      }
      arrival.file = undefined;
      return callExport(arrival, 'default');
    });
  }

  /** Runs a step under a mod's mark, and returns a promise only if the mod does. */
  #start(scope: Scope, step: () => unknown): Promise<void> | undefined {
    const result = scope.call(step);
    return result instanceof Promise ? this.stage.blame.await(scope.number, () => result) : undefined;
  }

  async #unload(scope: Scope): Promise<void> {
    if (scope.disposed) return;
    try {
      const pending = this.parts.events.phase(scope, 'dispose');
      if (pending) await (this.#options.wait?.(pending) ?? pending);
    } catch (error) {
      this.#regret(scope, error);
    }
    this.#drop(scope);
  }

  #drop(scope: Scope): void {
    if (this.stage.scopes.get(scope.id) === scope) this.stage.scopes.delete(scope.id);
    // Each call releases at least the holding that threw, so this ends.
    for (let done = false; !done; ) {
      try {
        scope.dispose();
        done = true;
      } catch (error) {
        this.#regret(scope, error);
      }
    }
  }

  /** An error must not keep a mod from being switched off. */
  #regret(scope: Scope, error: unknown): void {
    const mod = this.stage.blame.culpritOf(error)?.id ?? scope.id;
    const cause = error instanceof Error ? error.message : 'it threw something that is not an error';
    this.stage.log({ mod, level: 'error', text: `While ${scope.bundle.name} was being switched off: ${cause}` });
  }
}

function inOrder(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function callExport({ mod, exports: { main } }: Arrival, name: 'beforeLoad' | 'default'): unknown {
  const setup = main?.[name];
  if (typeof setup === 'function') return setup(mod);
  // CommonJS modules that export nothing have an empty object as their default.
  if (setup === undefined || Object.keys(Object(setup)).length === 0) return undefined;
  throw new TypeError(`Its ${name} export must be a function that takes the mod.`);
}
