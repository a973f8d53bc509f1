import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Blame } from '../../kernel/blame.js';
import type { Lookout } from '../engine.js';
import type { Fault } from '../fault.js';
import { PromiseWatch } from './promise-watch.js';

/** Follows what the owner mark alone would lose: whose promise is running, and whose memory is growing. */
export class NodeLookout implements Lookout {
  readonly #blame: Blame;
  readonly #budget: number;
  readonly #promises: PromiseWatch;
  readonly #growth = new Map<string | undefined, number>();
  #used = usedBytes();

  /** `megabytes` may stay in use after a step. */
  constructor(blame: Blame, megabytes: number) {
    this.#blame = blame;
    this.#budget = megabytes * 2 ** 20;
    this.#promises = new PromiseWatch(blame);
  }

  /** Puts the change in memory since the last call down to the mod that has been running. Call it as the mark moves. */
  weigh(weight = 1): void {
    const used = usedBytes();
    const mod = this.#blame.running;
    this.#growth.set(mod, (this.#growth.get(mod) ?? 0) + (used - this.#used) * weight);
    this.#used = used;
  }

  reset(): void {
    // The last run's garbage would be collected on some mod's time, and hide what that mod keeps.
    if (usedBytes() > this.#budget / 4) collectGarbage();
    this.#used = usedBytes();
    this.#growth.clear();
  }

  allowPromises(allowed: boolean): void {
    this.#promises.allowed = allowed;
  }

  faults(): Fault[] {
    const faults = this.#promises.faults();
    if (usedBytes() <= this.#budget) return faults;
    this.#used = keptBytes();
    if (this.#used <= this.#budget) return faults;
    const [mod] = [...this.#growth].sort(([, a], [, b]) => b - a)[0] ?? [];
    return [...faults, { kind: 'memory', mod, message: 'out of memory' }];
  }
}

/** This thread's heap and buffers, garbage and all. */
export function usedBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

/** The same without the garbage, which takes a while. */
export function keptBytes(): number {
  // Buffers are freed on another thread, and the second collection waits for that.
  collectGarbage();
  collectGarbage();
  return usedBytes();
}

let collector: (() => void) | undefined;

/** V8's collector is asked for only when it is needed, since starting with `--expose-gc` doubles a sandbox's start. */
function collectGarbage(): void {
  if (!collector) {
    setFlagsFromString('--expose-gc');
    collector = runInNewContext('gc') as () => void;
    setFlagsFromString('--no-expose-gc');
  }
  collector();
}
