import { setTimeout } from 'node:timers/promises';
import { isRefusal } from '../kernel/declarations.js';
import type { Archive } from './archive.js';
import type { Arena } from './arena/arena.js';
import type { Database } from './data/database.js';
import type { Lease } from './data/lease.js';
import type { StoredMatch } from './data/matches.js';
import { MatchLost } from './data/step-writer.js';
import type { ServerLimits } from './limits.js';
import type { OnlineGame, SeatNews } from './platform.js';
import { MATCH_OVER, MOVED, Referee, type SeatAnswer, type SeatCall, UNAVAILABLE, type Venue } from './referee.js';
import type { Switchboard } from './switchboard.js';

type MatchCall = { match: string; seat: number; call: SeatCall };

/** Its news goes by the id of a ticket. */
export type MatchSwitchboard = Switchboard<MatchCall, SeatAnswer, SeatNews>;

export interface Grounds {
  database: Database;
  lease: Lease;
  arena: Arena;
  archive: Archive;
  switchboard: MatchSwitchboard;
  limits: ServerLimits;
  game(): OnlineGame<unknown>;
  /** For the operator. */
  report(error: unknown): void;
}

const ATTEMPTS = 5;
/** While Redis is down its commands wait, and a move must not be played long after its player gave up on it. */
const REDIS_MS = 5000;

/** Finds the process that runs a match, and becomes that process when there is none. */
export class RunningMatches {
  readonly #grounds: Grounds;
  readonly #referees = new Map<string, Promise<Referee | undefined>>();
  /** Other processes' matches, as they were a moment ago. */
  readonly #owners = new Map<string, string>();
  /** Ours, but stopped by an error. */
  readonly #stalled = new Set<string>();
  #closed = false;

  constructor(grounds: Grounds) {
    this.#grounds = grounds;
  }

  /** How many this process runs. */
  get size(): number {
    return this.#referees.size;
  }

  /** Never rejects. */
  async call(call: MatchCall): Promise<SeatAnswer> {
    try {
      for (let attempt = 0; attempt < ATTEMPTS && !this.#closed; attempt++) {
        const answer = await this.#route(call);
        if (!isRefusal(answer) || answer.refused !== MOVED.refused) return answer;
        this.#owners.delete(call.match);
        await setTimeout(50 * attempt ** 2);
      }
    } catch (error) {
      this.#grounds.report(error);
    }
    return UNAVAILABLE;
  }

  /** Answers for the matches of this process alone. Never rejects. */
  async answer({ match, seat, call }: MatchCall): Promise<SeatAnswer> {
    const referee = await this.#referees.get(match);
    return referee ? referee.answer(seat, call) : MOVED;
  }

  /** Starts or resumes a match, unless another process has it. Never rejects. */
  take(id: string): Promise<Referee | undefined> {
    if (this.#closed) return Promise.resolve(undefined);
    const taking =
      this.#referees.get(id) ??
      this.#open(id)
        .catch((error) => this.#stall(id, error))
        .then((referee) => {
          if (!referee) this.#referees.delete(id);
          return referee;
        });
    this.#referees.set(id, taking);
    return taking;
  }

  /** Takes up the matches that have no server. */
  async adopt(): Promise<void> {
    this.#owners.clear();
    const stalled = [...this.#stalled];
    this.#stalled.clear();
    for (const id of [...stalled, ...(await this.#grounds.lease.orphans())]) await this.take(id);
  }

  /** Renews the lease. If it had lapsed, drops the matches that others took meanwhile, whose states here are stale. */
  async renew(): Promise<void> {
    const { lease } = this.#grounds;
    if (await lease.renew()) return;
    const running = [...this.#referees];
    const held = new Set(await lease.holdings());
    for (const [id, referee] of running.filter(([id]) => !held.has(id))) {
      await (await referee)?.close();
      // A claim of ours may have landed after the list was read.
      this.#stalled.add(id);
    }
  }

  /** Ends a match with no result, if it is still as `from` says, and sends its players away. */
  async abandon(id: string, from: 'open' | 'running', reason: string): Promise<boolean> {
    const { database, switchboard } = this.#grounds;
    if (!(await database.matches.abandon(id, [from]))) return false;
    for (const sitter of (await database.matches.get(id))?.sitters ?? []) {
      await database.tickets.end(sitter.id);
      switchboard.tell(sitter.id, { type: 'left', reason: `${reason} The match is off, and nobody has lost.` });
    }
    return true;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#referees.values()].map(async (referee) => (await referee)?.close()));
  }

  async #route(call: MatchCall): Promise<SeatAnswer> {
    const { database, lease, switchboard } = this.#grounds;
    const { match } = call;
    if (this.#referees.has(match)) return this.answer(call);

    let owner = this.#owners.get(match);
    if (owner === undefined) {
      const stored = await database.matches.get(match);
      if (stored?.status !== 'running') return this.#answerIdle(stored, call);
      owner = stored.owner;
    }
    if (owner !== undefined && owner !== lease.id) {
      const reached = await Promise.race([switchboard.reaches(owner), setTimeout(REDIS_MS, undefined, { ref: false })]);
      if (reached === undefined) return UNAVAILABLE;
      if (reached) {
        this.#owners.set(match, owner);
        return (await switchboard.call(owner, call)) ?? UNAVAILABLE;
      }
      await lease.evict(owner);
    }
    await this.take(match);
    return this.answer(call);
  }

  async #answerIdle(stored: StoredMatch | undefined, { seat, call }: MatchCall): Promise<SeatAnswer> {
    if (stored?.status === 'open') return { state: undefined };
    if (stored?.status !== 'finished' || (call.type !== 'look' && call.type !== 'sync')) return MATCH_OVER;
    const states = await this.#grounds.archive.endingOf(stored);
    if (isRefusal(states)) return states;
    const state = states[seat];
    const ticket = stored.sitters[seat]?.id;
    if (state && ticket && call.type === 'sync')
      this.#grounds.switchboard.tell(ticket, { type: 'state', state, cues: [] });
    return { state };
  }

  async #open(id: string): Promise<Referee | undefined> {
    const { database, lease, arena, archive } = this.#grounds;
    const claim = await lease.claim(id);
    const stored = claim && (await database.matches.get(id));
    if (!claim || !stored) return undefined;

    const { log, append } = claim;
    const { seed, settings } = stored.spec;
    const bundles = await archive.bundlesOf(stored);
    const players = stored.sitters.map(({ player }) => player);
    const resumed = log.length > 0;
    const match = await (resumed
      ? arena.resume({ id, bundles, log })
      : arena.start({ id, bundles, seed, players, settings }));
    if (isRefusal(match)) {
      await this.abandon(id, 'running', resumed ? 'The server could not take the match up again.' : match.message);
      return undefined;
    }
    const referee = new Referee(stored, match, this.#venueOf(id, append));
    await referee.begin({ resumed });
    return referee;
  }

  #venueOf(id: string, append: Venue['append']): Venue {
    const { database, archive, switchboard, limits, game } = this.#grounds;
    return {
      limits,
      append,
      tell: (ticket, news) => switchboard.tell(ticket, news),
      settle: (result) => database.matches.settle(id, result, game()),
      abandon: async (reason) => void (await this.abandon(id, 'running', reason)),
      retire: ({ states, error }) => {
        this.#referees.delete(id);
        if (states) archive.remember(id, states);
        if (error !== undefined) this.#stall(id, error);
      },
    };
  }

  #stall(id: string, error: unknown): undefined {
    if (error instanceof MatchLost) return;
    this.#stalled.add(id);
    this.#grounds.report(error);
  }
}
