import { existsSync } from 'node:fs';
import { ProblemError } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { findMods, type PreparedMods, prepareMods } from '../loader/node/index.js';
import { findingsOf, standaloneDraft } from '../patch/apply.js';
import { openContainer } from '../patch/containers/index.js';
import { finishedGameId } from '../patch/modding.js';
import { builtInGames, findGame, type GameFolder } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { withDependencies } from '../store/mod-switches.js';
import { chooseGame } from './games.js';
import { modloomGame } from './modloom-game.js';

/**
 * Checks mods against a game: by default, those in its usual mod folder. For a finished game it tries their overlays
 * and patches, which needs no trust, since nothing is run or written. Throws a `ProblemError` when there is no such game.
 */
export async function checkAgainst(nameOrPath: string, paths: string[]): Promise<PreparedMods> {
  const modsOf = (id: string): string[] =>
    paths.length > 0 ? paths : [dataFolderOf(id).mods].filter((path) => existsSync(path));
  const own = modloomGame(nameOrPath);
  if (own) return prepareMods(await withBundled(own, modsOf(own.id)), { compileAll: true, game: own });

  const game = await openContainer(await finishedGame(nameOrPath));
  try {
    const mods = await prepareMods(modsOf(finishedGameId(game)), { compileAll: true });
    const order = mods.order.filter(({ manifestOnly }) => !manifestOnly);
    const draft = await standaloneDraft(game, { mods: { ...mods, order } });
    return { ...mods, problems: [...mods.problems, ...findingsOf(draft)] };
  } finally {
    await game.close();
  }
}

/** When no finished game has the name either, and one of ours is near it, that one's refusal makes the suggestion. */
async function finishedGame(nameOrPath: string): Promise<string> {
  try {
    return await chooseGame(nameOrPath);
  } catch (error) {
    if (error instanceof ProblemError && didYouMean(nameOrPath, builtInGames())) findGame(nameOrPath);
    throw error;
  }
}

/** Adds those of the game's own mods that these need, as `play` would switch them on. */
async function withBundled(game: GameFolder, paths: string[]): Promise<string[]> {
  const { mods: theirs } = await findMods(paths);
  const ids = new Set(theirs.map(({ manifest }) => manifest.id));
  const bundled = (await findMods(game.mods ? [game.mods] : [])).mods.filter(({ manifest }) => !ids.has(manifest.id));
  const needed = withDependencies(
    ids,
    [...theirs, ...bundled].map(({ manifest }) => manifest),
    { on: ids },
  );
  return [...paths, ...bundled.flatMap(({ manifest, path }) => (needed.has(manifest.id) ? [path] : []))];
}
