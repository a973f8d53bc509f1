import { type Bundle, sourceUrlOf } from '../../kernel/bundle.js';
import { own } from '../../kernel/data.js';
import type { Evaluate } from '../../kernel/kernel.js';
import { type Problem, placeOf } from '../../kernel/problem.js';
import type { Scope } from '../../kernel/scope.js';
import type { World } from '../../kernel/world.js';
import { modulesFor, runBundle } from '../../runtime/evaluate.js';
import { type StartedHost, startHost } from '../../runtime/host/host.js';
import { type HostedGame, type ModSource, sourceOf } from '../../runtime/host/source.js';
import type { LogEntry } from '../../runtime/menu.js';
import type { PatchedRange } from '../code/output.js';
import { pageApiFor, timersFor } from './api.js';
import { pageEvents } from './events.js';
import { isGameError } from './hooks.js';
import { defineMod } from './index.js';
import type { PageMod, PageMods } from './link.js';
import { whenParsed } from './moments.js';
import { Scripts } from './scripts.js';
import { followStrayErrors, type Stray } from './stray-errors.js';
import { Styles } from './styles.js';
import { Tenant } from './tenant.js';

export interface PageHostOptions {
  game: HostedGame;
  world: World;
  disabled: string[];
  patchAt(stray: Stray): PatchedRange | undefined;
  onLog(entry: LogEntry): void;
  /** Hears what goes wrong in the page, and not the problems that came with the mods. */
  onProblem(problem: Problem): void;
}

/** Runs mods in a finished game's page. */
export class PageHost {
  /** The host takes up another set at its next reload. */
  stock: PageMods;
  readonly #scripts = new Scripts();
  readonly #options: PageHostOptions;
  readonly #tenants = new Map<string, Tenant>();
  /** The places whose errors have been reported. One in a game's loop would otherwise be, in every frame. */
  readonly #reported = new Set<string>();
  #styles: Styles | undefined;
  #started: StartedHost | undefined;

  constructor(stock: PageMods, options: PageHostOptions) {
    this.stock = stock;
    this.#options = options;
  }

  /** Loading takes no more than microtasks, so it is over before the page's next script starts. */
  async start(): Promise<StartedHost> {
    const { game, world, disabled, onLog, onProblem } = this.#options;
    followStrayErrors((stray) => this.#claim(stray));
    whenParsed(() => this.#styles?.arrange());
    this.#started = await startHost(
      {
        game,
        isolation: 'trust-mods',
        events: pageEvents,
        mods: this.#source(),
        onLog,
        onProblem: (problem) => this.isOwn(problem) && onProblem(problem),
      },
      { world, disabled, evaluate: this.#evaluate, extend: (owner) => this.#admit(owner) },
    );
    return this.#started;
  }

  /** Whether a problem arose in the page. */
  isOwn(problem: Problem): boolean {
    return !this.stock.problems?.includes(problem);
  }

  #source(): ModSource {
    return {
      read: async (game, disabled) => {
        const { mods, listings, problems = [], conflicts } = this.stock;
        const stock = await sourceOf(mods.map(({ bundle }) => bundle)).read(game, disabled);
        const unlisted = stock.found.filter(({ id }) => !listings.some((listing) => listing.id === id));
        return { ...stock, found: [...listings, ...unlisted], problems: [...problems, ...stock.problems], conflicts };
      },
      assetUrl: ({ mod, path }) => own(this.#modOf(mod)?.assets ?? {}, path),
    };
  }

  #modOf(id: string): PageMod | undefined {
    return this.stock.mods.find(({ bundle }) => bundle.id === id);
  }

  #admit(owner: Scope): Record<string, () => unknown> {
    const { stage, id } = owner;
    const tenant = new Tenant(owner, () => this.#started?.connection.redrawSoon());
    this.#tenants.set(id, tenant);
    // No run is replayed here, so a mod that is loaded again gets back the waits and timers that it had used up.
    own(stage.world.mods, id)?.ended.splice(0);
    this.#styles ??= new Styles(stage);
    const styles = this.#styles;
    const mod = this.#modOf(id);
    for (const { text } of mod?.styles ?? []) styles.add(owner, text);
    if (mod?.scripts.length) tenant.hold(() => whenParsed(() => this.#scripts.run(mod)));
    return { page: () => pageApiFor(tenant, styles, mod?.declared), timers: () => timersFor(tenant) };
  }

  /** Binds no stand-ins for `Math`, `Date` and `console`, and lets a mod's set-up await without being waited for. */
  readonly #evaluate: Evaluate = (bundle: Bundle) => {
    const modules = { ...modulesFor(this.#options.game.id), 'modloom/page': { defineMod } };
    // biome-ignore lint/security/noGlobalEval: running a mod's code is the point, and the player chose to trust it
    const { main, content } = runBundle(bundle, modules, {}, globalThis.eval);
    const tenant = this.#tenants.get(bundle.id);
    const unawaited = (setup: unknown): unknown =>
      typeof setup === 'function' ? (mod: unknown) => void tenant?.follow(setup(mod)) : setup;
    return { content, main: { default: unawaited(main?.default), beforeLoad: unawaited(main?.beforeLoad) } };
  };

  #patchProblem(stray: Stray): Problem | undefined {
    const range = this.#options.patchAt(stray);
    if (!range) return undefined;
    const { mod, file, line, path } = range;
    const listing = this.stock.listings.find(({ id }) => id === mod);
    const title = listing ? `${listing.name} ${listing.version}` : mod;
    return {
      code: 'patch-threw',
      severity: 'error',
      mod,
      message: `${title} failed in the text that ${placeOf(range)} puts into ${path}: ${stray.cause}`,
      fix: 'Update the mod or tell its author. To be rid of its patch, start the game again without the mod.',
      file,
      line,
    };
  }

  /** Answers for an uncaught error, if it is a mod's. */
  #claim(stray: Stray): boolean {
    const tenant = [...this.#tenants.values()].find(({ scope }) => sourceUrlOf(scope.bundle) === stray.url);
    if (tenant && !isGameError(stray.error)) {
      tenant.fail(stray.error);
      return true;
    }
    const problem = this.#scripts.problemAt(stray) ?? this.#patchProblem(stray);
    if (!problem) return false;
    if (!this.#reported.has(problem.message)) {
      this.#reported.add(problem.message);
      this.#started?.connection.emit({ type: 'notice', notice: problem });
      this.#options.onProblem(problem);
    }
    return true;
  }
}
