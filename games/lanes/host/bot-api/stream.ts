import type { Cue } from 'modloom';
import type { SeatNews, SeatState, Ticket } from 'modloom/online';
import type { CardIndex } from '../card-index.js';
import { reasonOf } from './commands.js';
import { eventOf, missedOpening } from './events.js';
import type { BotEvent } from './schemas.js';
import { Perspective } from './snapshot.js';

const HEARTBEAT_MS = 15_000;
const CLOCK_MS = 1000;
const OVERDUE_MS = 3000;
/** A client that leaves this many bytes unread is cut off. It gets the whole state when it connects again. */
const BACKLOG = 1 << 20;

const HEADERS = { 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' };

/** A session's server-sent events. The first is the state, as soon as there is one. */
export async function eventStream(ticket: Ticket, index: CardIndex): Promise<Response> {
  const feed = new Feed(index);
  await feed.follow(ticket);
  return new Response(feed.body, { headers: HEADERS });
}

class Feed {
  readonly body: ReadableStream<Uint8Array>;
  #sink: ReadableStreamDefaultController<Uint8Array> | undefined;
  #seen: Perspective | undefined;
  /** Numbering a new card takes a moment, in which later news must not overtake. */
  #queue = Promise.resolve();
  readonly #undos: (() => void)[] = [];

  constructor(private readonly index: CardIndex) {
    this.body = new ReadableStream<Uint8Array>(
      {
        start: (sink) => {
          this.#sink = sink;
        },
        cancel: () => this.#stop(),
      },
      new ByteLengthQueuingStrategy({ highWaterMark: BACKLOG }),
    );
  }

  async follow(ticket: Ticket): Promise<void> {
    const unlisten = await ticket.listen((news) => this.#inTurn(() => this.#hear(news)));
    if (!this.#sink) return unlisten();
    const heartbeat = setInterval(() => this.#write(': heartbeat\n\n'), HEARTBEAT_MS).unref();
    const clock = setInterval(() => this.#tick(), CLOCK_MS).unref();
    const overdue = setInterval(() => this.#catchUp(ticket), OVERDUE_MS).unref();
    this.#undos.push(
      unlisten,
      () => clearInterval(heartbeat),
      () => clearInterval(clock),
      () => clearInterval(overdue),
    );
    this.#write(': connected\n\n');

    // Not read in turn: news that arrives meanwhile may be older than this state, and so has to go out before it.
    const state = await ticket.state().catch((error: unknown) => {
      this.#stop();
      throw error;
    });
    this.#inTurn(async () => {
      if (state && !this.#seen) await this.#show(state, []);
    });
  }

  #inTurn(work: () => Promise<void>): void {
    this.#queue = this.#queue.then(work).catch(() => {
      this.#send(['error', { message: 'The server could not word an event. Connect again for the whole state.' }]);
      this.#end();
    });
  }

  async #hear(news: SeatNews): Promise<void> {
    if (news.type === 'state') await this.#show(news.state, news.cues);
    if (news.type === 'refused') this.#send(['error', { message: reasonOf(news.refusal, this.#seen) }]);
    if (news.type === 'fault') this.#send(['mod_fault', { mod: news.mod, message: news.message }]);
    if (news.type === 'left') {
      this.#send(['leave', { reason: news.reason }]);
      this.#end();
    }
  }

  /** Cues lead up to their state, except at first, when a bot needs the state to make sense of them. */
  async #show(state: SeatState, cues: Cue[]): Promise<void> {
    const before = this.#seen;
    const seen = await Perspective.of(state, this.index, cues);
    this.#seen = seen;
    const snapshot: BotEvent = ['state', seen.snapshot()];
    const told = (before || cues.length > 0 ? cues : missedOpening(seen)).map((cue) => eventOf(cue, seen));
    for (const event of before ? [...told, snapshot] : [snapshot, ...told]) if (event) this.#send(event);
    if (seen.paid && !before?.paid) {
      this.#send(['game_over', { winner: seen.winner, rewardsByPlayerId: seen.rewardsByPlayerId() }]);
    }
  }

  #tick(): void {
    const seen = this.#seen;
    if (seen?.view.phase === 'playing') this.#send(['timer_update', { round: seen.view.round, timer: seen.timer }]);
  }

  /** A process that dies may take a match's last news with it. Asking sooner would keep an idle seat from expiring. */
  #catchUp(ticket: Ticket): void {
    const deadline = this.#seen?.state.deadline;
    // After a failure, the next round asks again.
    if (deadline !== undefined && Date.now() > deadline + CLOCK_MS) ticket.sync().catch(() => {});
  }

  #send([type, data]: BotEvent): void {
    this.#write(`event: ${type}\ndata: ${JSON.stringify(data)}\n\n`);
  }

  #write(text: string): void {
    this.#sink?.enqueue(Buffer.from(text));
    if ((this.#sink?.desiredSize ?? 0) < 0) this.#end();
  }

  #end(): void {
    this.#sink?.close();
    this.#stop();
  }

  #stop(): void {
    this.#sink = undefined;
    for (const undo of this.#undos.splice(0)) undo();
  }
}
