import { type Bundle, type BundleExports, sourceUrlOf } from '../kernel/bundle.js';
import { own } from '../kernel/data.js';
import { isRefusal, refuse } from '../kernel/declarations.js';
import type { Ambient, Evaluate } from '../kernel/kernel.js';
import { message } from '../kernel/message-types.js';
import { defineMod } from '../kernel/mod.js';
import { tone } from './frames/tone.js';
import { defineClient } from './match/client-half.js';

/** What mods may import, by name. */
export type Modules = Record<string, object>;

/** The lines that wrapping puts before a bundle's own. */
export const WRAPPER_LINES = 1;

/** What a game's mods may import: the platform's few values, and the named exports of the game's rules. */
export function modulesFor(gameId: string, { default: _, ...named }: Record<string, unknown> = {}): Modules {
  return {
    modloom: { defineClient, defineMod, isRefusal, message, refuse, tone },
    [`modloom/games/${gameId}`]: { defineMod, ...named },
  };
}

/** Runs mods with all the rights of the program that loads them. */
export function evaluateTrusted(modules: Modules): Evaluate {
  // biome-ignore lint/security/noGlobalEval: running a mod's code is the point, and the caller chose to trust it
  return (bundle, ambient) => runBundle(bundle, modules, globalsFor(ambient), globalThis.eval);
}

/** Evaluates a bundle with `globals` bound as its variables, which is also far faster than finding them as globals. */
export function runBundle(
  bundle: Bundle,
  modules: Modules,
  globals: Record<string, unknown>,
  evaluate: (source: string) => unknown,
): BundleExports {
  const head = `(function (${Object.keys(globals)}) { 'use strict'; return function (module, exports, require) {`;
  const source = `${head}\n${bundle.code}\n}})\n//# sourceURL=${sourceUrlOf(bundle)}`;
  const bind = evaluate(source) as (...values: unknown[]) => (...args: unknown[]) => void;
  const module = { exports: {} };
  const require = (name: string): object => {
    const found = own(modules, name);
    if (!found)
      throw new Error(
        `It imports "${name}", but mods of this game can import only ${Object.keys(modules).join(' and ')}.`,
      );
    return found;
  };
  bind(...Object.values(globals))(module, module.exports, require);
  return module.exports;
}

/** A `console` that is the mod's log, and a `Math` and a `Date` that give the same in every replay. */
export function globalsFor({ log, random, now }: Ambient, math: Math = Math): Record<string, unknown> {
  function GameDate(...args: unknown[]): unknown {
    if (!new.target) return new Date(now()).toString();
    return Reflect.construct(Date, args.length > 0 ? args : [now()], new.target);
  }
  return {
    console: { ...log, log: log.info, dir: log.info, table: log.info, trace: log.debug },
    Math: Object.create(math, { random: { value: random } }),
    Date: Object.assign(GameDate, { prototype: Date.prototype, now, parse: Date.parse, UTC: Date.UTC }),
  };
}
