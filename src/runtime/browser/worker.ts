// The Worker in which a game and its mods run in a browser, locked down. Its first message carries its port.
import type { Bundle } from '../../kernel/bundle.js';
import { Engine, type Lookout } from '../engine.js';
import { modulesFor } from '../evaluate.js';
import { type Fault, faultOf } from '../fault.js';
import { evaluateGame } from '../game-code.js';
import type { GameCode } from '../node/wire.js';
import { evaluateSandboxed, lockDown } from '../sandbox.js';
import { Announcer } from './announcer.js';
import type { FromWorker, ToWorker } from './messages.js';

const BEAT_MS = 50;

addEventListener('message', ({ ports: [port] }) => port && serve(port), { once: true });

function serve(port: MessagePort): void {
  const tell = (message: FromWorker): void => port.postMessage(message);
  const blame = new Announcer(tell);
  const bundles = new Map<number, Bundle>();
  let engine: Engine | undefined;
  let lastBeat = 0;

  function progress(): void {
    if (performance.now() - lastBeat < BEAT_MS) return;
    lastBeat = performance.now();
    tell({ beat: true });
  }

  function engineFor({ id, code }: GameCode): Engine {
    // Before the lockdown, so that the game's libraries can set themselves up as they do anywhere else.
    const { game, exports } = evaluateGame(code);
    lockDown();
    const evaluate = evaluateSandboxed(modulesFor(id, exports));
    return new Engine({ game, harden, evaluate, blame, progress, idle: nextTask(), lookout: rejections(bundles) });
  }

  port.onmessage = async ({ data }: MessageEvent<string>) => {
    const { order, announce = false }: ToWorker = JSON.parse(data);
    try {
      if ('game' in order) {
        engine = engineFor(order.game);
        tell({ ready: true });
      } else if (engine) {
        for (const number of order.unshelve) bundles.delete(number);
        for (const [number, bundle] of order.shelve) bundles.set(number, bundle);
        blame.announce(announce);
        tell({ reply: JSON.stringify(await engine.send(order.request, bundles)) });
      }
    } catch (error) {
      tell({ broken: error instanceof Error ? error.message : String(error) });
    }
  };
}

/** Waits for the next task. A timer would do, but browsers slow nested ones down. */
function nextTask(): () => Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port2.postMessage(null);
    });
}

/** A browser does not say who made a promise, so only one that fails with a mod in its stack is noticed. */
function rejections(bundles: ReadonlyMap<number, Bundle>): Lookout {
  const faults: Fault[] = [];
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    const fault = faultOf(event.reason, undefined, [...bundles.values()]);
    if (fault.mod && !faults.some(({ mod }) => mod === fault.mod)) faults.push(fault);
  });
  return { reset() {}, allowPromises() {}, faults: () => faults.splice(0) };
}
