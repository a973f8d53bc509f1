import { uniq } from 'es-toolkit';
import { ProblemError } from '../../kernel/problem.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import type { Draft } from '../draft.js';
import { HOOK_KINDS } from '../page/hooks.js';
import { conditionAmong } from '../patch-list.js';
import { cacheKeyOf, type Outcome, recall, remember } from './cache.js';
import { Finder } from './finder.js';
import { outputOf, type PatchedRange } from './output.js';
import { type Covered, conflictsIn, overlapsIn, problemsOf } from './report.js';
import { type Group, groupsOf, isReplacement } from './schema.js';
import { CodeFile, pathsMatching } from './scripts.js';
import { settle } from './settle.js';

export type { PatchedRange };

const rangesByDraft = new WeakMap<Draft, PatchedRange[]>();

/**
 * Applies mods' code patches to a game's JavaScript. Of the `dormant` mods, which are switched off, only the hooks and
 * exposures go in, and in silence, so that those mods can be switched on without a reload.
 */
export async function patchScripts(
  draft: Draft,
  mods: readonly FoundMod[],
  dormant: readonly FoundMod[] = [],
): Promise<void> {
  if (draft.game.platform === 'love') return;
  const read = mods.map(groupsOf);
  draft.problems.push(...read.flatMap(({ problems }) => problems));
  const active = read.flatMap(({ groups }) => inForce(groups, mods));
  const waiting = dormant
    .flatMap((mod) => inForce(groupsOf(mod).groups, [...mods, ...dormant]))
    .map((group) => ({ ...group, patches: group.patches.filter((patch) => !isReplacement(patch)) }));
  const groups = [...active, ...waiting].filter(({ patches }) => patches.length > 0);
  if (groups.length === 0) return;

  const contents = await contentsFor(draft, groups);
  const titles = new Map(mods.map(({ manifest }) => [manifest.id, titleOf(manifest)]));
  const overlaid = new Map(
    [...contents.keys()].flatMap((path) => {
      const by = draft.game.files.find(path) && draft.changes.get(path)?.mods;
      return by ? [[path, by.map((id) => titles.get(id) ?? id)] as const] : [];
    }),
  );
  const { cacheDir } = draft;
  const key = cacheDir && cacheKeyOf([active, waiting, [...contents.keys()], [...overlaid]], [...contents.values()]);
  let outcome = cacheDir && key ? await recall(cacheDir, key) : undefined;
  if (!outcome) {
    const variables = new Set(groups.flatMap(({ patches }) => patches.flatMap(({ expose }) => expose ?? [])));
    const finderOf = (files: Iterable<readonly [string, Uint8Array]>): Finder =>
      new Finder(
        [...files].map(([path, bytes]) => new CodeFile(path, bytes)),
        variables,
      );
    const originals = await Promise.all(
      [...overlaid.keys()].map(async (path) => [path, await draft.game.files.read(path)] as const),
    );
    outcome = work(finderOf(contents), groups, new Set(titles.keys()), { finder: finderOf(originals), by: overlaid });
    // A pattern may have run out of time only because the machine was busy.
    const isFinal = outcome.problems.every(({ code }) => code !== 'patch-too-slow');
    if (cacheDir && key && isFinal) await remember(cacheDir, key, outcome);
  }
  for (const { path, bytes, mods: ids } of outcome.files) draft.write(path, bytes, ids);
  draft.problems.push(...outcome.problems);
  draft.conflicts.push(...outcome.conflicts);
  rangesByDraft.set(draft, outcome.ranges);
}

/** Where `patchScripts` put each mod's replacement text, by which a stack trace leads back to the mod. */
export function patchedRangesOf(draft: Draft): PatchedRange[] {
  return rangesByDraft.get(draft) ?? [];
}

/** The names of the hooks and exposed variables that a mod's patches declare, whether or not they found their place. */
export function declaredNamesOf(mod: FoundMod): { hooks: string[]; exposed: string[] } {
  const patches = groupsOf(mod).groups.flatMap((group) => group.patches);
  return {
    hooks: uniq(patches.flatMap((patch) => HOOK_KINDS.flatMap((kind) => patch[kind] ?? []))),
    exposed: uniq(patches.flatMap(({ as, expose }) => as ?? expose ?? [])),
  };
}

function work(finder: Finder, groups: readonly Group[], enabled: ReadonlySet<string>, covered: Covered): Outcome {
  const { state, failures } = settle(finder, groups);
  const told = failures.filter(({ patch }) => enabled.has(patch.origin.mod));
  return {
    ...outputOf(state),
    problems: [...told.flatMap((failure) => problemsOf(failure, covered)), ...overlapsIn(state, groups)],
    conflicts: conflictsIn(state, enabled),
  };
}

/** Leaves out whatever waits for a mod that is not there. */
function inForce(groups: readonly Group[], mods: readonly FoundMod[]): Group[] {
  const holds = conditionAmong(mods);
  return groups.filter(holds).map((group) => ({ ...group, patches: group.patches.filter(holds) }));
}

/** The files that any patch looks in. A `file` that matches none brings in the rest, to suggest one of them. */
async function contentsFor(draft: Draft, groups: readonly Group[]): Promise<Map<string, Uint8Array>> {
  const { paths } = draft;
  const wanted = uniq(groups.flatMap(({ patches }) => patches.map(({ file }) => file))).flatMap((file) => {
    const matching = pathsMatching(file, paths);
    return matching.length > 0 ? matching : pathsMatching(undefined, paths);
  });
  const contents = new Map<string, Uint8Array>();
  for (const path of uniq(wanted)) {
    try {
      contents.set(path, await draft.read(path));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      draft.problems.push(...error.problems);
    }
  }
  return contents;
}
