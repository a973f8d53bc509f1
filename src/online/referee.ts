import { isDeepStrictEqual } from 'node:util';
import { Mutex } from 'es-toolkit';
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { Cue } from '../kernel/stage.js';
import type { MatchResult, SeatScreen } from '../runtime/match/rules.js';
import { rateLimit } from '../runtime/rate-limit.js';
import type { Input } from '../runtime/record.js';
import type { ArenaMatch, Progress } from './arena/types.js';
import { Attendance } from './attendance.js';
import type { StoredMatch } from './data/matches.js';
import { type Append, MatchLost } from './data/step-writer.js';
import { type ServerLimits, tooFast } from './limits.js';
import type { SeatNews, SeatRequest, SeatState } from './platform.js';

/** `look` asks for the state, and `sync` has it sent as news too. `away` says that the player has lost the connection. */
export type SeatCall = SeatRequest | { type: 'look' } | { type: 'sync' } | { type: 'away' };

/** There is no state until the match has started. */
export type SeatAnswer = { value?: Json | undefined; state: SeatState | undefined } | Refusal;

/** What a referee needs of the server. */
export interface Venue {
  limits: ServerLimits;
  append: Append;
  tell(ticket: string, news: SeatNews): void;
  /** Pays the players, and gives their rewards. */
  settle(result: MatchResult): Promise<Json[] | undefined>;
  /** Ends the match with no loss to anyone. */
  abandon(reason: string): Promise<void>;
  /** The referee has stopped: with the last states, or with the error that kept it from storing a step. */
  retire(end: { states?: SeatState[]; error?: unknown }): void;
}

export const MATCH_OVER = refuse('The match is over.', 'match-over');
/** Nothing was stored, so the call may be made again wherever the match is now. */
export const MOVED = refuse('The match has moved to another server. Try again.', 'moved');
export const UNAVAILABLE = refuse('The server cannot reach the match just now. Look again in a moment.', 'unavailable');

const UNMETERED: SeatCall['type'][] = ['look', 'sync', 'away', 'concede'];

/** Runs one match in the process that owns it. Nobody hears of a step before it is stored. */
export class Referee {
  readonly #stored: StoredMatch;
  readonly #match: ArenaMatch;
  readonly #venue: Venue;
  readonly #attendance: Attendance;
  readonly #rates: (() => boolean)[];
  readonly #turn = new Mutex();
  /** By seat, the bytes that it has added to the log in this turn. */
  #logged: number[] = [];
  /** By seat, the last state that it was sent. */
  readonly #told: SeatState[] = [];
  #clock: { turn: number; deadline: number; timer: NodeJS.Timeout } | undefined;
  #rewards: Json[] | undefined;
  #stopped = false;
  /** The answer once it has stopped. */
  #excuse = MOVED;

  constructor(stored: StoredMatch, match: ArenaMatch, venue: Venue) {
    this.#stored = stored;
    this.#match = match;
    this.#venue = venue;
    this.#rates = stored.sitters.map(() => rateLimit(venue.limits.moves));
    this.#attendance = new Attendance(venue.limits.grace, (seat, seen) => {
      if (seen) void this.#inTurn(() => this.#enforce({ type: 'concede', seat }));
      else void this.#inTurn(() => this.#abandon(`${stored.sitters[seat]?.player.name} did not come.`));
    });
  }

  /** Stores and tells the opening. After `resumed`, nobody is known to be connected. */
  async begin({ resumed }: { resumed: boolean }): Promise<void> {
    for (const [seat, { player }] of this.#stored.sitters.entries()) {
      if (player.controller === 'human') this.#attendance.expect(seat, { connected: !resumed });
    }
    await this.#inTurn(() => this.#record(this.#match.opening));
  }

  async answer(seat: number, call: SeatCall): Promise<SeatAnswer> {
    if (!UNMETERED.includes(call.type) && !this.#rates[seat]?.())
      return tooFast(`${this.#venue.limits.moves} requests a second from a seat`);
    return (await this.#inTurn(() => this.#serve(seat, call))) ?? this.#excuse;
  }

  /** Finishes what has been asked, and leaves the match for another process to take up. */
  async close(): Promise<void> {
    await this.#inTurn(() => this.#stop({}));
  }

  /** Gives nothing when the referee has stopped, or stops on the way. */
  async #inTurn<T>(work: () => Promise<T>): Promise<T | undefined> {
    await this.#turn.acquire();
    try {
      return this.#stopped ? undefined : await work();
    } catch (error) {
      // After any other error, the step may have been stored.
      if (!(error instanceof MatchLost)) this.#excuse = UNAVAILABLE;
      await this.#stop({ error });
      return undefined;
    } finally {
      this.#turn.release();
    }
  }

  async #serve(seat: number, call: SeatCall): Promise<SeatAnswer> {
    if (call.type === 'away') {
      this.#attendance.depart(seat);
      this.#tellAll();
    } else this.#welcome(seat);
    if (call.type === 'sync') this.#tell(seat, [], { again: true });
    if (call.type === 'away' || call.type === 'look' || call.type === 'sync') return { state: this.#stateOf(seat) };

    const outcome =
      call.type === 'query' ? await this.#match.query(seat, call.name, call.args) : await this.#move(seat, call);
    return isRefusal(outcome) ? outcome : { value: outcome.value, state: this.#stateOf(seat) };
  }

  #welcome(seat: number): void {
    const wasConnected = this.#attendance.isConnected(seat);
    const missed = this.#attendance.arrive(seat);
    if (!wasConnected) this.#tellAll((other) => (other === seat ? missed : []));
    else if (missed.length > 0) this.#tell(seat, missed);
  }

  async #move(seat: number, request: Exclude<SeatRequest, { type: 'query' }>): Promise<Progress | Refusal> {
    const input = { ...request, seat };
    const logged = (this.#logged[seat] ?? 0) + JSON.stringify(input).length;
    const most = this.#venue.limits.turnLog;
    if (logged > most && input.type !== 'concede') {
      return refuse(`A seat may send ${most} bytes of moves in one turn. Wait for the next.`, 'too-fast');
    }
    const progress = await this.#match.play(input);
    if (isRefusal(progress)) return progress;
    this.#logged[seat] = logged;
    await this.#record(progress);
    return progress.refusal ?? progress;
  }

  /** A match whose rules will not take this input could never end. */
  async #enforce(input: Input): Promise<void> {
    const progress = await this.#match.play(input);
    await (isRefusal(progress) ? this.#abandon('The game could not go on.') : this.#record(progress));
  }

  async #record({ steps, seats, faults }: Progress): Promise<void> {
    if (steps.length > 0) await this.#venue.append(steps);
    const { turn, result } = this.#screenOf(0);
    const newTurn = turn?.number !== this.#clock?.turn;
    if (newTurn) this.#setClock(turn);
    if (result) this.#rewards = await this.#venue.settle(result);
    for (const { id, account } of this.#stored.sitters) {
      if (account) for (const fault of faults) this.#venue.tell(id, { type: 'fault', ...fault });
    }
    for (const [seat, { cues, same }] of seats.entries()) {
      if (this.#stored.sitters[seat]?.account && (newTurn || !same || cues.length > 0)) this.#tell(seat, cues);
    }
    if (result) await this.#stop({ states: seats.map((_, seat) => this.#stateOf(seat)) });
  }

  #setClock(turn: SeatScreen['turn']): void {
    clearTimeout(this.#clock?.timer);
    this.#logged = [];
    this.#clock = undefined;
    if (!turn) return;
    const timeUp = async (): Promise<void> => {
      // The last player's move may have been ahead of this in the queue.
      if (this.#clock?.timer !== timer) return;
      this.#clock = undefined;
      await this.#enforce({ type: 'timeUp' });
    };
    const ms = Math.min(turn.seconds * 1000, 2 ** 31 - 1);
    const timer = setTimeout(() => this.#inTurn(timeUp), ms);
    this.#clock = { turn: turn.number, deadline: Date.now() + ms, timer };
  }

  #tellAll(cuesOf: (seat: number) => Cue[] = () => []): void {
    for (const [seat, { account }] of this.#stored.sitters.entries()) if (account) this.#tell(seat, cuesOf(seat));
  }

  #tell(seat: number, cues: Cue[], { again = false } = {}): void {
    const state = this.#stateOf(seat);
    // News of nothing would still let a player count the hidden moves of another.
    if (!again && cues.length === 0 && isDeepStrictEqual(state, this.#told[seat])) return;
    this.#told[seat] = state;
    const id = state.players[seat]?.id ?? '';
    const kept = !state.screen.result && this.#attendance.keep(seat, cues);
    this.#venue.tell(id, { type: 'state', state, cues: kept ? [] : cues });
  }

  #stateOf(seat: number): SeatState {
    const state = seatStateOf(this.#stored, this.#screenOf(seat), (other) => this.#attendance.isConnected(other));
    if (this.#clock) state.deadline = this.#clock.deadline;
    if (this.#rewards) state.rewards = this.#rewards;
    return state;
  }

  #screenOf(seat: number): SeatScreen {
    const screen = this.#match.screens[seat];
    if (!screen) throw new RangeError(`Match ${this.#stored.id} has no seat ${seat}.`);
    return screen;
  }

  async #abandon(reason: string): Promise<void> {
    await this.#venue.abandon(reason);
    await this.#stop({});
  }

  async #stop(end: Parameters<Venue['retire']>[0]): Promise<void> {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#setClock(undefined);
    this.#attendance.close();
    // Whoever takes the match up next in this process opens it under the same id.
    await this.#match.close().catch(() => {});
    this.#venue.retire(end);
  }
}

export function seatStateOf(match: StoredMatch, screen: SeatScreen, connected: (seat: number) => boolean): SeatState {
  const players = match.sitters.map(({ id, player: { name, controller } }, seat) => ({
    id,
    name,
    controller,
    connected: connected(seat),
  }));
  return { match: match.id, screen, players };
}
