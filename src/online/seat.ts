import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { StoredTicket } from './data/tickets.js';
import { Outage } from './outage.js';
import type { SeatNews, SeatRequest, SeatState, Ticket } from './platform.js';
import { type SeatAnswer, type SeatCall, UNAVAILABLE } from './referee.js';
import { read, seatRequest } from './requests.js';
import type { Grounds, RunningMatches } from './running-matches.js';

const NOT_STARTED = refuse('The match has not started yet.', 'not-started');

/** A ticket in use, by a room or by one of the game's own routes. */
export class Seat implements Ticket {
  readonly id: string;
  readonly #grounds: Grounds;
  readonly #matches: RunningMatches;
  #place: StoredTicket['place'];
  #usedAt: number;

  constructor(ticket: StoredTicket, grounds: Grounds, matches: RunningMatches) {
    this.id = ticket.id;
    this.#place = ticket.place;
    this.#usedAt = ticket.usedAt;
    this.#grounds = grounds;
    this.#matches = matches;
  }

  async state(): Promise<SeatState | undefined> {
    const answer = await this.#call({ type: 'look' });
    if (!isRefusal(answer)) return answer.state;
    if (answer.refused === UNAVAILABLE.refused) throw new Outage(answer.message);
    return undefined;
  }

  async sync(): Promise<void> {
    await this.#call({ type: 'sync' });
  }

  async ask(given: SeatRequest): Promise<{ value?: Json | undefined; state: SeatState } | Refusal> {
    const request = read(seatRequest, given);
    const answer = isRefusal(request) ? request : await this.#call(request);
    if (!isRefusal(answer) && answer.state) return { value: answer.value, state: answer.state };
    const refusal = isRefusal(answer) ? answer : NOT_STARTED;
    this.#grounds.switchboard.tell(this.id, { type: 'refused', refusal });
    return refusal;
  }

  listen(listener: (news: SeatNews) => void): Promise<() => void> {
    // With one process the referee calls this itself, and a listener's fault must not stop the match.
    return this.#grounds.switchboard.listen(this.id, (news) => {
      try {
        listener(news);
      } catch (error) {
        this.#grounds.report(error);
      }
    });
  }

  async leave(): Promise<void> {
    const ended = await this.#grounds.database.tickets.end(this.id);
    if (ended) await this.vacate(ended, 'You have left the match.');
  }

  /** The player's socket has closed. A running match waits for them, and any other seat is given up. */
  async disconnect(): Promise<void> {
    const answer = await this.#call({ type: 'away' });
    if (!isRefusal(answer) && !answer.state) await this.leave();
  }

  /** Follows the end of the ticket. */
  async vacate({ place, player }: StoredTicket, reason: string): Promise<void> {
    if (place && !(await this.#matches.abandon(place.match, 'open', `${player.name} has left.`))) {
      await this.#matches.call({ ...place, call: { type: 'concede' } });
    }
    this.#grounds.switchboard.tell(this.id, { type: 'left', reason });
  }

  async #call(call: SeatCall): Promise<SeatAnswer> {
    const { database, limits, report } = this.#grounds;
    if (Date.now() - this.#usedAt > (limits.idle * 1000) / 10) {
      this.#usedAt = Date.now();
      database.tickets.touch([this.id]).catch(report);
    }
    this.#place ??= (await database.tickets.get(this.id))?.place;
    return this.#place ? this.#matches.call({ ...this.#place, call }) : { state: undefined };
  }
}
