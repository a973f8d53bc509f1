import type { WebSocket } from 'ws';
import { impurityIn } from '../../kernel/data.js';
import type { Notice } from '../../runtime/menu.js';
import { rateLimit } from '../../runtime/rate-limit.js';
import { sendText } from '../../server/tabs.js';
import { type FromPage, fromPage, type ToPage } from '../page/link.js';

/** In bytes. Mods' storage comes in one message. */
export const LARGEST_MESSAGE = 16 * 1024 * 1024;
const MESSAGES_A_SECOND = 10_000;
const POLICY_VIOLATION = 1008;

const RELOAD: Notice = {
  code: 'reload',
  severity: 'warning',
  message: "Mods have changed the game's files, and this page still has the old ones.",
  fix: 'Reload the page.',
};
const NO_RELOAD: Notice = { code: 'reload', severity: 'info', message: 'This page is up to date again.' };

interface PageListener {
  hear(message: FromPage): void;
  left(): void;
}

/** The open pages of the game. Their code is the game's and the mods', so nothing that they say is taken on trust. */
export class Pages {
  /** Each with the mark of the files that it started from. */
  readonly #sockets = new Map<WebSocket, string>();
  // Shared by all pages, since a page may open as many sockets as it likes.
  readonly #admitsMessage = rateLimit(MESSAGES_A_SECOND);
  readonly #admitsBytes = rateLimit(2 * LARGEST_MESSAGE);
  #mark = '';

  get open(): boolean {
    return this.#sockets.size > 0;
  }

  /** Whether one of them must be reloaded. */
  get stale(): boolean {
    return [...this.#sockets.values()].some((mark) => mark !== this.#mark);
  }

  admit(socket: WebSocket, mark: string, greeting: ToPage[], listener: PageListener): void {
    this.#sockets.set(socket, mark);
    socket.on('close', () => {
      this.#sockets.delete(socket);
      listener.left();
    });
    socket.on('message', (data: Buffer) => {
      if (socket.readyState !== socket.OPEN) return;
      if (!this.#admitsMessage() || !this.#admitsBytes(data.length)) return socket.close(POLICY_VIOLATION, 'Too fast.');
      const message = readMessage(String(data));
      if (message) listener.hear(message);
      else socket.close(POLICY_VIOLATION, 'The message is not understood.');
    });
    for (const message of greeting) send(socket, message);
    if (mark !== this.#mark) send(socket, { type: 'notice', notice: RELOAD });
  }

  tell(message: ToPage): void {
    if (!this.open) return;
    const text = JSON.stringify(message);
    for (const socket of this.#sockets.keys()) sendText(socket, text);
  }

  /** Takes the mark of the files that are served now, and tells each page whether it must be reloaded. */
  serve(mark: string): void {
    if (mark === this.#mark) return;
    this.#mark = mark;
    for (const [socket, own] of this.#sockets) {
      send(socket, { type: 'notice', notice: own === mark ? NO_RELOAD : RELOAD });
    }
  }
}

function send(socket: WebSocket, message: ToPage): void {
  sendText(socket, JSON.stringify(message));
}

function readMessage(text: string): FromPage | undefined {
  try {
    const value: unknown = JSON.parse(text);
    // The schema recurses, so the depth is checked first.
    return impurityIn(value) ? undefined : fromPage.safeParse(value).data;
  } catch {
    return undefined;
  }
}
