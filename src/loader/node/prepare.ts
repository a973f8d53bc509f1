import type { Bundle } from '../../kernel/bundle.js';
import type { Problem, Result } from '../../kernel/problem.js';
import type { FoundMod } from '../manifest.js';
import { type PlanOptions, planMods } from '../plan/plan.js';
import { compileMod } from './compile.js';
import { findMods } from './find.js';

export interface PrepareOptions extends Pick<PlanOptions, 'game' | 'disabled'> {
  cacheDir?: string;
}

export interface PreparedMods {
  /** Every mod that could be read, whether or not it loads. */
  found: FoundMod[];
  /** The ids of those that could not. */
  unreadable: string[];
  /** The mods that load, in order. */
  order: FoundMod[];
  /** Their bundles, in the same order. A manifest that was given by itself has none. */
  bundles: Bundle[];
  problems: Problem[];
}

/** How many mods are compiled at once, which bounds the memory that their sources take. */
const BATCH = 32;

/** Finds, plans and compiles. A mod that does not compile drops out, and the plan is made again without it. */
export async function prepareMods(paths: readonly string[], options: PrepareOptions = {}): Promise<PreparedMods> {
  const { mods: found, unreadable, problems } = await findMods(paths);
  const results = new Map<FoundMod, Result<Bundle>>();
  const failed = new Set<FoundMod>();
  for (;;) {
    const { order, problems: planned } = planMods(found, { ...options, unreadable, failed });
    const fresh = order.filter((mod) => !results.has(mod) && !mod.manifestOnly);
    for (let start = 0; start < fresh.length; start += BATCH) {
      await Promise.all(
        fresh.slice(start, start + BATCH).map(async (mod) => results.set(mod, await compileMod(mod, options))),
      );
    }
    const bundles: Bundle[] = [];
    const known = failed.size;
    for (const mod of order) {
      const result = results.get(mod);
      if (result?.ok) bundles.push(result.value);
      else if (result) {
        failed.add(mod);
        problems.push(...result.problems);
      }
    }
    if (failed.size === known) return { found, unreadable, order, bundles, problems: problems.concat(planned) };
  }
}
