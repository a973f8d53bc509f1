import { type InputScript, MOST_HELD } from '../../runtime/frames/input.js';

/** Gathers what the player does between two frames. A key is held while any device holds it. */
export class Controls {
  /** Called when a key has gone down or up. */
  onStir: (() => void) | undefined;
  readonly #devices = new Map<string, readonly string[]>();
  #script: InputScript = [];
  #held = '';
  /** What was held when the script was last taken. */
  #told = '';
  #pointer: [number, number] = [0, 0];

  /** Says all that one device holds now. */
  set(device: string, codes: readonly string[]): void {
    this.#devices.set(device, codes);
    const held = [...new Set([...this.#devices.values()].flat())].slice(0, MOST_HELD).join(' ');
    if (held === this.#held) return;
    this.#script.push(held);
    this.#held = held;
    this.onStir?.();
  }

  /** Whether the game has yet to be told of a key. */
  get stirred(): boolean {
    return this.#script.some((part) => typeof part === 'string');
  }

  press(device: string, code: string): void {
    const held = this.#devices.get(device) ?? [];
    if (/^\w{1,40}$/.test(code) && !held.includes(code)) this.set(device, [...held, code]);
  }

  release(device: string, code: string): void {
    this.set(
      device,
      (this.#devices.get(device) ?? []).filter((other) => other !== code),
    );
  }

  releaseAll(): void {
    for (const device of this.#devices.keys()) this.set(device, []);
  }

  point(x: number, y: number): void {
    if (x === this.#pointer[0] && y === this.#pointer[1]) return;
    if (Array.isArray(this.#script.at(-1))) this.#script.pop();
    this.#pointer = [x, y];
    this.#script.push(this.#pointer);
  }

  /** Forgets what was done while the game stood still, and tells it afresh what is held: it may have other ideas. */
  restart(): void {
    this.#told = this.#held;
    this.#script = [this.#pointer, this.#held];
  }

  /** Takes the keys that the run believes are held, which after an undo or in a new run may be others. */
  correct(believed: readonly string[]): void {
    if (believed.join(' ') !== this.#told) this.#script.unshift(this.#told);
  }

  /** All that was done since it was last asked, and then this many ticks. */
  take(ticks: number): InputScript {
    this.#told = this.#held;
    return [...this.#script.splice(0), ticks];
  }
}
