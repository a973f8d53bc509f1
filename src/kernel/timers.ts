import { own } from './data.js';
import { type Held, Ranked, undoOf } from './ranked.js';
import type { Scope, Undo } from './scope.js';
import type { Stage } from './stage.js';

/** Timers on the game's own time, which it counts in turns or ticks. Each method returns a function that cancels. */
export interface TimersApi {
  readonly now: number;
  after(delay: number, action: () => void): Undo;
  every(period: number, action: () => void): Undo;
}

interface Timer {
  start: number;
  period: number;
  repeats: boolean;
  action: () => unknown;
}

export class Timers {
  readonly #stage: Stage;
  readonly #timers: Ranked<Timer>;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#timers = new Ranked(stage);
  }

  /** Moves time on, stopping at each moment at which a timer is due. */
  advance(by: number): void {
    if (!Number.isInteger(by) || by < 0) throw new RangeError(`Time moves on by a whole number, not by ${by}.`);
    const { world } = this.#stage;
    const end = world.time + by;
    while (world.time < end) {
      const { items } = this.#timers;
      const from = world.time;
      world.time = items.reduce((soonest, timer) => Math.min(soonest, dueAfter(timer, from)), end);
      for (const timer of items) if (dueAfter(timer, from) === world.time) ring(timer);
    }
  }

  apiFor(owner: Scope): TimersApi {
    const stage = this.#stage;
    const set = (period: number, repeats: boolean, action: () => void): Undo => {
      if (!Number.isInteger(period) || period < 1)
        throw new RangeError(`A timer takes a whole number from 1, not ${period}.`);
      // A mod is loaded afresh at every restore, and its timers must keep the beat that they had.
      const start = (stage.loading && own(stage.world.mods, stage.loading.id)?.since) ?? stage.world.time;
      return undoOf(this.#timers.add(owner, { start, period, repeats, action: owner.guard(action) }));
    };
    return {
      get now() {
        return stage.world.time;
      },
      after: (delay, action) => set(delay, false, action),
      every: (period, action) => set(period, true, action),
    };
  }
}

function dueAfter({ start, period, repeats }: Timer, time: number): number {
  const rung = Math.floor((time - start) / period);
  return repeats || rung === 0 ? start + (rung + 1) * period : Infinity;
}

function ring({ repeats, owner, holding, action }: Held<Timer>): void {
  if (repeats ? owner.holds(holding) : owner.end(holding)) action();
}
