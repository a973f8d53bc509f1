import { impurityIn, isRecord } from '../kernel/data.js';
import { type Refusal, refuse } from '../kernel/declarations.js';
import type { LogEntry, Notice } from '../runtime/menu.js';
import { rateLimit } from '../runtime/rate-limit.js';
import { LARGEST_REQUEST } from './message-sizes.js';
import { type PageRequest, pageMessage, type Reply, type ServerMessage } from './protocol.js';

const REQUESTS_A_SECOND = 500;
const MOST_UNANSWERED = 1000;
/** A tab that has stopped reading is cut off, and gets the present state when it connects again. */
const LARGEST_BACKLOG = 64 * 1024 * 1024;
const REMEMBERED_LOGS = 500;
const REMEMBERED_NOTICES = 20;

/** The game's end of the line to a tab: a WebSocket of `ws`, or its stand-in when the game runs in the page. */
export interface TabSocket {
  readonly bufferedAmount: number;
  on(type: 'message' | 'close', listener: (data: unknown) => void): void;
  send(text: string): void;
  close(code: number, reason: string): void;
  terminate(): void;
}

/** What the tabs are looking at. */
export interface Subject {
  hello(): Omit<Extract<ServerMessage, { type: 'hello' }>, 'type' | 'logs'>;
  answer(request: PageRequest): Promise<Reply | Refusal>;
}

/** The open pages, which all hear the same, and what a page that opens later must still be told. */
export class Tabs {
  readonly #sockets = new Set<TabSocket>();
  readonly #logs: LogEntry[] = [];
  /** Given while no page was open, and shown to each that opens until the player does something. */
  #missed: Notice[] = [];

  admit(socket: TabSocket, subject: Subject): void {
    const admits = rateLimit(REQUESTS_A_SECOND);
    let unanswered = 0;
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    socket.on('message', async (data) => {
      const text = String(data);
      const message = readMessage(text);
      const mayBeLong = message && 'request' in message && message.request.type === 'library';
      if (text.length > LARGEST_REQUEST && !mayBeLong) return socket.close(1009, 'The message is too long.');
      if (!message) return socket.close(1008, 'A message is JSON with a whole number as its id.');
      const reply = (result: Reply | Refusal): void => send(socket, { type: 'reply', id: message.id, result });
      if (!admits() || unanswered >= MOST_UNANSWERED) {
        return reply(refuse(`The game takes up to ${REQUESTS_A_SECOND} requests a second.`, 'too-fast'));
      }
      if ('fault' in message) return reply(refuse(`The request is not understood: ${message.fault}.`, 'bad-request'));
      if (message.request.type !== 'query') this.#missed = [];
      unanswered++;
      reply(await subject.answer(message.request));
      unanswered--;
    });
    send(socket, { type: 'hello', ...subject.hello(), logs: this.#logs });
    for (const notice of this.#missed) send(socket, { type: 'notice', notice });
  }

  tell(message: ServerMessage): void {
    if (this.#sockets.size === 0) return;
    const text = JSON.stringify(message);
    for (const socket of this.#sockets) sendText(socket, text);
  }

  log(entry: LogEntry): void {
    if (this.#logs.push(entry) > REMEMBERED_LOGS) this.#logs.shift();
    this.tell({ type: 'log', entry });
  }

  notify(notice: Notice): void {
    this.#missed = this.#missed.filter(({ mod }) => mod === undefined || mod !== notice.mod);
    const worthKeeping = this.#sockets.size === 0 && notice.severity !== 'info';
    if (worthKeeping && this.#missed.push(notice) > REMEMBERED_NOTICES) this.#missed.shift();
    this.tell({ type: 'notice', notice });
  }
}

function send(socket: TabSocket, message: ServerMessage): void {
  sendText(socket, JSON.stringify(message));
}

/** Sends a message, unless the other end has long stopped reading. */
export function sendText(socket: TabSocket, text: string): void {
  if (socket.bufferedAmount > LARGEST_BACKLOG) socket.terminate();
  else socket.send(text);
}

/** Nothing when there is not even an id to reply to. */
function readMessage(text: string): ({ id: number } & ({ request: PageRequest } | { fault: string })) | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isRecord(value) || !Number.isSafeInteger(value.id)) return undefined;
  const id = Number(value.id);
  // The schema recurses, so the depth is checked first.
  const impurity = impurityIn(value);
  if (impurity) return { id, fault: `it holds ${impurity.found}` };
  const { data, error } = pageMessage.safeParse(value);
  const issue = error?.issues[0];
  return data ?? { id, fault: `${issue?.path.join('.')}: ${issue?.message}` };
}
