import type { Bundle } from '../../kernel/bundle.js';
import type { Fault } from '../../runtime/fault.js';
import type { Cost } from './orders.js';
import type { ArenaLimits, ModTiming } from './types.js';

interface Account {
  bundle: Bundle;
  number: number;
  timing: Pick<ModTiming, 'calls' | 'total' | 'worst' | 'faults'>;
  /** When it last stalled a sandbox, the latest last. */
  strikes: number[];
}

/** Each version of each mod that an arena has run: its number in the sandboxes, its timings and its strikes. */
export class Ledger {
  readonly shelf = new Map<number, Bundle>();
  readonly #limits: ArenaLimits;
  readonly #accounts: Account[] = [];

  constructor(limits: ArenaLimits) {
    this.#limits = limits;
  }

  /** Bundles with one id and hash get one number, so that matches share their compiled code. */
  numberOf(bundle: Bundle): number {
    return this.#accountOf(bundle).number;
  }

  book(costs: readonly Cost[]): void {
    for (const { bundle, calls, total, worst } of costs) {
      const timing = this.#accounts[bundle]?.timing;
      if (!timing) continue;
      timing.calls += calls;
      timing.total += total;
      timing.worst = Math.max(timing.worst, worst);
    }
  }

  charge(bundle: Bundle, fault: Fault): void {
    const account = this.#accountOf(bundle);
    account.timing.faults++;
    if (!stalls(fault) || bundle.base) return;
    account.strikes = [...account.strikes, performance.now()].slice(-this.#limits.strikes);
  }

  isQuarantined(bundle: Bundle): boolean {
    const earliest = this.#accountOf(bundle).strikes.at(-this.#limits.strikes);
    return earliest !== undefined && performance.now() - earliest < this.#limits.quarantine;
  }

  /** The costliest first. */
  timings(): ModTiming[] {
    return this.#accounts
      .map(({ bundle, timing }) => ({
        mod: bundle.id,
        version: bundle.version,
        ...timing,
        quarantined: this.isQuarantined(bundle),
      }))
      .sort((a, b) => b.total - a.total);
  }

  #accountOf(bundle: Bundle): Account {
    const known = this.#accounts.find(({ bundle: { id, hash } }) => id === bundle.id && hash === bundle.hash);
    if (known) return known;
    const account = {
      bundle,
      number: this.#accounts.length,
      timing: { calls: 0, total: 0, worst: 0, faults: 0 },
      strikes: [],
    };
    this.#accounts.push(account);
    this.shelf.set(account.number, bundle);
    return account;
  }
}

/** Whether a fault has kept the other matches of its sandbox waiting. */
export function stalls({ kind }: Fault): boolean {
  return kind === 'hang' || kind === 'memory';
}
