import { assertFunction, type Scope, type Undo } from '../../kernel/scope.js';

/** One load of one mod in the page: it holds what the mod starts, and answers for what the page calls back. */
export class Tenant {
  readonly #ran: () => void;

  /** `ran` hears that the mod's code has run, so that what it shows or stores may have changed. */
  constructor(
    readonly scope: Scope,
    ran: () => void,
  ) {
    this.#ran = ran;
  }

  /** Starts something that ends with the mod. `start` is given the undo, and returns what stops it. */
  hold(start: (undo: Undo) => () => void): Undo {
    let stop: (() => void) | undefined;
    const undo = (): void => void this.scope.end(holding);
    const holding = this.scope.hold(
      () => stop?.(),
      () => {
        stop = start(undo);
      },
    );
    return undo;
  }

  /** A promise that never settles once the mod is switched off, so that the code that awaits it goes no further. */
  wait<T>(start: (resolve: (value: T) => void, reject: (error: Error) => void) => () => void): Promise<T> {
    const settlers: { resolve?(value: T): void; reject?(error: Error): void } = {};
    const promise = new Promise<T>((resolve, reject) => Object.assign(settlers, { resolve, reject }));
    const finish = (undo: Undo): void => {
      undo();
      this.#ran();
    };
    this.hold((undo) =>
      start(
        (value) => {
          finish(undo);
          settlers.resolve?.(value);
        },
        (error) => {
          finish(undo);
          settlers.reject?.(error);
        },
      ),
    );
    return promise;
  }

  /** Wraps a mod's function for the page to call. If it throws or rejects, the mod is switched off. */
  guard<A extends unknown[], R>(action: (...args: A) => R): (...args: A) => R | undefined {
    assertFunction(action);
    return (...args) => {
      if (this.scope.disposed) return undefined;
      try {
        return this.follow(this.call(() => action(...args)));
      } catch (error) {
        return this.fail(error);
      }
    };
  }

  /** Runs the mod's code for a caller that deals with its errors. */
  call<R>(action: () => R): R {
    this.#ran();
    return this.scope.call(action);
  }

  /** Answers for a promise that the mod has returned. */
  follow<R>(result: R): R {
    if (result instanceof Promise) result.then(this.#ran, (error) => this.fail(error));
    return result;
  }

  /** Switches the mod off. What an earlier load of it left running is not held against the present one. */
  fail(error: unknown): undefined {
    if (this.scope.disposed) return undefined;
    return this.scope.guard(() => {
      throw error;
    })();
  }
}
