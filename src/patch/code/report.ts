import { groupBy, uniq, uniqBy } from 'es-toolkit';
import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import { listOf } from '../../loader/refusal.js';
import { applyPatch, patchesBy, type State } from './apply.js';
import { overlap } from './edits.js';
import { describe, type Finder } from './finder.js';
import { Miss, NotFound } from './miss.js';
import { type Group, type Patch, placeOfOrigin } from './schema.js';
import { placeIn } from './scripts.js';
import type { Failure } from './settle.js';

/** The game's own versions of the files that mods have laid theirs over. */
export interface Covered {
  finder: Finder;
  /** The titles of the mods behind each path. */
  by: ReadonlyMap<string, readonly string[]>;
}

/** What to tell the player of a failure. An optional patch may miss in silence, but not be faulty. */
export function problemsOf({ group, patch, miss, whole }: Failure, covered: Covered): Problem[] {
  const isOptional = group.optional || !whole;
  if (isOptional && ['patch-missed', 'patch-count', 'patch-overlap'].includes(miss.code)) return [];
  const { title, number } = patch.origin;
  const rest = whole && group.patches.length > 1 ? ', nor was the rest of its group' : '';
  const overlaid = miss instanceof NotFound ? overlayBehind(patch, covered) : '';
  const detail = overlaid || (miss instanceof NotFound ? miss.nearest() : '');
  return [
    {
      code: miss.code,
      severity: isOptional ? 'warning' : 'error',
      ...placeOfOrigin(patch.origin),
      message: `${title}: patch ${number} was not applied${rest}: ${miss.message}${detail}`,
      fix: overlaid ? 'Switch one of the mods off, or correct the patch to fit the replaced file.' : miss.fix,
    },
  ];
}

/** Warns where patches of different mods have all been applied to one piece of code, unless the later means to. */
export function overlapsIn(state: State, groups: readonly Group[]): Problem[] {
  const patches = groups.flatMap(({ patches, ifMod }) => patches.map((each) => ({ ifMod, ...each })));
  const order = new Map(patches.map(({ origin }, index) => [origin, index]));
  const problems = [...state].flatMap(([script, { edits }]) =>
    edits.flatMap((edit, index): Problem[] => {
      const before = edits[index - 1];
      const origins = [...(before && overlap(before.matched, edit.matched) ? before.by : []), ...edit.by];
      const last = patches[Math.max(...origins.map((origin) => order.get(origin) ?? 0))];
      const others = origins.filter(({ mod }) => mod !== last?.origin.mod && mod !== last?.ifMod);
      if (!last || others.length === 0) return [];
      const { title, number } = last.origin;
      const place = placeIn(script, edit.matched.start);
      return [
        {
          code: 'patch-overlap',
          severity: 'warning',
          ...placeOfOrigin(last.origin),
          message: `${title}: patch ${number} and ${patchesBy(others)} change the same code, at ${place}. They were applied in load order.`,
          fix: 'If the game misbehaves there, switch one of the mods off.',
        },
      ];
    }),
  );
  return uniqBy(problems, ({ message }) => message);
}

/** Only one hook can run instead of a function: that of the mod which loads last. */
export function conflictsIn(state: State, enabled: ReadonlySet<string>): Conflict[] {
  return [...state].flatMap(([script, { hooks }]) => {
    const insteads = hooks.filter(({ kind, origin }) => kind === 'instead' && enabled.has(origin.mod));
    return Object.values(groupBy(insteads, ({ fn }) => fn.node.start)).flatMap((uses) => {
      const mods = uniq(uses.map(({ origin }) => origin.mod));
      const last = uses.at(-1);
      if (!last || mods.length < 2) return [];
      return [
        { subject: `what runs instead of ${describe([{ script, fn: last.fn }])}`, mods, winner: last.origin.mod },
      ];
    });
  });
}

function overlayBehind(patch: Patch, { finder, by }: Covered): string {
  try {
    const paths = uniq(
      [...applyPatch(finder, new Map(), { ...patch, expect: 'any' }).keys()].map(({ file }) => file.path),
    );
    const mods = uniq(paths.flatMap((path) => by.get(path) ?? []));
    return ` It is in the game's own ${listOf(paths)}, which ${listOf(mods)} replaced.`;
  } catch (error) {
    if (error instanceof Miss) return '';
    throw error;
  }
}
