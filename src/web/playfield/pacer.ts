/** After a stall the game slows down, and does not leap ahead of the player. */
const MOST_TICKS_AT_ONCE = 6;
/** A display's frames jitter. One that is this close to a whole number of ticks is taken to be exactly that. */
const SNAP = 0.04;

/** Turns the time of a display's frames into ticks of a fixed length. */
export class Pacer {
  readonly #tickMs: number;
  #last: number | undefined;
  #owed = 0;

  constructor(rate: number) {
    this.#tickMs = 1000 / rate;
  }

  /** The ticks that have fallen due by `now`. The first call after a `stop` gives one. */
  take(now: number): number {
    const passed = this.#last === undefined ? 1 : (now - this.#last) / this.#tickMs;
    const whole = Math.round(passed);
    this.#last = now;
    this.#owed += whole > 0 && Math.abs(passed - whole) < SNAP ? whole : passed;
    const ticks = Math.max(0, Math.floor(this.#owed));
    this.#owed -= ticks;
    return Math.min(ticks, MOST_TICKS_AT_ONCE);
  }

  /** The next tick before its time, unless the game is ahead already. It is left out when it falls due. */
  borrow(): number {
    if (this.#owed < 0) return 0;
    this.#owed--;
    return 1;
  }

  stop(): void {
    this.#last = undefined;
    this.#owed = 0;
  }
}
