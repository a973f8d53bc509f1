import { Blame } from '../../kernel/blame.js';
import type { FromWorker } from './messages.js';

/** Past this many marks in one step, a loop of calls would drown the page. */
const MOST_ANNOUNCED = 20_000;
const SUMMARY_MS = 50;

type Sighting = Extract<FromWorker, { mark: number }>;

/** A `Blame` that can say each move of its mark aloud, since without shared memory nobody else can read it. */
export class Announcer extends Blame {
  readonly #tell: (sighting: Sighting) => void;
  /** Nothing while it keeps quiet. */
  #announced: number | undefined;
  #shallowest: Sighting | undefined;
  #summarised = 0;

  constructor(tell: (sighting: Sighting) => void) {
    // With a clock, every call into a mod goes through `leave`.
    super({ clock: () => performance.now() });
    this.#tell = tell;
  }

  announce(aloud: boolean): void {
    this.#announced = aloud ? 0 : undefined;
    this.#shallowest = undefined;
  }

  override leave(outer: number): void {
    super.leave(outer);
    if (this.#announced === undefined) return;
    const sighting = { mark: outer >>> 0, mod: this.running };
    if (++this.#announced < MOST_ANNOUNCED) this.#tell(sighting);
    // The last word must not stay with a mod that has returned.
    else if (this.#announced === MOST_ANNOUNCED) this.#tell({ mark: 0, mod: undefined });
    else this.#summarise(sighting);
  }

  #summarise(sighting: Sighting): void {
    if (!this.#shallowest || sighting.mark < this.#shallowest.mark) this.#shallowest = sighting;
    if (performance.now() - this.#summarised < SUMMARY_MS) return;
    this.#tell(this.#shallowest);
    this.#shallowest = undefined;
    this.#summarised = performance.now();
  }
}
