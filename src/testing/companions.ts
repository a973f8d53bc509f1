import { existsSync } from 'node:fs';
import { uniqBy } from 'es-toolkit';
import { type FoundMod, findMods } from '../loader/node/index.js';
import type { GameFolder } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { withDependencies } from '../store/mod-switches.js';

/** The mods that an author's own may lean on: those of the player, then those that come with the game. */
export async function modsAtHand(game: GameFolder, folder = dataFolderOf(game.id).mods): Promise<FoundMod[]> {
  const folders = [folder, game.mods ?? []].flat().filter((path) => existsSync(path));
  return (await findMods(folders)).mods;
}

/** Some mods, and all that they need among those at hand. */
export function withNeeds(mods: readonly FoundMod[], atHand: readonly FoundMod[]): FoundMod[] {
  const ids = new Set(mods.map(({ manifest }) => manifest.id));
  const all = [...uniqBy(mods, ({ path }) => path), ...atHand.filter(({ manifest }) => !ids.has(manifest.id))];
  const manifests = all.map(({ manifest }) => manifest);
  const wanted = withDependencies(ids, manifests, { on: ids });
  return uniqBy(
    all.filter(({ manifest }) => wanted.has(manifest.id)),
    ({ manifest }) => `${manifest.id} ${manifest.version}`,
  );
}
