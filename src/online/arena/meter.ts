import { Blame } from '../../kernel/blame.js';
import { usedBytes } from '../../runtime/node/lookout.js';

/** What one mod has used. */
export interface Usage {
  calls: number;
  milliseconds: number;
  /** How much memory grew while it ran. Collections make this a rough figure. */
  bytes: number;
}

/** A `Blame` that also counts each mod's calls, time and memory. */
export class Meter extends Blame {
  /** The id of the game's own content, whose memory is not worth the cost of weighing. */
  base: string | undefined;
  #usage = new Map<string, Usage>();
  #since = 0;
  #used = 0;
  #inspecting = false;

  override get plain(): boolean {
    return false;
  }

  override enter(owner: number): number {
    const outer = super.enter(owner);
    const { running } = this;
    if (running && !this.#inspecting) this.#usageOf(running).calls++;
    return outer;
  }

  override leave(outer: number): void {
    const from = this.running;
    super.leave(outer);
    const to = this.running;
    if (from === to || this.#inspecting) return;
    const now = performance.now();
    if (from) this.#usageOf(from).milliseconds += now - this.#since;
    this.#since = now;
    if (!this.#isWeighed(from) && !this.#isWeighed(to)) return;
    const used = usedBytes();
    if (this.#isWeighed(from)) this.#usageOf(from).bytes += used - this.#used;
    this.#used = used;
  }

  override inspect<R>(owner: number, look: () => R): R {
    this.#inspecting = true;
    try {
      return super.inspect(owner, look);
    } finally {
      this.#inspecting = false;
    }
  }

  /** Whether any mod but the base has run since the last `take`. */
  get modded(): boolean {
    return [...this.#usage.keys()].some((mod) => mod !== this.base);
  }

  /** What has been used since it was last taken, by mod. */
  take(): Map<string, Usage> {
    const usage = this.#usage;
    this.#usage = new Map();
    return usage;
  }

  #isWeighed(mod: string | undefined): mod is string {
    return mod !== undefined && mod !== this.base;
  }

  #usageOf(mod: string): Usage {
    let usage = this.#usage.get(mod);
    if (!usage) {
      usage = { calls: 0, milliseconds: 0, bytes: 0 };
      this.#usage.set(mod, usage);
    }
    return usage;
  }
}
