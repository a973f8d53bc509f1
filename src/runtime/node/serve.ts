import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { BlameOptions } from '../../kernel/blame.js';
import type { Bundle } from '../../kernel/bundle.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { EngineOptions } from '../engine.js';
import { modulesFor } from '../evaluate.js';
import { evaluateGame, type ModuleBody } from '../game-code.js';
import type { Limits } from '../limits.js';
import type { Shelved } from '../runner.js';
import { evaluateSandboxed, evaluateSharing, lockDown } from '../sandbox.js';
import { compileCached } from './code-cache.js';
import { type FromWorker, type GameCode, type Order, SHARED, type WorkerData } from './wire.js';

/** What answers the requests that reach a sandbox. */
export interface Service<R> {
  send(request: R, bundles: Shelved): Promise<unknown>;
}

/** What a service is made from, once the realm is locked down. */
export interface Fittings extends Required<Pick<EngineOptions, 'game' | 'harden' | 'evaluate' | 'idle' | 'progress'>> {
  limits: Limits;
  /** As `evaluate`, for a worker that loads the same bundles into many runs at once. */
  evaluateSharing: EngineOptions['evaluate'];
  /** Says which part of a request begins, from 1, so that a death can be put down to it. After the last, say 0. */
  begin(part: number): void;
  /** Give these to the `Blame`, so that the warden can see who is running. */
  marking: BlameOptions;
  /** Tells the runner something that it keeps even if this request never ends. */
  note(value: unknown): void;
}

/** Makes this thread a sandbox's worker. `prepare` runs before the lockdown, and what it returns after it. */
export function serve<R>(prepare: (code: GameCode) => (fittings: Fittings) => Service<R>): void {
  const bundles = new Map<number, Bundle>();
  let service: Service<R> | undefined;
  parentPort?.on('message', async (json: string) => {
    const order: Order<R> = JSON.parse(json);
    try {
      if ('game' in order) {
        const open = prepare(order.game);
        service = open(lockedDown(order.game));
        tell({ ready: true });
      } else if (service) {
        for (const number of order.unshelve) bundles.delete(number);
        for (const [number, bundle] of order.shelve) bundles.set(number, bundle);
        tell({ reply: JSON.stringify(await service.send(order.request, bundles)) });
      }
    } catch (error) {
      tell({ broken: error instanceof Error ? error.message : String(error) });
    }
  });
}

function lockedDown({ id, code }: GameCode): Fittings {
  const { shared: memory, limits }: WorkerData = workerData;
  const shared = new Int32Array(memory);
  // Before the lockdown, so that the game's libraries can set themselves up as they do anywhere else.
  const { game, exports } = evaluateGame(compileRules(id, code));
  lockDown();
  const modules = modulesFor(id, exports);
  return {
    game,
    harden,
    limits,
    evaluate: evaluateSandboxed(modules),
    evaluateSharing: evaluateSharing(modules),
    begin: (part) => Atomics.store(shared, SHARED.part, part),
    idle: () => setImmediate(),
    progress: () => Atomics.add(shared, SHARED.beat, 1),
    marking: { memory, onNumbered: (number, mod) => tell({ named: [number, mod] }) },
    note: (value) => tell({ note: JSON.stringify(value) }),
  };
}

/** Bytecode is trusted, so it is kept in modloom's own folder, and never in a data folder. */
function compileRules(game: string, code: string): ModuleBody {
  const name = `${encodeURIComponent(game)}-rules`;
  return compileCached('module, exports', Buffer.from(code), `${name}.js`, join(PACKAGE_ROOT, 'dist', 'cache', name));
}

function tell(message: FromWorker): void {
  parentPort?.postMessage(message);
}
