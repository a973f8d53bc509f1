import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isRecord } from '../kernel/data.js';
import { ProblemError } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { modJson } from '../loader/formats/mod-json.js';
import { decodeText, type FoundMod, findMods, parseJson } from '../loader/node/index.js';
import { builtInGames, findGame, type GameFolder, learnBuiltInScriptFormats } from '../runtime/node/games.js';

/** What an author is working on: a game, or a mod and the game that it is for. */
export interface Project {
  /** The game's folder, or the mod's folder or file. */
  path: string;
  /** Absent for a mod of a finished game. */
  game: GameFolder | undefined;
  mod?: FoundMod;
}

/** Where a project's tsconfig.json finds what differs from one computer to the next, its game's folder included. */
export const LOCAL_TSCONFIG = '.modloom/tsconfig.json';

/** The mod or game that a path lies in. `named` is a game to use in place of the one that a mod's manifest leads to. */
export async function findProject(from: string, named?: string): Promise<Project> {
  const path = rootOf(from);
  if (isGame(path)) return { path, game: findGame(path) };
  learnBuiltInScriptFormats();
  const { mods, problems } = await findMods([path]);
  const [mod] = mods;
  if (!mod) throw new ProblemError(...problems);
  return { path, mod, game: named === undefined ? gameOf(mod) : findGame(named) };
}

/** The nearest mod or game at or above a path. A script or zip that lies in no mod is itself the mod. */
export function rootOf(from: string): string {
  const path = resolve(from);
  const stats = existsSync(path) ? statSync(path) : undefined;
  const root = stats && upFrom(stats.isDirectory() ? path : dirname(path)).find((at) => isGame(at) || isMod(at));
  const alone = stats?.isFile() && /(?<!\.test)\.([jt]s|zip)$/i.test(path);
  if (alone && (!root || (isGame(root) && dirname(path) === findGame(root).mods))) return path;
  if (root) return root;
  throw new ProblemError({
    code: stats ? 'no-project' : 'no-such-path',
    severity: 'error',
    message: stats ? `There is no mod.json or game.json in "${path}" or above it.` : `There is no "${from}".`,
    fix: 'Give the folder of a mod or a game, or make one: modloom new my-mod',
  });
}

/** The game that a folder lies in, if any. */
export function gameAround(folder: string): GameFolder | undefined {
  const found = upFrom(resolve(folder)).find(isGame);
  return found === undefined ? undefined : findGame(found);
}

function gameOf({ manifest, path }: FoundMod): GameFolder | undefined {
  const { game: id, name, permissions } = manifest;
  const fits = (game: GameFolder | undefined): boolean => game !== undefined && game.id === (id ?? game.id);
  const near = [gameAround(path), rememberedGame(path, id)].find(fits);
  if (near) return near;
  const builtIn = builtInGames().find((game) => (id === undefined ? imports(game) : game === id));
  if (builtIn) return findGame(builtIn);
  if (permissions.includes('page')) return undefined;
  throw new ProblemError({
    code: 'unknown-game',
    severity: 'error',
    message: id
      ? `${name} is a mod of "${id}", which is not a built-in game.${didYouMean(id, builtInGames())}`
      : `${name} does not name its game.`,
    fix: id
      ? `Correct "game" in its manifest, or give that game's folder with --game.`
      : 'Add "game" to its manifest, or give one with --game.',
  });

  function imports(game: string): boolean {
    return statSync(path).isFile() && readFileSync(path).includes(`modloom/games/${game}`);
  }
}

function rememberedGame(folder: string, id: string | undefined): GameFolder | undefined {
  const file = join(folder, LOCAL_TSCONFIG);
  const read = existsSync(file) ? parseJson(decodeText(readFileSync(file)), file) : undefined;
  const options = read?.ok && isRecord(read.value) && read.value.compilerOptions;
  const paths = isRecord(options) && options.paths;
  const [rules] = [isRecord(paths) && paths[`modloom/games/${id}`]].flat();
  return typeof rules === 'string' && existsSync(rules) ? gameAround(dirname(rules)) : undefined;
}

function isGame(folder: string): boolean {
  return existsSync(join(folder, 'game.json'));
}

/** A game's own content may have a mod.json too, and is still part of the game. */
function isMod(folder: string): boolean {
  try {
    if (!readdirSync(folder).some((name) => modJson.matches(name))) return false;
  } catch {
    return false;
  }
  return gameAround(folder)?.content !== folder;
}

function upFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];
}
