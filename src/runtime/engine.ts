import type { Blame } from '../kernel/blame.js';
import type { Bundle } from '../kernel/bundle.js';
import { assertShowable, copy } from '../kernel/data.js';
import { isRefusal, type Refusal } from '../kernel/declarations.js';
import type { Audience, Cue, LogLine } from '../kernel/stage.js';
import { createWorld, type World } from '../kernel/world.js';
import { deadEnd } from './dead-end.js';
import { type Fault, faultOf } from './fault.js';
import type { Frame, FrameRequest } from './frames/frame.js';
import { LiveRun, type LiveRunOptions, LoadError, type Outcome } from './live-run.js';
import { inRedealt, positionOf } from './position.js';
import type { ModList, Step } from './record.js';
import type { Played, PlayRequest, Reply, Request, Runner, Shelved } from './runner.js';

/** What the place that an engine runs in can tell it about mods, beyond their errors. */
export interface Lookout {
  /** A run is being loaded afresh. */
  reset(): void;
  /** Whether mods may make promises from now on. */
  allowPromises(allowed: boolean): void;
  /** What it has noticed since it was last asked. */
  faults(): Fault[];
}

export interface EngineOptions extends Omit<LiveRunOptions, 'audience' | 'wait'> {
  /** Resolves once every pending promise reaction has run. */
  idle(): Promise<void>;
  lookout?: Lookout;
}

/** How the last of some steps went, and the cues of them all. */
export type Advance = Pick<Played, 'outcome' | 'cues'>;

type Guarded<T> = { logs: LogLine[] } & ({ result: T; faults?: undefined } | { faults: Fault[] });

const MOST_LOG_LINES = 1000;
const MOST_LINES_OF_A_MOD = 200;
const MOST_CUES = 20_000;

/** Carries out requests on a game, in this thread. On its own it is a runner with no sandbox and no watchdog. */
export class Engine implements Runner {
  readonly #options: EngineOptions;
  readonly #audience: Audience = {};
  #live: LiveRun | undefined;
  #bundles: Shelved = new Map();
  /** The mods that the last step named, among which an error's stack is looked up. */
  #mods: Bundle[] = [];

  constructor(options: EngineOptions) {
    this.#options = options;
  }

  send<R extends Request>(request: R, bundles: Shelved): Promise<Reply<R>> {
    return this.#guard(bundles, (logs) => this.#answer(request, logs)) as Promise<Reply<R>>;
  }

  /** Plays steps for a caller that needs no stored world, and `read`s from the run only what it does need. */
  perform<T>(
    request: Omit<PlayRequest, 'type'>,
    bundles: Shelved,
    read: (live: LiveRun, advance: Advance) => T,
  ): Promise<Guarded<T | Refusal>> {
    return this.#guard(bundles, (logs) => this.#play(request, logs, read));
  }

  async close(): Promise<void> {
    this.#live = undefined;
  }

  async #guard<T>(bundles: Shelved, answer: (logs: LogLine[]) => T | Promise<T>): Promise<Guarded<T>> {
    const { idle, lookout } = this.#options;
    const logs: LogLine[] = [];
    let result: T | undefined;
    let faults: Fault[] = [];
    this.#bundles = bundles;
    lookout?.allowPromises(false);
    try {
      result = await answer(logs);
    } catch (error) {
      faults = faultsOf(error, this.#options.blame, this.#mods);
    }
    // A promise that a mod left running must finish, or hang, as part of this request.
    await idle();
    // Or they would keep this request's cues and lines until the next.
    Object.assign(this.#audience, { cue: undefined, log: undefined });
    const noticed = lookout?.faults() ?? [];
    faults = [...faults, ...noticed];
    if (faults.length === 0) return { logs, result: result as T };
    this.#live = undefined;
    return { logs, faults };
  }

  get #running(): LiveRun {
    if (!this.#live) throw new Error('No run has been started.');
    return this.#live;
  }

  #answer(request: Request, logs: LogLine[]): unknown {
    if (request.type === 'play') return this.#play(request, logs, playedOf);
    if (request.type === 'frame') return this.#frame(request, logs);
    if (request.type === 'query') return this.#running.query(request.name, request.args, request.seat);
    const { game } = this.#options;
    const live = this.#running;
    if (request.type === 'position') return positionOf(game, live);
    if (request.type === 'stuck') return deadEnd(game, live, request.refused);
    if (request.type === 'redeal') return inRedealt(game, live, request.seed, () => live.snapshot());
    const { kernel } = live;
    return kernel.preview(() => kernel.parts.commands.complete(request.line, request));
  }

  #frame(request: FrameRequest, logs: LogLine[]): Frame {
    const { animator } = this.#running;
    if (!animator) throw new Error('This game has no frames.');
    const cues: Cue[] = [];
    Object.assign(this.#audience, { cue: cueInto(cues), log: logInto(logs) });
    return { ...animator.frame(request), cues };
  }

  async #play<T>(
    { world, steps, quiet = 0 }: Omit<PlayRequest, 'type'>,
    logs: LogLine[],
    read: (live: LiveRun, advance: Advance) => T,
  ): Promise<T | Refusal> {
    const cues: Cue[] = [];
    const cue = cueInto(cues);
    const log = logInto(logs);
    let outcome: Outcome = {};
    for (const [index, step] of steps.entries()) {
      Object.assign(this.#audience, index < quiet ? { cue: undefined, log: undefined } : { cue, log });
      this.#options.progress?.();
      outcome = await this.#apply(step, index === 0 ? world : undefined);
      if (step.type === 'start' && isRefusal(outcome)) return outcome;
    }
    return read(this.#running, { outcome, cues });
  }

  async #apply(step: Step, stored?: string): Promise<Outcome> {
    switch (step.type) {
      case 'start':
        await this.#loadAfresh(createWorld(step.seed, step.inputs), step.mods);
        return this.#running.begin(copy(step.options)) ?? {};
      case 'reopen': {
        const json = stored ?? this.#running.snapshot();
        const [scratch, world] = [0, 1].map(() => Object.assign(JSON.parse(json), copy(step.inputs))) as [World, World];
        await this.#loadAfresh(scratch, step.mods);
        // To the profile, opening a save is a real load of the mods. To the run it must make no difference.
        this.#running.kernel.adopt(step.inputs ? { ...world, profile: scratch.profile } : world);
        return {};
      }
      case 'mods':
        await this.#load(this.#resolve(step.mods));
        return {};
      case 'news':
        this.#running.hear(step.news);
        return {};
      case 'profile': {
        const { stage, parts } = this.#running.kernel;
        stage.world.profile = copy(step.profile);
        parts.storage.migrate();
        return {};
      }
      default: {
        const outcome = this.#running.play(step);
        // A mod that read a setting or the language while it loaded is loaded again.
        if (step.type === 'settings' || step.type === 'language') await this.#load(this.#mods);
        return outcome;
      }
    }
  }

  #loadAfresh(world: World, mods: ModList): Promise<void> {
    const { idle, lookout, ...options } = this.#options;
    this.#live = new LiveRun({ ...options, wait: waitingUntil(idle), audience: this.#audience }, world);
    lookout?.reset();
    return this.#load(this.#resolve(mods));
  }

  async #load(mods: Bundle[]): Promise<void> {
    const { idle, lookout } = this.#options;
    this.#mods = mods;
    lookout?.allowPromises(true);
    await this.#running.load(mods);
    await idle();
    lookout?.allowPromises(false);
  }

  #resolve(mods: ModList): Bundle[] {
    return mods.map((number) => {
      const bundle = this.#bundles.get(number);
      if (!bundle) throw new Error(`The log names a mod, number ${number}, that did not come with it.`);
      return bundle;
    });
  }
}

function playedOf(live: LiveRun, advance: Advance): Played {
  return { ...advance, world: live.snapshot(), pins: live.kernel.stage.pins, screen: live.screen() };
}

/** What an error that came out of a run says about these mods. */
export function faultsOf(error: unknown, blame: Blame, mods: readonly Bundle[]): Fault[] {
  if (!(error instanceof LoadError)) return [faultOf(error, blame.culpritOf(error), mods)];
  return error.failures.map(({ error, culprit, file }) => ({ ...faultOf(error, culprit, mods), file, loading: true }));
}

/** Waits for a step of loading. Mods have no timers and no I/O, so a promise that outlasts `idle` will never settle. */
export function waitingUntil(idle: () => Promise<void>): (step: Promise<void>) => Promise<void> {
  const stuck = async (): Promise<void> => {
    await idle();
    throw new Error('It waits for a promise that nothing will settle.');
  };
  return (step) => Promise.race([step, stuck()]);
}

function cueInto(cues: Cue[]): (cue: Cue) => void {
  return (cue) => {
    assertShowable(cue, 'A cue');
    if (cues.length < MOST_CUES) cues.push(copy(cue));
  };
}

/** Collects log lines, up to a limit, so that one chatty mod drowns neither the others nor the page. */
function logInto(logs: LogLine[]): (line: LogLine) => void {
  const counts = new Map<string, number>();
  return (line) => {
    const count = (counts.get(line.mod) ?? 0) + 1;
    const limit = logs.length < MOST_LOG_LINES ? MOST_LINES_OF_A_MOD : 10;
    counts.set(line.mod, count > limit ? Infinity : count);
    if (count <= limit) logs.push(line);
    else if (count < Infinity)
      logs.push({ mod: line.mod, level: 'warn', text: 'Too many lines at once: the rest are left out.' });
  };
}
