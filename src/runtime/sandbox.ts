import 'ses';
import type { Bundle } from '../kernel/bundle.js';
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
  return evaluateWith(modules, (_, globals) => {
    const compartment = compartmentWith(globals);
    return (source) => compartment.evaluate(source);
  });
}

/**
 * As `evaluateSandboxed`, but a bundle is compiled only once, to a function that gives each load its own variables.
 * That happens in a compartment whose global is frozen, so a bundle that may want its global still gets its own.
 */
export function evaluateSharing(modules: Modules): Evaluate {
  const alone = evaluateSandboxed(modules);
  const verdicts = new WeakMap<Bundle, boolean>();
  const compiled = new WeakMap<Bundle, unknown>();
  const frozen = compartmentWith({});
  harden(frozen.globalThis);
  const sharing = evaluateWith(modules, (bundle) => (source) => {
    if (!compiled.has(bundle)) compiled.set(bundle, frozen.evaluate(source));
    return compiled.get(bundle);
  });
  return (bundle, ambient) => {
    if (!verdicts.has(bundle)) verdicts.set(bundle, isSelfContained(bundle.code ?? ''));
    return (verdicts.get(bundle) ? sharing : alone)(bundle, ambient);
  };
}

function evaluateWith(
  modules: Modules,
  evaluatorFor: (bundle: Bundle, globals: object) => (source: string) => unknown,
): Evaluate {
  harden(modules);
  const tame = new Compartment().globalThis;
  const bound = Object.fromEntries(BOUND.split(' ').map((name) => [name, tame[name]]));
  return (bundle, ambient) => {
    const globals = globalsFor(ambient, tame.Math);
    return runBundle(bundle, modules, { ...bound, ...globals }, evaluatorFor(bundle, globals));
  };
}

function compartmentWith(globals: object): Compartment {
  const compartment = new Compartment();
  Object.assign(compartment.globalThis, globals, harden({ Float32Array, Float64Array }));
  return compartment;
}

/** Code that is not a function's body by itself could close its wrapper, and keep variables outside it. */
function isSelfContained(code: string): boolean {
  if (/\b(globalThis|eval|Function)\b/.test(code)) return false;
  try {
    new Function(`'use strict';${code}`);
    return true;
  } catch {
    return false;
  }
}
