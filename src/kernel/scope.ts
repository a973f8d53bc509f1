import type { Bundle } from './bundle.js';
import { own } from './data.js';
import type { Problem } from './problem.js';
import { STEPS, type Stage } from './stage.js';

/** Takes a registration back. Calling it again does nothing. */
export type Undo = () => void;

/** One thing that a mod has registered. */
export interface Holding {
  readonly owner: Scope;
  /** The mod that was loading at the time: the owner, or one that called it. Absent when made in play. */
  readonly via: Scope | undefined;
  /** The step of loading in which it was made. */
  readonly step: number;
  /** Counts up through one load of `via`, or through play. */
  readonly serial: number;
  readonly undo: Undo;
}

let played = 0;

/** One load of one mod. It records all that the mod does, and disposing of it undoes that. */
export class Scope {
  readonly id: string;
  /** Its number in the owner mark. */
  readonly number: number;
  /** Its place in the load order. */
  rank = 0;
  /** How much of other mods' work it looked at while loading. */
  sees: 'itself' | 'earlier' | 'all' = 'itself';
  /** Whether what it does may follow from its dependants' calls, in ways that it does not take back itself. */
  gathers = false;
  loaded = false;
  disposed = false;
  /** How many numbers each random stream has given while it was loading. */
  readonly draws: Record<string, number> = {};
  /** The inputs that it read while loading, and what they were then. */
  readonly reliedOn = new Map<() => unknown, unknown>();
  readonly #holdings = new Set<Holding>();
  #serial = 0;
  #pins = 0;

  constructor(
    readonly bundle: Bundle,
    readonly stage: Stage,
  ) {
    this.id = bundle.id;
    this.number = stage.blame.numberOf(bundle.id);
  }

  /** Whether a setting or the language has changed since it relied on them. */
  get misled(): boolean {
    for (const [read, value] of this.reliedOn) if (read() !== value) return true;
    return false;
  }

  /** The id of something that this mod adds. */
  idOf(name: string): string {
    if (typeof name !== 'string' || !/^[^\s:]{1,100}$/.test(name)) {
      throw new TypeError(`${JSON.stringify(name)} cannot be a name: use 1 to 100 characters, with no space or colon.`);
    }
    return this.bundle.base ? name : `${this.id}:${name}`;
  }

  /** The key of this mod's value in one of the world's tables. */
  keyOf(name: string): string {
    return this.bundle.base ? `${this.id}:${this.idOf(name)}` : this.idOf(name);
  }

  /** Runs `register` and remembers how to undo it. A preview must leave no trace, so there it does nothing. */
  hold(undo: Undo, register?: (holding: Holding) => void): Holding {
    const { loading: via, preview } = this.stage;
    const gone = this.disposed ? this : via?.disposed && via;
    if (gone) throw new Error(`${gone.bundle.name} is switched off, and can register nothing.`);
    if (preview) return { owner: this, via: undefined, step: STEPS.play, serial: -1, undo };
    const step = via ? this.stage.step : STEPS.play;
    const holding = { owner: this, via, step, serial: via ? via.#serial++ : played++, undo };
    register?.(holding);
    this.#holdings.add(holding);
    if (via) via.#holdings.add(holding);
    else this.stage.pins++;
    return holding;
  }

  /** Keeps the run pinned for as long as this mod is loaded. */
  pin(): void {
    this.#pins++;
    this.stage.pins++;
  }

  holds(holding: Holding): boolean {
    return this.#holdings.has(holding);
  }

  /** Ends a holding before its mod goes. Returns whether it was still in force. */
  end(holding: Holding): boolean {
    const { preview, world } = this.stage;
    if (!this.#holdings.has(holding) || preview?.has(holding)) return false;
    if (preview) return Boolean(preview.add(holding));
    if (holding.via?.loaded) {
      own(world.mods, holding.via.id)?.ended.push(holding.serial);
      this.stage.endings++;
    }
    Scope.#release(holding);
    return true;
  }

  /** Ends again, after a fresh load, what the run had ended. */
  catchUp(): void {
    const ended = new Set(own(this.stage.world.mods, this.id)?.ended);
    if (ended.size === 0) return;
    this.stage.endings += ended.size;
    for (const holding of this.#holdings)
      if (holding.via === this && ended.has(holding.serial)) Scope.#release(holding);
  }

  dispose(): void {
    this.disposed = true;
    this.stage.pins -= this.#pins;
    this.#pins = 0;
    for (const holding of [...this.#holdings].reverse()) if (this.#holdings.has(holding)) Scope.#release(holding);
  }

  guard<A extends unknown[], R>(action: (...args: A) => R): (...args: A) => R | undefined {
    return this.stage.blame.guard(this.number, assertFunction(action));
  }

  call<R>(action: () => R): R {
    return this.stage.blame.call(this.number, action);
  }

  warning(code: string, message: string, fix?: string): Problem {
    const { id, name, version } = this.bundle;
    return { code, severity: 'warning', mod: id, message: `${name} ${version} ${message}`, ...(fix && { fix }) };
  }

  static #release(holding: Holding): void {
    holding.owner.#holdings.delete(holding);
    if (holding.via) holding.via.#holdings.delete(holding);
    else holding.owner.stage.pins--;
    holding.undo();
  }
}

export function assertFunction<F>(value: F): F {
  if (typeof value !== 'function') throw new TypeError(`Expected a function, but got ${typeof value}.`);
  return value;
}
