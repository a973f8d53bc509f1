import { copy, type Json } from './data.js';
import { isRefusal, type Optional, type Refusal, refuse } from './declarations.js';
import { type MessageType, misfit, readMessageType } from './message-types.js';
import { Ranked, undoOf } from './ranked.js';
import { assertFunction, type Scope, type Undo } from './scope.js';
import { listSeats, type Seats } from './seats.js';
import type { Stage } from './stage.js';

/** Who is told. With no `to`, everyone is. */
export interface Recipients {
  to?: Seats;
}

/** How the server half of a mod talks to its client halves, and to the players. */
export interface MessagesApi {
  /** Answers a message from a client half. `seat` is vouched for by the server, and nothing in the payload is. */
  on<Payload, Reply>(
    type: MessageType<Payload, Reply>,
    handler: (
      payload: Payload,
      from: { seat: number },
    ) => NoInfer<[Reply] extends [undefined] ? Optional<Refusal> : Reply | Refusal>,
  ): Undo;
  /** Sends a message to client halves. If its type has a reply, each of them may give one, which `onReply` hears. */
  send<Payload, Reply>(type: MessageType<Payload, Reply>, payload: NoInfer<Payload>, recipients?: Recipients): void;
  /** Hears a client half's reply, with the payload that it was sent. It may come late, or never. */
  onReply<Payload, Reply>(
    type: MessageType<Payload, Reply>,
    handler: (reply: Reply, from: { seat: number; payload: Payload }) => Optional<Refusal>,
  ): Undo;
  /** Shows players a line of text. */
  announce(text: string, recipients?: Recipients): void;
}

/** What a client half sends to the server half of its mod. */
export interface ClientMessage {
  mod: string;
  name: string;
  payload?: Json | undefined;
  /** The `ask` of the message that this answers. The payload is then the reply. */
  replyTo?: number | undefined;
}

/** The cue that carries a message to a client half. With `ask`, it may be answered once. */
export type MessageCue = { type: 'message'; mod: string; name: string; payload: Json; ask?: number };

interface Handler {
  type: MessageType;
  hears: 'messages' | 'replies';
  handle(value: Json, from: { seat: number; payload?: Json }): unknown;
}

/** What one mod has asked of one seat. Each seat has its own count, so that the numbers tell it nothing of the others. */
type Asked = { count: number; open: { ask: number; name: string; payload: Json }[] };

const MOST_IN_A_MOVE = 200;
const MOST_OPEN_QUESTIONS = 16;
const LONGEST_ANNOUNCEMENT = 1000;

export class Messages {
  readonly #stage: Stage;
  readonly #seats: number;
  readonly #handlers: Ranked<Handler>;
  #move = 0;

  constructor(stage: Stage, seats: number) {
    this.#stage = stage;
    this.#seats = seats;
    this.#handlers = new Ranked(stage);
  }

  /** Gives every mod a new allowance of things to send. */
  nextMove(): void {
    this.#move++;
  }

  apiFor(owner: Scope): MessagesApi {
    const stage = this.#stage;
    let allowance = { move: -1, left: 0 };
    const recipients = ({ to }: Recipients = {}): number[] => {
      if (stage.loading) throw new Error('Messages are sent in play, not while mods load. Send it from a handler.');
      if (allowance.move !== this.#move) allowance = { move: this.#move, left: MOST_IN_A_MOVE };
      if (!stage.preview && allowance.left-- <= 0) {
        throw new RangeError(`A mod may send ${MOST_IN_A_MOVE} messages and announcements in one move, and no more.`);
      }
      return to === undefined ? [...Array(this.#seats).keys()] : listSeats(to, this.#seats);
    };
    return {
      on: (type, handler) => this.#listen(owner, 'messages', type, handler),
      onReply: (type, handler) => this.#listen(owner, 'replies', type, handler),
      send: (type, payload, whom) => this.#send(owner, readMessageType(type), payload ?? null, recipients(whom)),
      announce: (text, whom) => {
        if (typeof text !== 'string' || text.length > LONGEST_ANNOUNCEMENT) {
          throw new TypeError(`An announcement is text of up to ${LONGEST_ANNOUNCEMENT} characters.`);
        }
        stage.cue({ type: 'announcement', mod: owner.id, text, visibleTo: recipients(whom) });
      },
    };
  }

  /** Hands a seat's message to its mod. A message that does not fit is refused; a reply that does not is the mod's error. */
  receive({ mod, name, payload = null, replyTo }: ClientMessage, seat: number): Refusal | { value?: Json } {
    const handler = this.#find(mod, replyTo === undefined ? 'messages' : 'replies', name);
    if (!handler) return refuse(`No running mod "${mod}" takes the message "${name}".`, 'unknown-message');
    const { owner, type, handle } = handler;
    const fault = misfit(replyTo === undefined ? type.payload : (type.reply ?? 'null'), payload, name);
    if (fault) return refuse(fault, 'bad-message');

    const open = this.#stage.world.saved[askedKey(mod, seat)] && this.#asked(mod, seat).open;
    const question = open?.find((asked) => asked.ask === replyTo && asked.name === name);
    if (replyTo !== undefined && !question) return refuse(`No "${name}" is waiting for that reply.`, 'not-asked');
    return owner.call(() => {
      const answer = handle(copy(payload), question ? { seat, payload: copy(question.payload) } : { seat });
      if (answer instanceof Promise) throw new TypeError(`The handler of "${name}" must not be async.`);
      if (isRefusal(answer)) return refuse(String(answer.message), String(answer.refused));
      if (question && open?.includes(question)) open.splice(open.indexOf(question), 1);
      return question || !type.reply ? {} : { value: fitting(type.reply, answer ?? null, `The reply to ${name}`) };
    });
  }

  #listen(owner: Scope, hears: Handler['hears'], given: unknown, handler: unknown): Undo {
    const type = readMessageType(given);
    if (hears === 'replies' && !type.reply) throw new TypeError(`The message "${type.name}" declares no reply.`);
    if (this.#find(owner.id, hears, type.name)) throw new Error(`The message "${type.name}" has a handler already.`);
    return undoOf(this.#handlers.add(owner, { type, hears, handle: assertFunction(handler) as Handler['handle'] }));
  }

  #find(mod: string, hears: Handler['hears'], name: string): (Handler & { owner: Scope }) | undefined {
    return this.#handlers.items.find(
      (held) => held.owner.id === mod && held.hears === hears && held.type.name === name,
    );
  }

  #send({ id: mod }: Scope, { name, ...shapes }: MessageType, given: unknown, seats: number[]): void {
    const payload = fitting(shapes.payload, given, name);
    const awaited = this.#find(mod, 'replies', name) !== undefined;
    for (const seat of seats) {
      const cue: MessageCue = { type: 'message', mod, name, payload };
      if (awaited) {
        const asked = this.#asked(mod, seat);
        cue.ask = ++asked.count;
        if (asked.open.push({ ask: cue.ask, name, payload: copy(payload) }) > MOST_OPEN_QUESTIONS) asked.open.shift();
      }
      this.#stage.cue({ ...cue, visibleTo: [seat] });
    }
  }

  /** Questions are kept in the world and not as closures, so that they outlast a restart of the server. */
  #asked(mod: string, seat: number): Asked {
    const { saved } = this.#stage.world;
    const key = askedKey(mod, seat);
    saved[key] ??= { version: 1, data: { count: 0, open: [] } };
    return saved[key].data as Asked;
  }
}

function askedKey(mod: string, seat: number): string {
  return `${mod}:asked:${seat}`;
}

/** A copy of a value that fits its shape. Throws when it does not. */
export function fitting(shape: MessageType['payload'], value: unknown, what: string): Json {
  const fault = misfit(shape, value, what);
  if (fault) throw new TypeError(fault);
  return copy(value as Json);
}
