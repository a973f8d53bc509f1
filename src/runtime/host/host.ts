import type { AssetFile } from '../../kernel/assets.js';
import { type Bundle, bareBundle } from '../../kernel/bundle.js';
import type { ContentKinds, Events, GameTypes, Refusal } from '../../kernel/declarations.js';
import type { Evaluate } from '../../kernel/kernel.js';
import type { ModSetup } from '../../kernel/mod.js';
import type { Declared } from '../../kernel/parts.js';
import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { createWorld, type World } from '../../kernel/world.js';
import { evaluateTrusted, type Modules, modulesFor } from '../evaluate.js';
import type { Modding, TypesOf } from '../game.js';
import type { LogEntry, ModsConnection } from '../menu.js';
import { randomSeed } from '../seed.js';
import { HostConnection } from './connection.js';
import { printLog, printProblem } from './console.js';
import { HostedMods } from './hosted-mods.js';
import { type HostSave, readSave } from './save.js';
import { shieldedModding } from './shield.js';
import { type HostedGame, type ModSource, sourceOf } from './source.js';

export interface HostOptions<G extends GameTypes = GameTypes> {
  /** What mods name under `game` and `gameVersion`. */
  game: HostedGame;
  /**
   * `lockdown` freezes the built-ins of this whole realm, for good, and gives each mod a compartment with no way to
   * files, the network or the DOM. `trust-mods` runs mods with all the rights of the game.
   */
  isolation: 'lockdown' | 'trust-mods';
  events?: G['events'];
  content?: G['content'];
  /** Gives `mod.state`. Mods can reach, and change, all that can be reached from it. */
  state?(): G['state'];
  /** Makes `mod.game`, once. Under lockdown it is frozen, with all that can be reached from it. */
  api?(game: Modding<G>): G['api'];
  /** The game's own content. It loads first, its ids have no prefix, and its errors are thrown to the game. */
  base?: NoInfer<ModSetup<G>> | Bundle;
  /** What mods may import from `modloom/games/<id>`, beside `defineMod`. */
  exports?: Record<string, unknown>;
  /** Compiled mods in load order, or `modFolders(…)` from `modloom/host/node`. */
  mods?: ModSource | readonly Bundle[];
  /** Where the page finds an asset's file. */
  assetUrl?(file: AssetFile): string | undefined;
  /** What `save` gave. */
  saved?: HostSave;
  /** The default is a new one each time. */
  seed?: string;
  /** How many milliseconds a mod may keep one step of its loading waiting. The default is 5000. */
  loadTimeout?: number;
  /** Hears why a mod was left out or switched off. The default writes to the console. */
  onProblem?(problem: Problem): void;
  /** Hears what mods log. The default writes to the console. */
  onLog?(entry: LogEntry): void;
}

/** A game's mods, running beside its own loop. */
export interface Host<G extends GameTypes = GameTypes> extends Modding<G> {
  /** The ids of the mods that are running, in load order. */
  readonly running: string[];
  /** Why the others are not, and what is amiss with those that are. */
  readonly problems: Problem[];
  /** What the mod menu, the panels and the console mount on. It also sets settings and the language. */
  readonly connection: ModsConnection;
  /** Switches a mod on, or gives one that failed another try. */
  enable(id: string): Promise<void>;
  disable(id: string): Promise<void>;
  /** Reads the mods again, or takes others in their place. Only what has changed is loaded anew. */
  reload(mods?: ModSource | readonly Bundle[]): Promise<void>;
  /** Runs a command for a caller with these privileges. `*` stands for all. */
  command(line: string, privileges: readonly string[]): string | Refusal;
  save(): Required<HostSave>;
  /** Loads every mod afresh on saved data. Data that cannot be read is refused, and nothing changes. */
  restore(saved: HostSave): Promise<void>;
  /** Switches every mod off, and stops watching their files. */
  close(): Promise<void>;
}

/** Gives mods to a game that has its own loop. A mod that throws is switched off; one that loops hangs the game. */
export function createHost<State, E extends Events, C extends ContentKinds, Api>(
  options: { events?: E; content?: C } & HostOptions<TypesOf<State, E, C, Api>>,
): Promise<Host<TypesOf<State, E, C, Api>>>;
export async function createHost(options: HostOptions): Promise<Host> {
  return (await startHost(options)).host;
}

/** What the platform's own hosts may set, beyond the public options. */
export interface HostInternals extends Pick<Declared, 'extend'> {
  /** Takes the place of the isolation's. */
  evaluate?: Evaluate;
  /** Unlike `saved`, it keeps what mods store while they load. */
  world?: World;
  disabled?: Iterable<string>;
}

/** A host, with the parts that it is made of. */
export interface StartedHost {
  host: Host;
  mods: HostedMods;
  connection: HostConnection;
}

export async function startHost(options: HostOptions, internals: HostInternals = {}): Promise<StartedHost> {
  const { extend, world, disabled } = internals;
  const { game, base, onProblem = printProblem, onLog = printLog } = options;
  if (!game?.id || !game.version) throw new TypeError('createHost needs the option game: { id, version }.');
  const saved = options.saved === undefined ? undefined : readSave(options.saved);
  const isolation = await isolate(options.isolation, modulesFor(game.id, options.exports));
  const { evaluate = isolation.evaluate } = internals;
  const inlineBase = bareBundle({ id: 'base', name: game.id, version: game.version, hash: game.version, base: true });

  const mods: HostedMods = new HostedMods({
    game: { events: options.events ?? {}, content: options.content ?? {}, state, api: () => api, extend },
    identity: game,
    disabled,
    world: world ?? createWorld(options.seed ?? randomSeed()),
    base: typeof base === 'function' ? inlineBase : base && { ...base, base: true },
    source: sourceOf(options.mods ?? []),
    patience: options.loadTimeout ?? 5000,
    evaluate: (bundle, ambient) => (bundle === inlineBase ? { main: { default: base } } : evaluate(bundle, ambient)),
    audience: { log: (line) => onLog(connection.log(line)), cue: (cue) => connection.emit({ type: 'cue', cue }) },
    onChange: () => connection.redraw(),
    onProblem(problem) {
      connection.emit({ type: 'notice', notice: problem });
      onProblem(problem);
    },
  });
  const { kernel } = mods;
  const connection = new HostConnection(mods, (file) => options.assetUrl?.(file) ?? mods.source.assetUrl?.(file));
  const modding = shieldedModding(mods, () => connection.redrawSoon());
  const api = isolation.seal(options.api?.(modding) ?? {});

  function state(): unknown {
    if (kernel.stage.loading) throw new Error('The state exists in play, not while mods load. Use it in a handler.');
    return options.state?.();
  }
  async function setEnabled(id: string, enabled: boolean): Promise<void> {
    const ids = mods.catalogue.listings.map((mod) => mod.id);
    if (!mods.has(id)) throw new RangeError(`There is no mod "${id}".${didYouMean(String(id), ids)}`);
    await mods.setEnabled(id, enabled);
  }
  function watch(): (() => unknown) | undefined {
    const report = (error: Error): void =>
      onProblem({ code: 'reload-failed', severity: 'error', message: `The mods were not reloaded: ${error.message}` });
    return mods.source.watch?.(() => void mods.reload().catch(report), onProblem);
  }

  await (saved ? mods.restore(saved) : mods.reload());
  let unwatch = watch();
  const own: Omit<Host, keyof Modding> = {
    connection,
    get running() {
      return kernel.bundles.flatMap(({ id, base }) => (base ? [] : [id]));
    },
    get problems() {
      const warnings = mods.recovering(() => kernel.warnings());
      return [...mods.problems, ...warnings];
    },
    enable: (id) => setEnabled(id, true),
    disable: (id) => setEnabled(id, false),
    async reload(others) {
      if (others) {
        mods.source = sourceOf(others);
        unwatch?.();
        unwatch = watch();
      }
      await mods.reload();
    },
    command(line, privileges) {
      connection.redrawSoon();
      return mods.asGame(() => kernel.parts.commands.run(line, { privileges }));
    },
    save: () => mods.save(),
    restore: async (data) => mods.restore(readSave(data)),
    close: async () => void (await Promise.all([unwatch?.(), mods.close()])),
  };
  // The API was made from `modding`, and may hold it, so the host's own powers go on another object.
  return { host: Object.defineProperties(own, Object.getOwnPropertyDescriptors(modding)) as Host, mods, connection };
}

async function isolate(
  isolation: HostOptions['isolation'],
  modules: Modules,
): Promise<{ evaluate: Evaluate; seal(value: unknown): unknown }> {
  if (isolation === 'trust-mods') return { evaluate: evaluateTrusted(modules), seal: (value) => value };
  if (isolation !== 'lockdown') {
    throw new TypeError(
      "createHost needs the option isolation: 'lockdown' to sandbox mods, or 'trust-mods' to give them all the game's rights.",
    );
  }
  const { lockDown, evaluateSandboxed } = await import('../sandbox.js');
  lockDown();
  return { evaluate: evaluateSandboxed(modules), seal: harden };
}
