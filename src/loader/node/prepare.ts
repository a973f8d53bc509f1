import type { Bundle } from '../../kernel/bundle.js';
import type { Problem, Result } from '../../kernel/problem.js';
import type { FoundMod } from '../manifest.js';
import { type PlanOptions, planMods } from '../plan/plan.js';
import { compileMod } from './compile.js';
import { findMods } from './find.js';

export interface PrepareOptions extends Pick<PlanOptions, 'game' | 'disabled'> {
  cacheDir?: string;
  /** Also compiles the mods that will not load, to report everything that is wrong with them at once. */
  compileAll?: boolean;
  /** Files and folders to pass over. */
  except?: readonly string[];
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
  const { mods: found, unreadable, problems } = await findMods(paths, options.except);
  const results = new Map<FoundMod, Result<Bundle>>();
  const failed = new Set<FoundMod>();
  for (;;) {
    const plan = planMods(found, { ...options, unreadable, failed });
    const fresh = (options.compileAll ? found : plan.order).filter((mod) => !results.has(mod) && !mod.manifestOnly);
    for (let start = 0; start < fresh.length; start += BATCH) {
      const batch = fresh.slice(start, start + BATCH);
      await Promise.all(batch.map(async (mod) => results.set(mod, await compileMod(mod, options))));
    }
    const failures = plan.order.filter((mod) => results.get(mod)?.ok === false);
    for (const mod of failures) failed.add(mod);
    if (failures.length > 0) continue;

    const resultsOf = (mods: FoundMod[]): Result<Bundle>[] => mods.flatMap((mod) => results.get(mod) ?? []);
    const bundles = resultsOf(plan.order).flatMap((result) => (result.ok ? [result.value] : []));
    const errors = resultsOf(found).flatMap((result) => (result.ok ? [] : result.problems));
    return { found, unreadable, order: plan.order, bundles, problems: problems.concat(errors, plan.problems) };
  }
}
