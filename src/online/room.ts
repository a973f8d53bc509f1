import { type Client, type ClientPrivate, getMessageBytes, Protocol, Room } from '@colyseus/core';
import { isRecord } from '../kernel/data.js';
import { isRefusal } from '../kernel/declarations.js';
import { rateLimit } from '../runtime/rate-limit.js';
import type { ServerLimits } from './limits.js';
import type { Booking } from './matchmaker.js';
import { newsWriter } from './news.js';
import type { SeatNews, SeatRequest } from './platform.js';
import type { FromRoom } from './wire.js';

export interface RoomOptions {
  limits: ServerLimits;
  report(error: unknown): void;
  disposed(): void;
}

interface Guest extends Booking {
  client?: Client;
  stopListening?: () => void;
  /** Whether it has been sent a state. */
  informed: boolean;
  mayAsk(): boolean;
  write: ReturnType<typeof newsWriter>;
}

const CLOSE = { done: 4000, broken: 4002, restarting: 1012 } as const;
/** How a message of the type `ask` begins. */
const ASK = getMessageBytes.raw(Protocol.ROOM_DATA, 'ask');
/** A page that is this many times over its seat's rate is not reading the refusals. */
const FLOOD = 5;

/**
 * The sockets of one match's players. It has no shared state and broadcasts nothing: each socket is tied to one seat
 * when it is let in, and hears that seat's news alone. The match itself may run in another process.
 */
export class MatchRoom extends Room {
  /** By session. */
  readonly #guests = new Map<string, Guest>();
  #options!: RoomOptions;
  #open = true;

  get isOpen(): boolean {
    return this.#open;
  }

  /** The tickets of those who are connected. */
  get tickets(): string[] {
    return [...this.#guests.values()].flatMap(({ client, seat }) => (client ? [seat.id] : []));
  }

  override onCreate(options: RoomOptions): void {
    this.#options = options;
    this.patchRate = 0;
    this.onMessage('ask', (client, message: unknown) => {
      this.#ask(client, message).catch((error) => this.#fail(client, error));
    });
  }

  /** Says whose seat a session is. */
  expect(session: string, booking: Booking): void {
    const mayAsk = rateLimit(this.#options.limits.moves * FLOOD);
    this.#guests.set(session, { ...booking, informed: false, mayAsk, write: newsWriter() });
  }

  override async onJoin(client: Client): Promise<void> {
    const guest = this.#guests.get(client.sessionId);
    if (!guest) throw new Error('That seat is not reserved.');
    for (const earlier of this.#guests.values()) {
      if (earlier.client && earlier.seat.id === guest.seat.id) {
        this.#pass(earlier, { type: 'left', reason: 'The match was opened in another window.' });
      }
    }
    guest.client = client;
    send(client, 'welcome', { ...guest.mods, ticket: guest.seat.id, now: Date.now() });
    guest.stopListening = await guest.seat.listen((news) => this.#pass(guest, news));
    this.#report(guest);
  }

  override async onLeave(client: Client): Promise<void> {
    const guest = this.#guests.get(client.sessionId);
    if (!guest) return;
    this.#forget(guest);
    // When the server is stopping, it is not the player who has gone.
    if (this.#open || !guest.informed) await guest.seat.disconnect().catch(this.#options.report);
  }

  override onBeforeShutdown(): void {
    this.#open = false;
    void this.disconnect(CLOSE.restarting);
  }

  override onDispose(): void {
    this.#open = false;
    this.#options.disposed();
  }

  /** Colyseus believes the length that a message gives for its type, and would build a string of gigabytes. */
  protected override _onMessage(client: Client & ClientPrivate, frame: Buffer): void {
    const control = frame[0] === Protocol.JOIN_ROOM || frame[0] === Protocol.LEAVE_ROOM;
    if (control || ASK.equals(frame.subarray(0, ASK.length))) super._onMessage(client, frame);
    else client.leave(CLOSE.broken, 'A room takes only the message "ask".');
  }

  async #ask(client: Client, message: unknown): Promise<void> {
    const guest = this.#guests.get(client.sessionId);
    if (!guest) return;
    if (!guest.mayAsk()) return client.leave(CLOSE.broken, 'Too many messages.');
    if (!isRecord(message) || typeof message.id !== 'number') {
      return client.leave(CLOSE.broken, 'An "ask" is { id, request }, and its id is a number.');
    }
    const { id } = message;
    // The seat checks the request.
    const answer = await guest.seat.ask(message.request as SeatRequest);
    send(client, 'reply', isRefusal(answer) ? { id, refusal: answer } : { id, value: answer.value });
  }

  #pass(guest: Guest, news: SeatNews): void {
    const { client, informed } = guest;
    // A refusal comes as the reply.
    if (!client || news.type === 'refused') return;
    send(client, 'news', guest.write(news));
    if (news.type === 'left') {
      this.#forget(guest);
      // Colyseus holds messages back until the page has confirmed that it joined.
      setTimeout(() => client.leave(CLOSE.done), informed ? 0 : 1000).unref();
    } else if (news.type === 'state') {
      const { players, screen } = news.state;
      guest.informed = true;
      if (!screen.result && !(informed && players[screen.seat]?.connected)) this.#report(guest);
    }
  }

  /** Looking at the match tells its referee that the player is here. */
  #report(guest: Guest): void {
    guest.seat.state().then(
      (state) => state && !guest.informed && this.#pass(guest, { type: 'state', state, cues: [] }),
      (error) => guest.client && this.#fail(guest.client, error),
    );
  }

  #forget(guest: Guest): void {
    guest.stopListening?.();
    this.#guests.delete(guest.client?.sessionId ?? '');
    delete guest.client;
  }

  #fail(client: Client, error: unknown): void {
    if (this.#open) this.#options.report(error);
    client.leave(CLOSE.restarting);
  }
}

function send<Type extends keyof FromRoom>(client: Client, type: Type, message: FromRoom[Type]): void {
  client.send(type, message);
}
