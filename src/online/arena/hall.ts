import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { type Death, SandboxRunner } from '../../runtime/node/sandbox-runner.js';
import type { GameCode } from '../../runtime/node/wire.js';
import type { Ledger } from './ledger.js';
import type { Answer, Batch, BatchReply, Order, Reading } from './orders.js';
import type { ArenaLimits } from './types.js';

const WORKER = join(PACKAGE_ROOT, 'dist', 'src', 'online', 'arena', 'worker.cjs');
/** A batch is answered as a whole, so a larger one would keep its first orders waiting. */
const MOST_ORDERS = 4;
/** How many deaths in a row, with no order to blame, before the sandbox is taken to be unable to run. */
const MOST_MYSTERIES = 3;

interface Waiting {
  order: Order;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

/** One sandbox and the queue for it. An order leaves at once if it can, and those that had to wait leave together. */
export class Hall {
  readonly #runner: SandboxRunner;
  readonly #ledger: Ledger;
  readonly #matches = new Set<number>();
  readonly #waiting: Waiting[] = [];
  readonly #closed: number[] = [];
  #admitted = 0;
  #mysteries = 0;
  #busy = false;

  constructor(game: GameCode, { step, memory }: ArenaLimits, ledger: Ledger) {
    const limits = { step, kept: memory, heap: memory * 2, process: memory * 3 + 256 };
    this.#runner = new SandboxRunner(game, { worker: WORKER, limits });
    this.#ledger = ledger;
  }

  /** How many matches it has. */
  get size(): number {
    return this.#matches.size;
  }

  /** Resolves once the sandbox has loaded the game, and throws if it cannot. */
  async ready(): Promise<void> {
    await this.ask({ match: 0, steps: [], read: { type: 'seats' } });
  }

  /** A number for a new match. */
  admit(): number {
    this.#matches.add(++this.#admitted);
    return this.#admitted;
  }

  dismiss(match: number): void {
    this.#matches.delete(match);
    this.#closed.push(match);
    void this.#drain();
  }

  /** A match waits for each answer before it asks again. */
  ask<R extends Reading>(order: Order<R>): Promise<Answer<R>> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ order, resolve: resolve as Waiting['resolve'], reject });
      void this.#drain();
    });
  }

  close(): Promise<void> {
    return this.#runner.close();
  }

  async #drain(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    while (this.#waiting.length + this.#closed.length > 0) {
      const waiting = this.#waiting.splice(0, MOST_ORDERS);
      try {
        const answers = await this.#send({ orders: waiting.map(({ order }) => order), closed: this.#closed.splice(0) });
        for (const [index, { resolve }] of waiting.entries()) resolve(answers[index] ?? { absent: true });
      } catch (error) {
        for (const { reject } of waiting) reject(error);
      }
    }
    this.#busy = false;
  }

  async #send(batch: Batch): Promise<Answer[]> {
    const reply = (await this.#runner.ask(batch, this.#ledger.shelf)) as BatchReply | Death;
    if ('answers' in reply) {
      this.#mysteries = 0;
      this.#ledger.book(reply.costs);
      return reply.answers;
    }
    const { logs, faults, part } = reply;
    this.#mysteries = part ? 0 : this.#mysteries + 1;
    if (this.#mysteries >= MOST_MYSTERIES)
      throw new Error("The matches' sandbox keeps ending, and no mod is to blame.");
    return batch.orders.map((_, index) => (index + 1 === part ? { logs, faults } : { absent: true }));
  }
}
