const COMPARISONS = {
  '<': (a: number, b: number): boolean => a < b,
  '<=': (a: number, b: number): boolean => a <= b,
  '>': (a: number, b: number): boolean => a > b,
  '>=': (a: number, b: number): boolean => a >= b,
};

/** A list of cases, built by chaining. `match` gives the result of the first that fits. */
export class SelectCase<Result = unknown> {
  readonly #cases: { fits: (input: never) => unknown; result: Result }[] = [];
  #otherwise: Result | undefined;

  /** Fits this very value. A function is taken as a predicate. */
  case(value: unknown, result: Result): this {
    if (typeof value === 'function') return this.casePredicate(value as () => unknown, result);
    return this.caseIn([value], result);
  }

  casePredicate<Input = number>(fits: (input: Input) => unknown, result: Result): this {
    if (typeof fits !== 'function') throw new TypeError('casePredicate takes a function.');
    this.#cases.push({ fits, result });
    return this;
  }

  /** Fits a number from `min` to `max`, both included. */
  caseRange(min: number, max: number, result: Result): this {
    return this.casePredicate<unknown>((input) => typeof input === 'number' && input >= min && input <= max, result);
  }

  caseIn(values: readonly unknown[], result: Result): this {
    const set = new Set(values);
    return this.casePredicate((input) => set.has(input), result);
  }

  /** Fits text that holds any of these. */
  caseIncludes(parts: string | readonly string[], result: Result): this {
    const wanted = [parts].flat();
    const fits = (input: unknown): boolean => typeof input === 'string' && wanted.some((part) => input.includes(part));
    return this.casePredicate(fits, result);
  }

  caseRegex(pattern: RegExp, result: Result): this {
    // Unlike `test`, `search` does not remember where a global pattern last matched.
    return this.casePredicate<unknown>((input) => typeof input === 'string' && input.search(pattern) >= 0, result);
  }

  /** Fits a number that compares so with `limit`: `caseCompare('>=', 10, …)`. */
  caseCompare(comparison: keyof typeof COMPARISONS, limit: number, result: Result): this {
    if (!Object.hasOwn(COMPARISONS, comparison)) {
      throw new TypeError(`"${comparison}" is no comparison. Use one of ${Object.keys(COMPARISONS).join(' ')}.`);
    }
    const compare = COMPARISONS[comparison];
    return this.casePredicate<unknown>((input) => typeof input === 'number' && compare(input, limit), result);
  }

  /** The result when no case fits. */
  else(result: Result): this {
    this.#otherwise = result;
    return this;
  }

  match(input: unknown): Result | undefined {
    const found = this.#cases.find(({ fits }) => fits(input as never));
    return found ? found.result : this.#otherwise;
  }
}

// Every mod gets this same class.
for (const { value } of Object.values(Object.getOwnPropertyDescriptors(SelectCase.prototype))) Object.freeze(value);
Object.freeze(SelectCase.prototype);
