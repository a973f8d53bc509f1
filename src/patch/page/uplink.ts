import type { FromPage, ToPage } from './link.js';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 3000;
const MOST_WAITING = 1000;

type Standing = Extract<FromPage, { type: 'state' | 'profile' }>;

/** The page's end of the socket to `modloom run`. It reconnects, and what is said meanwhile waits. */
export class Uplink {
  readonly #url: string;
  readonly #hear: (message: ToPage) => void;
  #waiting: string[] = [];
  /** The latest of each kind of message that replaces the one before. */
  readonly #standing = new Map<Standing['type'], string>();
  #socket: WebSocket | undefined;
  #failures = 0;

  constructor(url: string, hear: (message: ToPage) => void) {
    this.#url = new URL(url, location.href).href.replace(/^http/, 'ws');
    this.#hear = hear;
  }

  open(): void {
    const socket = new WebSocket(this.#url);
    socket.addEventListener('open', () => {
      this.#socket = socket;
      this.#failures = 0;
      for (const text of [...this.#waiting.splice(0), ...this.#standing.values()]) socket.send(text);
      // Another tab may store something newer before this one connects again.
      this.#standing.delete('profile');
    });
    socket.addEventListener('message', ({ data }) => this.#hear(JSON.parse(data)));
    socket.addEventListener('close', () => {
      this.#socket = undefined;
      setTimeout(() => this.open(), Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++));
    });
  }

  send(message: FromPage): void {
    const text = JSON.stringify(message);
    const socket = this.#socket?.readyState === WebSocket.OPEN ? this.#socket : undefined;
    socket?.send(text);
    if (message.type === 'state' || (message.type === 'profile' && !socket)) this.#standing.set(message.type, text);
    else if (!socket) this.#waiting = [...this.#waiting.slice(1 - MOST_WAITING), text];
  }
}
