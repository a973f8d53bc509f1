import { isEqual } from 'es-toolkit';
import type { Json } from '../../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import { cuesFor } from '../../kernel/seats.js';
import type { SettingView } from '../../kernel/setting-kinds.js';
import type { LogLine } from '../../kernel/stage.js';
import { createWorld } from '../../kernel/world.js';
import type { Fault } from '../../runtime/fault.js';
import { History, lastMods } from '../../runtime/history.js';
import { inquest } from '../../runtime/inquest.js';
import type { SeatScreen } from '../../runtime/match/rules.js';
import type { Input, Step } from '../../runtime/record.js';
import type { RunFile } from '../../runtime/run-file.js';
import { gameFault } from '../../runtime/verdict.js';
import { patched } from '../delta.js';
import type { Hall } from './hall.js';
import { type Ledger, stalls } from './ledger.js';
import { Lineup } from './lineup.js';
import type { Answer, Done, Reading } from './orders.js';
import type { ArenaMatch, ArenaOptions, NewMatch, Progress, StoredMatch } from './types.js';

/** What an arena lends a match. */
export interface Grounds extends Pick<ArenaOptions, 'game' | 'reports'> {
  hall: Hall;
  ledger: Ledger;
}

/** A `start` is given its mods for each attempt. */
type Move = Input | Omit<Extract<Step, { type: 'start' }>, 'mods'>;

const SEATS = { type: 'seats' } as const;
const FAILED = refuse("The game itself failed. The server's log has the cause.", 'game-fault');
const CLOSED = refuse('The match has been closed.', 'match-closed');

/** A match's log, and its recovery. The log is all that it needs: the sandbox may lose the run at any moment. */
export class Match implements ArenaMatch {
  readonly id: string;
  opening: Progress = { steps: [], seats: [], faults: [] };
  screens: readonly SeatScreen[] = [];
  readonly #grounds: Grounds;
  readonly #number: number;
  readonly #lineup: Lineup;
  readonly #log: Step[];
  /** How much of the log has been handed out to be stored. */
  #handedOut: number;
  /** Whether the sandbox is believed to hold the run. */
  #held = false;
  /** The answer to everything, once the match cannot go on. */
  #ended: Refusal | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(grounds: Grounds, { id, bundles, log }: StoredMatch) {
    this.id = id;
    this.#grounds = grounds;
    this.#number = grounds.hall.admit();
    this.#log = [...log];
    this.#handedOut = log.length;
    const running = log.length > 0 ? lastMods(log) : [...bundles.keys()];
    this.#lineup = new Lineup(bundles, running, grounds.ledger, (problem) => this.#report(problem));
  }

  /** Starts the match, or with nothing given takes it up from its log. */
  async open(start?: Pick<NewMatch, 'seed' | 'settings'> & { options: Json }): Promise<Refusal | undefined> {
    const { settings, profile, language } = createWorld('', { settings: start?.settings ?? {} });
    const inputs = { settings, profile, language };
    const opening = await this.#advance(start && { type: 'start', seed: start.seed, options: start.options, inputs });
    if (isRefusal(opening)) return opening;
    this.opening = opening;
    return undefined;
  }

  /** Why mods are out, with what they threw. */
  get problems(): Problem[] {
    return this.#lineup.problems;
  }

  play(input: Input): Promise<Progress | Refusal> {
    return this.#inTurn(() => this.#advance(input));
  }

  query(seat: number, name: string, args?: Json): Promise<{ value: Json } | Refusal> {
    return this.#inTurn(async () => {
      this.#lineup.quarantine();
      const done = await this.#persist(undefined, { type: 'query', seat, name, args });
      return isRefusal(done) ? done : done.read;
    });
  }

  async settings(): Promise<SettingView[] | Refusal> {
    const done = await this.#inTurn(() => this.#persist(undefined, { type: 'settings' }));
    return isRefusal(done) ? done : done.read;
  }

  file(): Promise<RunFile> {
    return this.#inTurn(async () => {
      const done = await this.#persist(undefined, { type: 'world' });
      if (isRefusal(done)) throw new Error(`The match ${this.id} cannot be saved. ${done.message}`);
      const history = new History();
      history.shelf.list(this.#lineup.bundles);
      history.replace(this.#log, done.read);
      return history.file(this.#grounds.game);
    });
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#ended !== CLOSED) this.#grounds.hall.dismiss(this.#number);
      this.#ended = CLOSED;
    });
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #advance(move: Move | undefined): Promise<Progress | Refusal> {
    if (move) this.#lineup.quarantine();
    const done = await this.#persist(move, SEATS);
    if (isRefusal(done)) return done;
    const { outcome, read } = done;
    const seats = read.screens.map(({ delta }, seat) => ({
      screen: patched(this.screens[seat], delta),
      cues: cuesFor(seat, read.cues),
      same: !delta,
    }));
    this.screens = seats.map(({ screen }) => screen);
    const steps = this.#log.slice(this.#handedOut);
    if (isRefusal(outcome) && steps.length === 0) return outcome;
    this.#handedOut = this.#log.length;
    const answer = isRefusal(outcome) ? { refusal: outcome } : { value: outcome.value };
    return { steps, seats, faults: this.#lineup.news(), ...answer };
  }

  /** Sends a move until it succeeds or no mod is left to blame. Each round benches a mod or uses up a last resort. */
  async #persist<R extends Reading>(move: Move | undefined, read: R): Promise<Done<R> | Refusal> {
    let parting: 'mods' | 'reopen' = 'mods';
    let excused = false;
    while (!this.#ended) {
      const steps = this.#stepsFor(move, parting);
      const answer = await this.#send(this.#log, steps, read);
      if (!answer.faults) {
        const { result, logs } = answer;
        if (isRefusal(result)) return result;
        this.#log.push(...(result.traceless ? steps.slice(0, -1) : steps));
        this.#relay(logs);
        return result;
      }
      const { faults, logs } = answer;
      if (this.#lineup.bench(faults)) this.#relay(logs.filter(({ mod }) => faults.some((fault) => fault.mod === mod)));
      // A mod that fails as it is switched off is left behind by loading the others afresh.
      else if (steps[0]?.type === 'mods') parting = 'reopen';
      else {
        const finding = await this.#investigate(steps, faults);
        if (finding === 'guilty') parting = 'reopen';
        else if (finding === 'fluke' && !excused) excused = true;
        else return this.#blameGame(faults);
      }
    }
    return this.#ended;
  }

  #stepsFor(move: Move | undefined, parting: 'mods' | 'reopen'): Step[] {
    const mods = this.#lineup.playing;
    if (move?.type === 'start') return [{ ...move, mods }];
    const change: Step[] = isEqual(mods, lastMods(this.#log)) ? [] : [{ type: parting, mods }];
    return move ? [...change, move] : change;
  }

  /** Looks for the mods behind a fault in the game's own code, and benches them. */
  async #investigate(steps: Step[], [fault]: Fault[]): Promise<'guilty' | 'fluke' | undefined> {
    const log = [...this.#log, ...steps];
    const step = log.pop();
    if (!step || !fault) return undefined;
    const play = async (trial: Step[]): Promise<Done | undefined> => {
      this.#held = false;
      const answer = await this.#send([], trial, SEATS);
      this.#held = false;
      return answer.faults || isRefusal(answer.result) ? undefined : answer.result;
    };
    const finding = await inquest({ play, shelf: this.#lineup.shelf(), log, head: undefined, step });
    if (!finding) return undefined;
    if (finding.guilty.length === 0) return 'fluke';
    const kind = fault.kind === 'error' ? 'broken-state' : fault.kind;
    const benched = this.#lineup.bench(finding.guilty.map((mod) => ({ ...fault, kind, mod, file: undefined })));
    // Harm from an earlier step stays, since the players have seen what came of it.
    return benched && !finding.mended ? 'guilty' : undefined;
  }

  #blameGame(faults: Fault[]): Refusal {
    for (const fault of faults) this.#report(gameFault(fault, this.#lineup.bundles));
    // Each further try would stall the other matches again.
    if (faults.some(stalls)) this.#ended = FAILED;
    return FAILED;
  }

  async #send<R extends Reading>(log: Step[], steps: Step[], read: R): Promise<Exclude<Answer<R>, { absent: true }>> {
    for (;;) {
      const past = this.#held ? undefined : { bundles: this.#lineup.numbers, log };
      this.#held = false;
      const answer = await this.#grounds.hall.ask({ match: this.#number, past, steps, read });
      if ('absent' in answer) continue;
      this.#held = !answer.faults;
      return answer;
    }
  }

  #relay(logs: LogLine[]): void {
    for (const line of logs) this.#grounds.reports?.log?.(line, this.id);
  }

  #report(problem: Problem): void {
    this.#grounds.reports?.problem?.(problem, this.id);
  }
}
