import type { Lint, Unchecked } from '../author/lint/index.js';
import { placeOf } from '../kernel/problem.js';
import type { PreparedMods } from '../loader/node/index.js';
import { harmless, paint } from './print.js';

const MOST_NOTES = 20;

/** Checks the names in mods' source. The tools for it are loaded only when a mod has any source. */
export async function lintSources(mods: PreparedMods, game: string | undefined): Promise<Lint> {
  if (mods.found.every(({ manifestOnly }) => manifestOnly)) return { problems: [], unchecked: [] };
  const [{ lintMods }, { modloomGame }] = await Promise.all([
    import('../author/lint/index.js'),
    import('./modloom-game.js'),
  ]);
  return lintMods(mods, game === undefined ? undefined : modloomGame(game));
}

/** The paragraph, if any, that says what could not be checked. */
export function notesOn(unchecked: Unchecked[]): string[] {
  if (unchecked.length === 0) return [];
  const lines = unchecked
    .slice(0, MOST_NOTES)
    .map((note) => `  ${harmless([note.mod, placeOf(note)].filter(Boolean).join(', '))}: ${harmless(note.what)}`);
  const more = unchecked.length > MOST_NOTES ? [`  and ${unchecked.length - MOST_NOTES} more, which --json lists`] : [];
  return [paint('dim', ['These are computed, so check could not check them:', ...lines, ...more].join('\n'))];
}
