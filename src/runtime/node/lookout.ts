import { getHeapStatistics, promiseHooks } from 'node:v8';
import { type Blame, ONE_DEEPER } from '../../kernel/blame.js';
import type { Lookout } from '../engine.js';
import { type Fault, faultOf } from '../fault.js';
import { LIMITS } from './wire.js';

/** Follows what the owner mark alone would lose: whose promise is running, and whose memory is growing. */
export class NodeLookout implements Lookout {
  readonly #blame: Blame;
  readonly #owners = new WeakMap<Promise<unknown>, string>();
  readonly #growth = new Map<string | undefined, number>();
  #used = usedBytes();
  #promisesAllowed = false;
  #faults: Fault[] = [];

  constructor(blame: Blame) {
    this.#blame = blame;
    promiseHooks.onInit((promise) => {
      const mod = blame.running;
      if (!mod) return;
      this.#owners.set(promise, mod);
      if (!this.#promisesAllowed) this.#note(mod, () => ({ ...faultOf(new Error(), undefined, []), kind: 'promise' }));
    });
    // The mark is left as it is afterwards, so that a flood of promises shows its owner at every moment.
    promiseHooks.onBefore((promise) => {
      const mod = this.#owners.get(promise);
      blame.leave(mod ? ONE_DEEPER | blame.numberOf(mod) : 0);
    });
    process.on('unhandledRejection', (error, promise) => {
      const mod = this.#owners.get(promise);
      if (mod) this.#note(mod, () => ({ ...faultOf(error, undefined, []), loading: true }));
    });
  }

  /** Puts the change in memory since the last call down to the mod that has been running. Call it as the mark moves. */
  weigh(): void {
    const used = usedBytes();
    const mod = this.#blame.running;
    this.#growth.set(mod, (this.#growth.get(mod) ?? 0) + used - this.#used);
    this.#used = used;
  }

  reset(): void {
    // The last run's garbage would be collected on some mod's time, and hide what that mod keeps.
    if (usedBytes() > BUDGET / 4) globalThis.gc?.();
    this.#used = usedBytes();
    this.#growth.clear();
  }

  allowPromises(allowed: boolean): void {
    this.#promisesAllowed = allowed;
  }

  faults(): Fault[] {
    const faults = this.#faults.splice(0);
    if (usedBytes() <= BUDGET) return faults;
    // Buffers are freed on another thread, and the second collection waits for that.
    globalThis.gc?.();
    globalThis.gc?.();
    this.#used = usedBytes();
    if (this.#used <= BUDGET) return faults;
    const [mod] = [...this.#growth].sort(([, a], [, b]) => b - a)[0] ?? [];
    return [...faults, { kind: 'memory', mod, message: 'out of memory' }];
  }

  #note(mod: string, describe: () => Fault): void {
    if (!this.#faults.some((fault) => fault.mod === mod)) this.#faults.push({ ...describe(), mod });
  }
}

const BUDGET = LIMITS.kept * 2 ** 20;

function usedBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}
