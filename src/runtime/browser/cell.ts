import type { Bundle } from '../../kernel/bundle.js';
import { mistake, type ProblemError } from '../../kernel/problem.js';
import type { GameCode } from '../node/wire.js';
import type { Reply, Request, Shelved } from '../runner.js';
import { enclosureFailure } from './enclosure.js';
import type { FromWorker, ToWorker } from './messages.js';

const TICK_MS = 50;
const STARTING_MS = 30_000;

/** A request that was given up. `mod` is known only when the worker was announcing. */
export interface Hang {
  hung: true;
  mod: string | undefined;
}

/** One life of the worker, with its watchdog. */
export class Cell {
  readonly #port: MessagePort;
  readonly #shelved = new Map<number, Bundle>();
  #ready = false;
  #broken: ProblemError | undefined;
  #hear: ((message: FromWorker) => void) | undefined;

  constructor(port: MessagePort, game: GameCode) {
    this.#port = port;
    port.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ('ready' in data) this.#ready = true;
      if ('broken' in data) {
        const message = `The game could not run: ${data.broken}`;
        this.#broken = mistake('game-broken', message);
      }
      this.#hear?.(data);
    };
    this.#tell({ order: { game } });
  }

  /** `limit` is the milliseconds that each step may take. */
  send<R extends Request>(request: R, bundles: Shelved, limit: number, announce = false): Promise<Reply<R> | Hang> {
    const shelve = [...bundles].filter(([number, bundle]) => this.#shelved.get(number) !== bundle);
    const unshelve = [...this.#shelved.keys()].filter((number) => !bundles.has(number));
    for (const number of unshelve) this.#shelved.delete(number);
    for (const [number, bundle] of shelve) this.#shelved.set(number, bundle);
    this.#tell({ order: { request, shelve, unshelve }, announce });

    let watchdog: ReturnType<typeof setInterval>;
    return new Promise<Reply<R> | Hang>((resolve, reject) => {
      let waited = 0;
      let suspect: { mark: number; mod: string | undefined } = { mark: 0, mod: undefined };
      // Counts ticks and not the time of day, so that a sleeping computer or a frozen tab is no hang.
      watchdog = setInterval(() => {
        waited += TICK_MS;
        if (this.#broken) reject(this.#broken);
        else if (this.#ready && waited >= limit) resolve({ hung: true, mod: suspect.mod });
        else if (waited >= STARTING_MS) reject(enclosureFailure());
      }, TICK_MS);
      this.#hear = (message) => {
        if ('reply' in message) resolve(JSON.parse(message.reply));
        else if (!('mark' in message)) waited = 0;
        // The loop is in the shallowest call that is still seen late on: the deeper ones are only what it calls.
        else if (waited < limit / 2 || message.mark < suspect.mark) suspect = message;
      };
    }).finally(() => clearInterval(watchdog));
  }

  /** A request that is under way fails with `reason`. */
  end(reason?: ProblemError): void {
    this.#broken ??= reason;
    this.#port.close();
  }

  #tell(message: ToWorker): void {
    this.#port.postMessage(JSON.stringify(message));
  }
}
