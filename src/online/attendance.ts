import type { Cue } from '../kernel/stage.js';

/** How many cues are kept for one who is away. The state tells the rest. */
const MOST_MISSED = 500;

interface Absence {
  connected: boolean;
  missed: Cue[];
  timer: NodeJS.Timeout;
}

/** Who is missing from a match, what they have missed, and how long they still have. */
export class Attendance {
  readonly #graceMs: number;
  readonly #overdue: (seat: number, seen: boolean) => void;
  readonly #absent = new Map<number, Absence>();

  /** `seen` is false for one who never came, which may be the server's fault and not theirs. */
  constructor(graceSeconds: number, overdue: (seat: number, seen: boolean) => void) {
    this.#graceMs = graceSeconds * 1000;
    this.#overdue = overdue;
  }

  /** Waits for a player who has not been heard from yet. */
  expect(seat: number, { connected }: { connected: boolean }): void {
    // However short the grace, a page needs a moment to connect.
    this.#await(seat, { connected, seen: false, ms: Math.max(this.#graceMs, 10_000) });
  }

  depart(seat: number): void {
    this.#await(seat, { connected: false, seen: true, ms: this.#graceMs });
  }

  /** Gives the cues that were kept. */
  arrive(seat: number): Cue[] {
    const absence = this.#absent.get(seat);
    clearTimeout(absence?.timer);
    this.#absent.delete(seat);
    return absence?.missed ?? [];
  }

  isConnected(seat: number): boolean {
    return this.#absent.get(seat)?.connected ?? true;
  }

  /** Keeps cues for a player who is absent, and says whether it did. */
  keep(seat: number, cues: Cue[]): boolean {
    const absence = this.#absent.get(seat);
    if (absence) absence.missed = absence.missed.concat(cues).slice(-MOST_MISSED);
    return absence !== undefined;
  }

  close(): void {
    for (const { timer } of this.#absent.values()) clearTimeout(timer);
  }

  #await(seat: number, { connected, seen, ms }: { connected: boolean; seen: boolean; ms: number }): void {
    const missed = this.arrive(seat);
    this.#absent.set(seat, { connected, missed, timer: setTimeout(() => this.#overdue(seat, seen), ms) });
  }
}
