import { isEqual } from 'es-toolkit';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import { mistake, type Problem } from '../kernel/problem.js';
import type { Cue, LogLine } from '../kernel/stage.js';
import type { Inputs } from '../kernel/world.js';
import type { Fault } from './fault.js';
import type { Frame, FrameRequest } from './frames/frame.js';
import { type InputScript, joined, ticksIn } from './frames/input.js';
import type { History } from './history.js';
import { inquest } from './inquest.js';
import type { Outcome } from './live-run.js';
import { type ModList, type Step, ticking } from './record.js';
import { Roster } from './roster.js';
import type { Played, PlayRequest, Reply, Request, Results, Runner } from './runner.js';
import type { Screen } from './screen.js';
import { gameFault, verdictOn } from './verdict.js';

/** What a supervisor has to tell. */
export interface Reports {
  log?(line: LogLine): void;
  problem?(problem: Problem): void;
}

const LOST_REGISTRATIONS: Problem = {
  code: 'registrations-lost',
  severity: 'warning',
  message:
    'The run goes on from the same state, but timers, dialogs and handlers that mods had set up in play are gone.',
};

/** Plays steps on a runner and keeps their history. When one fails it finds the mod, rolls back, and tries without it. */
export class Supervisor {
  readonly roster = new Roster();
  history: History;
  screen: Screen | undefined;
  /** Those made since they were last taken. */
  readonly cues: Cue[] = [];
  readonly #runner: Runner;
  readonly #reports: Reports;
  /** Whether the runner holds the run as the history has it. */
  #live = false;
  /** The ticks that the runner has played since, which the history gets at the next checkpoint. */
  #ahead: InputScript = [];

  constructor(runner: Runner, history: History, reports: Reports) {
    this.#runner = runner;
    this.history = history;
    this.#reports = reports;
  }

  /** Plays one step of the running game. */
  play(step: Step, quiet = 0): Promise<Outcome> {
    return this.#persist(async () => {
      await this.settle();
      return { step, quiet };
    });
  }

  /** Plays ticks of a real-time game, with a checkpoint once a second. Call `checkpoint` before doing anything else. */
  async frame(request: FrameRequest): Promise<Frame | Refusal> {
    const { script } = request;
    if (script.length === 0) return this.checkpoint().then(() => ({ changes: [], cues: [] }));
    if (this.#ahead.length === 0) await this.settle();
    const rate = this.screen?.still?.rate;
    if (!rate) return refuse('This game has no frames.', 'no-frames');
    const reply = await this.#send(request);
    if (reply.faults) {
      // What the player has already seen is played again with all the mods that it had.
      await this.checkpoint();
      this.#bench(reply.faults, reply.logs);
      const outcome = await this.play(ticking(script));
      return isRefusal(outcome) ? outcome : { changes: this.screen?.still?.picture ?? [], cues: [] };
    }
    for (const line of reply.logs) this.#reports.log?.(line);
    this.#ahead = joined(this.#ahead, script);
    if (ticksIn(this.#ahead) >= rate) await this.checkpoint();
    return reply.result;
  }

  /** Brings the history up to date with the frames that have been played. */
  async checkpoint(): Promise<void> {
    const script = this.#ahead;
    if (script.length === 0) return;
    this.#ahead = [];
    const reply = this.#live ? await this.#send({ type: 'play', steps: [] }) : undefined;
    if (reply && !reply.faults && !isRefusal(reply.result)) {
      this.history.appendTicks(script, reply.result);
      this.screen = reply.result.screen;
      return;
    }
    if (reply?.faults) this.#bench(reply.faults, reply.logs);
    await this.play(ticking(script), 1);
  }

  /** Starts a new run. When that is refused, the old one goes on. */
  start(start: Omit<Extract<Step, { type: 'start' }>, 'mods'>): Promise<Outcome> {
    return this.#persist(async () => ({ step: { ...start, mods: this.#playing } }));
  }

  /**
   * Has the runner hold the run, with the mods that should be playing. With `inputs`, a save is being opened.
   * Throws when the game itself cannot do that.
   */
  async settle(inputs?: Inputs): Promise<void> {
    const { history } = this;
    if (this.#live && isEqual(history.head?.mods, this.#playing)) return;
    const outcome = await this.#persist(async () => {
      if (!this.#live && history.pins > 0) await this.#replay();
      const mods = this.#playing;
      if (this.#live) return isEqual(history.head?.mods, mods) ? undefined : { step: { type: 'mods', mods } };
      // Mods that are only coming back after another's fault have already said what they say when they load.
      const returning = !inputs && mods.every((number) => history.head?.mods.includes(number));
      return {
        step: { type: 'reopen', mods, ...(inputs && { inputs }) },
        world: history.head?.world,
        quiet: Number(returning),
      };
    });
    if (isRefusal(outcome)) throw mistake(outcome.refused, outcome.message);
  }

  /** Takes up another run. Throws when the game cannot, and the old one then goes on. */
  async open(history: History, inputs: Inputs): Promise<void> {
    const before = { history: this.history, screen: this.screen };
    this.history = history;
    this.#live = false;
    try {
      await this.settle(inputs);
    } catch (error) {
      Object.assign(this, before);
      this.#live = false;
      throw error;
    }
  }

  /** Plays another log from its start, and takes it as the run's. */
  async rewrite(log: Step[]): Promise<boolean> {
    const reply = await this.#send({ type: 'play', steps: log, quiet: log.length });
    this.#live = !reply.faults && !isRefusal(reply.result);
    if (reply.faults || isRefusal(reply.result)) return false;
    this.history.replace(log, reply.result);
    this.screen = reply.result.screen;
    return true;
  }

  /** Makes a request that changes nothing. */
  async ask<R extends Exclude<Request, PlayRequest | FrameRequest>>(request: R): Promise<Results[R['type']] | Refusal> {
    for (;;) {
      await this.settle();
      const reply = await this.#send(request);
      if (!reply.faults) return reply.result;
      if (!this.#bench(reply.faults, reply.logs)) return this.#blameGame(reply.faults);
    }
  }

  get #playing(): ModList {
    return this.history.shelf.list(this.roster.playing);
  }

  /** Sends a step until it succeeds or no mod is left to blame. Each fault benches a mod, so this ends. */
  async #persist(
    next: () => Promise<{ step: Step; world?: string | undefined; quiet?: number } | undefined>,
  ): Promise<Outcome> {
    let excused = false;
    for (let attempt = await next(); attempt; attempt = await next()) {
      const { step, ...rest } = attempt;
      const reply = await this.#send({ type: 'play', steps: [step], ...rest });
      if (!reply.faults) return this.#accept(step, reply.result, reply.logs);
      if (this.#bench(reply.faults, reply.logs)) continue;
      const guilty = await this.#investigate(step, reply.faults);
      // A fault that went away when the mods were loaded afresh is let pass, but only once.
      if (!guilty || (guilty.length === 0 && excused)) return this.#blameGame(reply.faults);
      excused ||= guilty.length === 0;
    }
    return {};
  }

  #accept(step: Step, played: Played | Refusal, logs: LogLine[]): Outcome {
    const { history } = this;
    this.#live = !isRefusal(played);
    if (isRefusal(played)) return played;
    // A mod may have acted on its way to refusing, by showing a dialog for one, and a replay must do the same.
    const traceless = isRefusal(played.outcome) && played.world === history.head?.world && played.pins === history.pins;
    if (step.type === 'start') history.replace([step], played);
    else if (!traceless) history.append(step, played);
    for (const line of logs) this.#reports.log?.(line);
    this.screen = played.screen;
    this.cues.push(...played.cues);
    return played.outcome;
  }

  /** Brings back a pinned run. If playing its log again ends anywhere else, the state counts and the closures go. */
  async #replay(): Promise<void> {
    const { history } = this;
    const reply = await this.#send(history.replay());
    const played = reply.faults || isRefusal(reply.result) ? undefined : reply.result;
    this.#live = played !== undefined && isEqual(JSON.parse(played.world), JSON.parse(history.head?.world ?? 'null'));
    history.pins = played && this.#live ? played.pins : 0;
    if (this.#live) this.screen = played?.screen;
    else this.#reports.problem?.(LOST_REGISTRATIONS);
  }

  /** Switches off the mods that faults name. The step will run again, so only their own log lines are shown now. */
  #bench(faults: Fault[], logs: LogLine[]): boolean {
    const problems = this.roster.bench(faults);
    for (const line of logs) if (problems.some(({ mod }) => mod === line.mod)) this.#reports.log?.(line);
    for (const problem of problems) this.#reports.problem?.(problem);
    return problems.length > 0;
  }

  /** Looks for the mods behind a fault in the game's own code, and switches them off. */
  async #investigate(step: Step, [fault]: Fault[]): Promise<string[] | undefined> {
    const { history } = this;
    const { shelf } = history;
    // A mod that was on its way out when it hung needs no search: loading the others afresh leaves it behind.
    if (step.type === 'mods' && fault?.mod && !this.roster.playing.some(({ id }) => id === fault.mod)) {
      history.pins = 0;
      return [];
    }
    const past = step.type === 'start' ? { log: [], head: undefined } : { log: history.log, head: history.head };
    const play = async (steps: Step[], world?: string): Promise<Played | undefined> => {
      const reply = await this.#runner.send(
        { type: 'play', world, steps, quiet: steps.length, probe: true },
        shelf.bundles,
      );
      return reply.faults || isRefusal(reply.result) ? undefined : reply.result;
    };
    const finding = await inquest({ play, shelf, step, ...past });
    if (!finding || !fault) return undefined;
    // An error here is the game's answer to what the mod did. A hang or a lack of memory is the mod's own.
    const kind = fault.kind === 'error' ? 'broken-state' : fault.kind;
    for (const mod of finding.guilty) {
      const charge: Fault = { ...fault, kind, mod, file: undefined };
      const gone = [...shelf.bundles.values()].findLast(({ id }) => id === mod);
      if (!this.#bench([charge], []) && gone) this.#reports.problem?.(verdictOn(gone, charge));
    }
    if (finding.mended) history.replace(finding.mended.log, finding.mended.played);
    return finding.guilty;
  }

  #blameGame([fault = { kind: 'error', message: 'no reason given' }]: Fault[]): Refusal {
    const problem = gameFault(fault, this.roster.playing);
    this.#reports.problem?.(problem);
    return refuse(problem.message, problem.code);
  }

  async #send<R extends Request>(request: R): Promise<Reply<R>> {
    const reply = await this.#runner.send(request, this.history.shelf.bundles);
    if (reply.faults) this.#live = false;
    return reply;
  }
}
