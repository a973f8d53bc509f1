// The thread in which a game and its mods run, locked down.
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Blame } from '../../kernel/blame.js';
import type { Bundle } from '../../kernel/bundle.js';
import { Engine } from '../engine.js';
import { modulesFor } from '../evaluate.js';
import { evaluateGame } from '../game-code.js';
import { evaluateSandboxed, lockDown } from '../sandbox.js';
import { NodeLookout } from './lookout.js';
import { type FromWorker, type GameCode, type Order, SHARED } from './wire.js';

const shared = new Int32Array(workerData as SharedArrayBuffer);
const bundles = new Map<number, Bundle>();
let engine: Engine | undefined;

parentPort?.on('message', async (json: string) => {
  const order: Order = JSON.parse(json);
  try {
    if ('game' in order) {
      engine = setUp(order.game);
      tell({ ready: true });
    } else if (engine) {
      for (const number of order.unshelve) bundles.delete(number);
      for (const [number, bundle] of order.shelve) bundles.set(number, bundle);
      tell({ reply: JSON.stringify(await engine.send(order.request, bundles)) });
    }
  } catch (error) {
    tell({ broken: error instanceof Error ? error.message : String(error) });
  }
});

function setUp({ id, code }: GameCode): Engine {
  // Before the lockdown, so that the game's libraries can set themselves up as they do anywhere else.
  const { game, exports } = evaluateGame(code);
  lockDown();
  const blame = new Blame({
    memory: shared.buffer,
    onNumbered: (number, mod) => tell({ named: [number, mod] }),
    clock: () => {
      lookout.weigh();
      return performance.now();
    },
  });
  const lookout: NodeLookout = new NodeLookout(blame);
  return new Engine({
    game,
    blame,
    lookout,
    harden,
    evaluate: evaluateSandboxed(modulesFor(id, exports)),
    idle: () => setImmediate(),
    progress: () => Atomics.add(shared, SHARED.beat, 1),
  });
}

function tell(message: FromWorker): void {
  parentPort?.postMessage(message);
}
