import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Presence } from '@colyseus/core';
import { Outage } from './outage.js';

/** In milliseconds. It is long enough for a match to be resumed from its log first. */
const PATIENCE = 15_000;
/** In milliseconds. It rides out a reconnection. */
const PING = 2000;

type Letter<Call, Answer> = { number: number } & ({ from: string; call: Call } | { answer: Answer });

/** Carries calls from one of a server's processes to another, and news to whoever listens, in any of them. */
export class Switchboard<Call, Answer, News> {
  readonly process = randomUUID();
  readonly #presence: Presence;
  readonly #prefix: string;
  readonly #pending = new Map<number, (answer: Answer | undefined) => void>();
  readonly #local = new EventEmitter().setMaxListeners(0);
  #calls = 0;

  /** Servers of different games may share one Redis. */
  constructor(presence: Presence, game: string) {
    this.#presence = presence;
    this.#prefix = `modloom:${game}`;
  }

  /** Starts to take calls. `answer` must not reject. */
  open(answer: (call: Call) => Promise<Answer>): Promise<() => void> {
    return this.#subscribe(this.#lineOf(this.process), async (letter: Letter<Call, Answer>) => {
      const { number } = letter;
      if ('answer' in letter) this.#pending.get(number)?.(letter.answer);
      else this.#publish(this.#lineOf(letter.from), { number, answer: await answer(letter.call) });
    });
  }

  /** Whether Redis answers. While it does not, whatever needs it waits without end, so ask this first. */
  isUp(): Promise<boolean> {
    return new Promise((resolve) => {
      // An answer that came while this process was busy is read before the immediate.
      const timer = setTimeout(() => setImmediate(resolve, false), PING);
      this.#presence
        .exists(this.#prefix)
        .then(
          () => resolve(true),
          () => resolve(false),
        )
        .finally(() => clearTimeout(timer));
    });
  }

  /** Redis forgets a process as soon as its connection closes, which is well before its leases run out. */
  async reaches(process: string): Promise<boolean> {
    return (await this.#presence.channels(this.#lineOf(process))).length > 0;
  }

  /** Nothing when the process does not answer. The call may have been carried out all the same. */
  call(process: string, call: Call): Promise<Answer | undefined> {
    const number = ++this.#calls;
    return new Promise((resolve) => {
      const settle = (answer?: Answer): void => {
        clearTimeout(timer);
        clearInterval(watch);
        this.#pending.delete(number);
        resolve(answer);
      };
      const timer = setTimeout(settle, PATIENCE).unref();
      const watch = setInterval(async () => (await this.reaches(process).catch(() => true)) || settle(), 500).unref();
      this.#pending.set(number, settle);
      this.#publish(this.#lineOf(process), { number, from: this.process, call });
    });
  }

  /** Listeners in this process hear it at once: by way of Redis, it would come after answers that were given later. */
  tell(topic: string, news: News): void {
    const channel = this.#channelOf(topic);
    this.#local.emit(channel, news);
    this.#publish(channel, { from: this.process, news });
  }

  /** Resolves with its undo, once no news can be missed. Throws an `Outage` while Redis is down. */
  async listen(topic: string, listener: (news: News) => void): Promise<() => void> {
    if (!(await this.isUp())) throw new Outage('Redis does not answer.');
    const channel = this.#channelOf(topic);
    const unsubscribe = await this.#subscribe(channel, ({ from, news }: { from: string; news: News }) => {
      if (from !== this.process) listener(news);
    });
    this.#local.on(channel, listener);
    return () => {
      this.#local.off(channel, listener);
      unsubscribe();
    };
  }

  #channelOf(topic: string): string {
    return `${this.#prefix}:news:${topic}`;
  }

  #lineOf(process: string): string {
    return `${this.#prefix}:process:${process}`;
  }

  async #subscribe<T>(channel: string, listener: (message: T) => void): Promise<() => void> {
    await this.#presence.subscribe(channel, listener);
    return () => lossy(this.#presence.unsubscribe(channel, listener));
  }

  #publish(channel: string, message: unknown): void {
    lossy(this.#presence.publish(channel, message));
  }
}

/** Nothing depends on Redis alone: a call that is lost times out, and the next state makes up for lost news. */
function lossy(sending: unknown): void {
  if (sending instanceof Promise) sending.catch(() => {});
}
