import { Client, type Room } from 'colyseus.js';
import type { View } from '../games/lanes/index.js';
import { newsReader } from '../src/online/news.js';
import type { SeatRequest, SeatState } from '../src/online/platform.js';
import { type FromRoom, ROOM, ROUTES, type SignedUp, type Wish } from '../src/online/wire.js';

/** One socket, which times its commands and keeps whatever goes wrong. */
export class OnlinePlayer {
  readonly errors: string[] = [];
  /** An echo room sends none. */
  state: SeatState<View> | undefined;
  mods = 0;
  readonly #room: Room;
  #asked = 0;
  #answered: (() => void) | undefined;

  constructor(room: Room) {
    this.#room = room;
    room.onMessage('welcome', ({ mods }: FromRoom['welcome']) => {
      this.mods = mods.length;
    });
    const read = newsReader<View>();
    room.onMessage('news', (message: FromRoom['news']) => {
      const news = read(message);
      if (news.type === 'state') this.state = news.state;
      else if (news.type === 'fault') this.errors.push(news.message);
    });
    room.onMessage('reply', ({ refusal }: FromRoom['reply']) => {
      if (refusal) this.errors.push(refusal.message);
      this.#answered?.();
    });
    room.onLeave((code) => {
      if (!this.finished) this.errors.push(`The socket closed with ${code}.`);
      this.#answered?.();
    });
  }

  static async atEcho(url: string): Promise<OnlinePlayer> {
    return new OnlinePlayer(await new Client(url).joinOrCreate(ROOM));
  }

  static async atQuickMatch(url: string, name: string): Promise<OnlinePlayer> {
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch(url + ROUTES.accounts, { method: 'POST', headers, body: JSON.stringify({ name }) });
    if (!response.ok) throw new Error(await response.text());
    const client = new Client(url);
    client.auth.token = ((await response.json()) as SignedUp).token;
    return new OnlinePlayer(await client.joinOrCreate(ROOM, { type: 'quick' } satisfies Wish));
  }

  get finished(): boolean {
    return this.state?.screen.result !== undefined;
  }

  /** Plays a card if it can, or else ends the turn. Gives the milliseconds to the reply, or nothing while it must wait. */
  async move(): Promise<number | undefined> {
    const view = this.state?.screen.view;
    if (this.finished || view?.self.submitted || this.errors.length > 0) return undefined;
    const plays = view?.hand.flatMap(({ uid, lanes }) =>
      lanes.flatMap(({ refusal }, lane) => (refusal ? [] : { uid, lane })),
    );
    const args = plays?.[this.#asked % plays.length];
    const request: SeatRequest = args ? { type: 'action', name: 'play', args } : { type: 'action', name: 'endTurn' };
    const start = performance.now();
    await new Promise<void>((resolve) => {
      this.#answered = resolve;
      this.#room.send('ask', { id: ++this.#asked, request });
    });
    return performance.now() - start;
  }
}
