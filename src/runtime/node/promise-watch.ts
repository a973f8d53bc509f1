import { promiseHooks } from 'node:v8';
import { type Blame, ONE_DEEPER } from '../../kernel/blame.js';
import { type Fault, faultOf } from '../fault.js';

/** Carries the owner mark into promises, and notices those that mods make in play or leave rejected. One to a thread. */
export class PromiseWatch {
  /** Whether mods may make promises. */
  allowed = false;
  readonly #owners = new WeakMap<Promise<unknown>, string>();
  readonly #faults: Fault[] = [];

  constructor(blame: Blame) {
    promiseHooks.onInit((promise) => {
      const mod = blame.running;
      if (!mod) return;
      this.#owners.set(promise, mod);
      if (!this.allowed) this.#note(mod, () => ({ ...faultOf(new Error(), undefined, []), kind: 'promise' }));
    });
    // The mark is left as it is afterwards, so that a flood of promises shows its owner at every moment.
    promiseHooks.onBefore((promise) => {
      const mod = this.#owners.get(promise);
      blame.leave(mod ? ONE_DEEPER | blame.numberOf(mod) : 0);
    });
    process.on('unhandledRejection', (error, promise) => {
      const mod = this.#owners.get(promise);
      if (mod) this.#note(mod, () => ({ ...faultOf(error, undefined, []), loading: true }));
    });
  }

  /** What it has noticed since it was last asked. */
  faults(): Fault[] {
    return this.#faults.splice(0);
  }

  #note(mod: string, describe: () => Fault): void {
    if (!this.#faults.some((fault) => fault.mod === mod)) this.#faults.push({ ...describe(), mod });
  }
}
