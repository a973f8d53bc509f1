import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Bundle } from '../../kernel/bundle.js';
import { mistake, ProblemError } from '../../kernel/problem.js';
import type { Fault } from '../fault.js';
import { LIMITS, type Limits } from '../limits.js';
import type { Reply, Request, Runner, Shelved } from '../runner.js';
import { startWarden } from './warden-process.js';
import type { Commission, Doing, FromWarden, GameCode, Order, ToWarden } from './wire.js';

const NOTHING: Doing = { mod: null, part: 0 };

export interface SandboxOptions extends Pick<Commission, 'worker'> {
  limits?: Partial<Limits> | undefined;
}

/** The reply to a request that cost the process its life. `part` is the last that the worker began, or else 0. */
export interface Death {
  logs: [];
  faults: Fault[];
  part: number;
}

/**
 * Runs a game and its mods in a locked-down worker, inside a process of its own. A worker alone is not enough: one
 * large allocation can take a worker's heap limit past recovery, and Node then aborts the whole process.
 */
export class SandboxRunner implements Runner {
  readonly #game: GameCode | Promise<GameCode>;
  readonly #commission: Commission;
  #cell: Cell | undefined;
  #closed = false;

  /** The process starts at once, so pass a promise of the code to have it start while the game compiles. */
  constructor(game: GameCode | Promise<GameCode>, { worker, limits }: SandboxOptions = {}) {
    this.#game = game;
    this.#commission = { worker, limits: { ...LIMITS, ...limits } };
    this.#cell = new Cell(game, this.#commission);
  }

  send<R extends Request>(request: R, bundles: Shelved): Promise<Reply<R>> {
    return this.ask(request, bundles) as Promise<Reply<R>>;
  }

  /** As `send`, for whatever the worker understands. `hear` is given the notes that it makes on the way. */
  async ask(request: object, bundles: Shelved, hear?: (note: unknown) => void): Promise<unknown> {
    if (this.#closed) throw closed();
    if (!this.#cell?.alive) this.#cell = new Cell(this.#game, this.#commission);
    const reply = await this.#cell.send(request, bundles, hear);
    if (this.#closed) throw closed();
    return reply;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#cell?.end();
  }
}

/** One life of the sandbox's process. */
class Cell {
  alive = true;
  readonly #process: ChildProcess;
  readonly #limits: Limits;
  readonly #started: Promise<void>;
  readonly #exited: Promise<unknown>;
  readonly #shelved = new Map<number, Bundle>();
  #pending: { resolve(reply: Reply): void; reject(error: Error): void; hear?: (note: unknown) => void } | undefined;
  #broken: Error | undefined;
  #running = NOTHING;

  constructor(game: GameCode | Promise<GameCode>, commission: Commission) {
    const child = startWarden(commission);
    this.#process = child;
    this.#limits = commission.limits;
    this.#exited = once(child, 'exit').catch((error: Error) => this.#break(error.message));
    child.on('message', (message: FromWarden) => this.#hear(message));
    // With no word from the warden, the engine has aborted, which it does when memory runs out.
    child.on('exit', () => this.#fault('memory', this.#running));
    this.#started = Promise.resolve(game).then((code) => this.#tell({ game: code }));
    this.#started.catch(() => this.end());
  }

  async send(request: object, bundles: Shelved, hear?: (note: unknown) => void): Promise<Reply> {
    await this.#started;
    if (this.#broken) throw this.#broken;
    if (!this.alive) return { logs: [], faults: [{ kind: 'error', message: "The sandbox's process was ended" }] };
    const shelve = [...bundles].filter(([number, bundle]) => this.#shelved.get(number) !== bundle);
    const unshelve = [...this.#shelved.keys()].filter((number) => !bundles.has(number));
    for (const number of unshelve) this.#shelved.delete(number);
    for (const [number, bundle] of shelve) this.#shelved.set(number, bundle);
    this.#running = NOTHING;
    this.#tell({ request, shelve, unshelve }, this.#limits['probe' in request && request.probe ? 'probe' : 'step']);
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject, hear };
    });
  }

  async end(): Promise<void> {
    this.alive = false;
    this.#process.kill('SIGKILL');
    await this.#exited;
  }

  #hear(message: FromWarden): void {
    if ('running' in message) this.#running = message.running;
    else if ('note' in message) this.#pending?.hear?.(JSON.parse(message.note));
    else if ('ended' in message) this.#fault(message.ended, message.doing, message.stack);
    else if ('broken' in message) this.#break(message.broken);
    else this.#answer(JSON.parse(message.reply));
  }

  #answer(reply: Reply | Death): void {
    // A process that has been short of memory keeps the size that it grew to.
    if (reply.faults?.some(({ kind }) => kind === 'memory')) void this.end();
    this.#pending?.resolve(reply);
    this.#pending = undefined;
  }

  #fault(kind: Fault['kind'], { mod, part }: Doing, stack?: string): void {
    void this.end();
    this.#answer({
      logs: [],
      part,
      faults: [
        {
          kind,
          mod: mod ?? undefined,
          message: kind === 'hang' ? 'no answer' : 'out of memory',
          ...(stack && { stack }),
        },
      ],
    });
  }

  #break(cause: string): void {
    this.#broken = new ProblemError({
      code: 'game-broken',
      severity: 'error',
      message: `The game could not run: ${cause}`,
    });
    this.#pending?.reject(this.#broken);
    this.#pending = undefined;
    this.#process.kill('SIGKILL');
  }

  #tell(order: Order, limit?: number): void {
    // A failure to send means that the process has gone, and its exit reports that.
    this.#process.send({ order: JSON.stringify(order), limit } satisfies ToWarden, () => undefined);
  }
}

function closed(): ProblemError {
  return mistake('closed', 'The game has been closed.');
}
