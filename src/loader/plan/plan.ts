import type { Problem } from '../../kernel/problem.js';
import { dialectOf } from '../dialects.js';
import { type FoundMod, titleOf } from '../manifest.js';
import { listOf, notLoaded } from '../refusal.js';
import { compareText } from '../text.js';
import { explain } from './explain.js';
import { type GameIdentity, misfitWith } from './game.js';
import { buildGraph, type Entry } from './graph.js';
import { shortfalls } from './lenient.js';
import { orderMods } from './order.js';
import { solve } from './solve.js';

export interface PlanOptions {
  /** Without a game, each mod is taken to be for the game that it names. */
  game?: GameIdentity;
  /** The ids of mods that the player has switched off. */
  disabled?: ReadonlySet<string>;
  /** `Findings.unreadable`, so that dependants are told the true cause. */
  unreadable?: readonly string[];
  /** Mods that did not compile. They are left out, and reporting that is up to the caller. */
  failed?: ReadonlySet<FoundMod>;
}

export interface Plan {
  order: FoundMod[];
  problems: Problem[];
}

/** Decides which mods load and in what order, and says why for the rest. The order of `found` makes no difference. */
export function planMods(found: readonly FoundMod[], options: PlanOptions = {}): Plan {
  const { game, disabled, failed } = options;
  const installed = found.toSorted(byIdThenNewest);
  const misfits: Problem[] = [];
  const eligible = installed.filter((mod) => {
    if (disabled?.has(mod.manifest.id) || failed?.has(mod)) return false;
    const misfit = misfitWith(mod.manifest, game);
    if (misfit) misfits.push(notLoaded(titleOf(mod.manifest), mod.manifest.id, misfit));
    return !misfit;
  });

  const entries = buildGraph(eligible, game?.id);
  const solution = solve(entries);
  const picked = new Set(solution.chosen);
  const chosen = entries.filter((entry) => picked.has(entry));
  const { order, problems } = orderMods(chosen);
  const loaded = new Set(chosen.map(({ id }) => id));
  return {
    order,
    problems: [
      // A copy that does not fit is no error when another version of the mod loads.
      ...misfits.map(
        (problem): Problem => (loaded.has(problem.mod ?? '') ? { ...problem, severity: 'warning' } : problem),
      ),
      ...explain(installed, entries, chosen, options),
      ...shortfalls(installed, order),
      ...problems,
      ...searchCutShort(solution.unsettled),
    ],
  };
}

function byIdThenNewest(a: FoundMod, b: FoundMod): number {
  return (
    compareText(a.manifest.id, b.manifest.id) ||
    compareText(a.manifest.dialect ?? '', b.manifest.dialect ?? '') ||
    dialectOf(a.manifest).compare(b.manifest.version, a.manifest.version) ||
    Number(a.manifestOnly ?? false) - Number(b.manifestOnly ?? false) ||
    compareText(a.path, b.path)
  );
}

function searchCutShort(unsettled: Pick<Entry, 'id'>[]): Problem[] {
  if (unsettled.length === 0) return [];
  const ids = listOf([...new Set(unsettled.map(({ id }) => id))]);
  return [
    {
      code: 'too-complex',
      severity: 'warning',
      message: `There are too many ways to combine ${ids} to try them all. The mods that were chosen work together, but another choice might load more.`,
      fix: 'Remove the versions and the conflicting mods that you do not want.',
    },
  ];
}
