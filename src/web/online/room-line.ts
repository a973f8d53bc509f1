import { Client, type Room } from 'colyseus.js';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import type { Cue } from '../../kernel/stage.js';
import { newsReader } from '../../online/news.js';
import type { SeatNews, SeatRequest, SeatState } from '../../online/platform.js';
import { type FromRoom, NO_SEAT, ROOM, type ToRoom, type Wish } from '../../online/wire.js';
import { Listeners } from '../signal.js';
import { UNREACHABLE } from './account.js';
import type { Ask, Line } from './line.js';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 3000;
const OFFLINE = refuse('The match is not connected, so that was not done.', 'offline');
const STRANGER = refuse('This server does not know your account. Sign out, and make a new one.', 'no-seat');
const BUSY = refuse('The server cannot seat anyone just now. Try again in a moment.', 'offline');
const UNANSWERED = refuse('The connection was lost before the match answered.', 'offline');

/** A seat in a room of the server, to which it finds its way back. It never repeats a request: that might play twice. */
export class RoomLine<View> implements Line<View> {
  state: SeatState<View> | undefined;
  left: string | undefined;
  welcome: FromRoom['welcome'] | undefined;
  /** A server half has been switched off. */
  readonly faults = new Listeners<[{ mod: string; message: string }]>();
  readonly #changes = new Listeners<[Cue[]]>();
  readonly #client = new Client(location.origin);
  readonly #waiting = new Map<number, (result: Awaited<ReturnType<Ask>>) => void>();
  #room: Room | undefined;
  /** How far this computer's clock is ahead of the server's, in milliseconds. */
  #skew = 0;
  #lastId = 0;
  #closed = false;

  static async open<View>(token: string, wish: Wish): Promise<RoomLine<View> | Refusal> {
    const line = new RoomLine<View>();
    line.#client.http.authToken = token;
    return (await line.#enter(wish)) ?? line;
  }

  get connected(): boolean {
    return this.#room !== undefined;
  }

  subscribe(listener: (cues: Cue[]) => void): () => void {
    return this.#changes.add(listener);
  }

  readonly ask: Ask = (request: SeatRequest) => {
    if (!this.#room) return Promise.resolve(OFFLINE);
    const message: ToRoom['ask'] = { id: ++this.#lastId, request };
    // The room's own encoding would carry `undefined`, which is no plain data.
    this.#room.send('ask', JSON.parse(JSON.stringify(message)));
    return new Promise((resolve) => this.#waiting.set(message.id, resolve));
  };

  close(): void {
    this.#closed = true;
    void this.#room?.leave();
  }

  /** Resolves once the room has said welcome. */
  async #enter(wish: Wish): Promise<Refusal | undefined> {
    const room = await this.#client.joinOrCreate(ROOM, wish).catch(refusalOf);
    if (isRefusal(room)) return room;
    return new Promise((resolve) => {
      room.onMessage('welcome', (welcome: FromRoom['welcome']) => {
        this.#room = room;
        this.welcome = welcome;
        this.#skew = Date.now() - welcome.now;
        if (this.#closed) this.close();
        this.#changes.tell([]);
        resolve(undefined);
      });
      const read = newsReader<View>();
      room.onMessage('news', (message: FromRoom['news']) => this.#hear(read(message)));
      room.onMessage('reply', ({ id, value, refusal }: FromRoom['reply']) => {
        this.#waiting.get(id)?.(refusal ?? { value });
        this.#waiting.delete(id);
      });
      room.onLeave(() =>
        this.#room === room ? this.#lose() : resolve(this.left ? refuse(this.left, 'no-seat') : UNREACHABLE),
      );
    });
  }

  #hear(news: SeatNews<View>): void {
    if (news.type === 'fault') this.faults.tell(news);
    if (news.type === 'left') {
      this.left = news.reason;
      this.#changes.tell([]);
    }
    if (news.type === 'state') {
      const { deadline } = news.state;
      this.state = { ...news.state, deadline: deadline && deadline + this.#skew };
      this.#changes.tell(news.cues);
    }
  }

  async #lose(): Promise<void> {
    this.#room = undefined;
    for (const resolve of this.#waiting.values()) resolve(UNANSWERED);
    this.#waiting.clear();
    this.#changes.tell([]);
    for (let failures = 0; !this.#over; failures++) {
      // Spread out, so that a server that has restarted does not get all its players at once.
      const delay = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures) * (0.5 + Math.random() / 2);
      await new Promise((resolve) => setTimeout(resolve, delay));
      const refusal = this.#over ? undefined : await this.#enter({ type: 'resume', ticket: this.welcome?.ticket });
      if (!refusal) return;
      if (refusal.refused === 'no-seat') this.#hear({ type: 'left', reason: refusal.message });
    }
  }

  get #over(): boolean {
    return this.#closed || this.left !== undefined || Boolean(this.state?.rewards);
  }
}

/** The library throws the network's failures too, with no code or with that of a closed socket or a proxy. */
function refusalOf(error: unknown): Refusal {
  const { code, message } = Object(error);
  if (code === 401) return STRANGER;
  if (code === 503) return BUSY;
  const spoken = typeof code === 'number' && message && !(code >= 502 && code < 4000);
  return spoken ? refuse(String(message), code === NO_SEAT ? 'no-seat' : 'not-seated') : UNREACHABLE;
}
