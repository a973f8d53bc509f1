import { type Refusal, refuse } from '../kernel/declarations.js';
import type { PageRequest, Reply, ServerMessage } from '../server/protocol.js';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 3000;
const OFFLINE = refuse('The game is not connected, so that was not done.', 'offline');
const UNANSWERED = refuse('The connection was lost before the game answered.', 'offline');

export type News<View> = Exclude<ServerMessage<View>, { type: 'reply' }> | { type: 'lost' };

/** A WebSocket, or its stand-in when the game runs in the page. */
export type Wire = Pick<WebSocket, 'readyState' | 'send' | 'close' | 'addEventListener'>;

/** A WebSocket that pairs replies with requests and reconnects. It never repeats a request: that might play twice. */
export class Socket<View> {
  readonly #dial: () => Wire;
  readonly #hear: (news: News<View>) => void;
  readonly #waiting = new Map<number, (result: Reply | Refusal) => void>();
  #socket: Wire;
  #lastId = 0;
  #failures = 0;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(dial: () => Wire, hear: (news: News<View>) => void) {
    this.#dial = dial;
    this.#hear = hear;
    this.#socket = this.#open();
  }

  request(request: PageRequest): Promise<Reply | Refusal> {
    if (this.#socket.readyState !== WebSocket.OPEN) return Promise.resolve(OFFLINE);
    const id = ++this.#lastId;
    this.#socket.send(JSON.stringify({ id, request }));
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
    this.#socket.close();
  }

  #open(): Wire {
    const socket = this.#dial();
    socket.addEventListener('message', ({ data }) => this.#receive(JSON.parse(data)));
    socket.addEventListener('close', () => this.#lose());
    return socket;
  }

  #receive(message: ServerMessage<View>): void {
    this.#failures = 0;
    if (message.type !== 'reply') {
      this.#hear(message);
      return;
    }
    this.#waiting.get(message.id)?.(message.result);
    this.#waiting.delete(message.id);
  }

  #lose(): void {
    for (const resolve of this.#waiting.values()) resolve(UNANSWERED);
    this.#waiting.clear();
    if (this.#closed) return;
    if (this.#failures === 0) this.#hear({ type: 'lost' });
    const delay = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++);
    this.#retry = setTimeout(() => {
      this.#socket = this.#open();
    }, delay);
  }
}
