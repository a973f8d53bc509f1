import 'ses';
import type { Evaluate } from '../kernel/kernel.js';
import { globalsFor, type Modules, runBundle } from './evaluate.js';

/** The globals that code reaches for in its hot paths. Inside a compartment, finding one costs about 100 times more. */
const BOUND = 'Object Array String Number Boolean Symbol Map Set WeakMap JSON Error Reflect NaN Infinity undefined';

/** Freezes the realm's built-ins, so that no mod can change them for the game or for another mod. It cannot be undone. */
export function lockDown(): void {
  if (typeof harden === 'function' && Object.isFrozen(Object.prototype)) return;
  // Enough to reach a mod's own frame from inside a schema or the kernel.
  Error.stackTraceLimit = 40;
  lockdown({
    // Mods see no stacks, which hold the player's paths. The runtime reads them with `getStackString`.
    errorTaming: 'safe',
    stackFiltering: 'verbose',
    errorTrapping: 'none',
    unhandledRejectionTrapping: 'none',
    consoleTaming: 'unsafe',
    reporting: 'none',
    // Anything more makes object spread 50 times slower on Node.
    overrideTaming: 'min',
    // For the game and the kernel's dispatchers only: each compartment has its own, confined `eval`.
    evalTaming: 'unsafe-eval',
  });
}

/** Runs each mod in a compartment of its own. `lockDown` must have been called. */
export function evaluateSandboxed(modules: Modules): Evaluate {
  harden(modules);
  const tame = new Compartment().globalThis;
  const bound = Object.fromEntries(BOUND.split(' ').map((name) => [name, tame[name]]));
  const floats = harden({ Float32Array, Float64Array });
  return (bundle, ambient) => {
    const globals = globalsFor(ambient, tame.Math);
    const compartment = new Compartment();
    Object.assign(compartment.globalThis, globals, floats);
    return runBundle(bundle, modules, { ...bound, ...globals }, (source) => compartment.evaluate(source));
  };
}
