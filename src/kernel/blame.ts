/** The owner mark is one 32-bit word: the running mod's number in the low bits, and above it how deep the call is. */
export const OWNER_BITS = 0xfffff;
export const ONE_DEEPER = OWNER_BITS + 1;

export interface BlameOptions {
  /** The mark is this buffer's first word. In shared memory, a supervisor can read it while a mod hangs. */
  memory?: ArrayBufferLike;
  /** Hears each mod's number before any of its code runs. */
  onNumbered?: (number: number, id: string) => void;
  /** Milliseconds. With a clock, the time spent in each mod is added up. It is told how often that time counts. */
  clock?: (weight: number) => number;
  /** Takes a handler's error, in place of the code that fired the event. For games that cannot roll back. */
  contain?: (error: unknown) => void;
}

/** Who an error came from. It is `certain` when the kernel found the fault in what the mod gave it. */
export interface Culprit {
  id: string;
  certain: boolean;
}

/** Knows whose code is running, and so whose fault an error or a hang is. */
export class Blame {
  readonly mark: { 0: number };
  readonly #options: BlameOptions;
  readonly #ids = [''];
  readonly #numbers = new Map<string, number>();
  readonly #spent = new Map<number, number>();
  #since = 0;
  #weight = 1;
  #last: { error: unknown; culprit: Culprit; depth: number } | undefined;

  constructor(options: BlameOptions = {}) {
    this.#options = options;
    // With a frozen prototype, as after a lockdown, each write to a typed array is about 90 times slower on Node.
    this.mark = Object.setPrototypeOf(new Int32Array(options.memory ?? new ArrayBuffer(4), 0, 1), null);
  }

  /** True when writing the mark is all that a call needs, so that a dispatcher may do it inline. */
  get plain(): boolean {
    return !this.#options.clock && !this.#options.contain;
  }

  /** The id of the mod whose code is running. */
  get running(): string | undefined {
    return this.#ids[this.mark[0] & OWNER_BITS] || undefined;
  }

  numberOf(id: string): number {
    let number = this.#numbers.get(id);
    if (number === undefined) {
      number = this.#ids.push(id) - 1;
      this.#numbers.set(id, number);
      this.#options.onNumbered?.(number, id);
    }
    return number;
  }

  /** Marks a mod as running, and returns the mark to `leave` with. */
  enter(owner: number): number {
    const outer = this.mark[0];
    this.leave(((outer & ~OWNER_BITS) + ONE_DEEPER) | owner);
    return outer;
  }

  leave(outer: number): void {
    if (this.#weight > 0) this.#charge();
    this.mark[0] = outer;
  }

  /** Counts the time that mods spend in `action` this many times over. With 0, calls into them are not timed. */
  sampling<R>(weight: number, action: () => R): R {
    const usual = this.#weight;
    this.#charge();
    this.#weight = weight;
    try {
      return action();
    } finally {
      this.#charge();
      this.#weight = usual;
    }
  }

  /** Notes an error as the running mod's, unless a deeper call has already claimed it, and throws it on. */
  rethrow(error: unknown): never {
    this.#claim(error);
    throw error;
  }

  /** As `rethrow`, for an error on its way into the game's code, which may have asked to be spared. */
  caught(error: unknown): undefined {
    const { contain } = this.#options;
    this.#claim(error);
    if (!contain) throw error;
    contain(error);
    this.#last = undefined;
  }

  /** Where errors are contained, so is the rejection of a promise that the running mod has returned. */
  watch(result: unknown): void {
    if (!this.#options.contain || !(result instanceof Promise)) return;
    const rejected = this.guard(this.mark[0] & OWNER_BITS, (error: unknown) => this.rethrow(error));
    result.catch(rejected);
  }

  /** Pins an error on a mod, whoever is running. */
  accuse<E>(id: string, error: E): E {
    this.#last = { error, culprit: { id, certain: true }, depth: Infinity };
    return error;
  }

  culpritOf(error: unknown): Culprit | undefined {
    return this.#last && Object.is(this.#last.error, error) ? this.#last.culprit : undefined;
  }

  /** Wraps a mod's function for the game to call. */
  guard<A extends unknown[], R>(owner: number, action: (...args: A) => R): (...args: A) => R | undefined {
    return Object.freeze((...args: A) => {
      const outer = this.enter(owner);
      try {
        const result = action(...args);
        this.watch(result);
        return result;
      } catch (error) {
        return this.caught(error);
      } finally {
        this.leave(outer);
      }
    });
  }

  /** What is called in place of a mod's handler of an event. A playtest overrides it to see which ones fire. */
  handling<F extends (...args: never[]) => unknown>(_mod: string, _event: string, handler: F): F {
    return handler;
  }

  /** Calls a mod's code for a caller that must hear of its errors. */
  call<R>(owner: number, action: () => R): R {
    const outer = this.enter(owner);
    try {
      return action();
    } catch (error) {
      return this.rethrow(error);
    } finally {
      this.leave(outer);
    }
  }

  /** Does what a mod has asked for. An error that no deeper call claims is that mod's, whoever else is on the stack. */
  onBehalfOf<R>(id: string, action: () => R): R {
    try {
      return this.call(this.numberOf(id), action);
    } catch (error) {
      throw this.culpritOf(error)?.id === id ? this.accuse(id, error) : error;
    }
  }

  /** As `call`, for a look at a mod's data. It is no call into the mod, though a proxy in the data could still hang. */
  inspect<R>(owner: number, look: () => R): R {
    return this.call(owner, look);
  }

  /** Calls a mod's code and waits for it. A rejection is that mod's error. */
  async await(owner: number, action: () => unknown): Promise<void> {
    try {
      // Adopting a thenable runs the mod's code too, so that starts under its mark.
      await this.call(owner, () => Promise.resolve(action()));
    } catch (error) {
      this.call(owner, () => this.rethrow(error));
    }
  }

  /** Milliseconds spent in a mod's code. Zero without a clock. */
  spentIn(id: string): number {
    return this.#spent.get(this.numberOf(id)) ?? 0;
  }

  #charge(): void {
    const { clock } = this.#options;
    if (!clock) return;
    const owner = this.mark[0] & OWNER_BITS;
    const now = clock(this.#weight);
    this.#spent.set(owner, (this.#spent.get(owner) ?? 0) + (now - this.#since) * this.#weight);
    this.#since = now;
  }

  #claim(error: unknown): void {
    const depth = this.mark[0] & ~OWNER_BITS;
    // Two mods can throw the same string. It is one error only while it travels outwards.
    const same = typeof error === 'object' && error !== null ? true : depth < (this.#last?.depth ?? 0);
    const culprit = (same && this.culpritOf(error)) || { id: this.running ?? '', certain: false };
    this.#last = { error, culprit, depth };
  }
}
