import { dialectOf } from '../dialects.js';
import { isBuiltIn, type Manifest } from '../manifest.js';
import type { Cause } from '../refusal.js';
import { cleanVersion, describeRange, MODLOOM_VERSION, satisfies } from '../versions.js';

export interface GameIdentity {
  id: string;
  version: string;
}

/** Why a mod cannot run on this game and this modloom, whatever other mods there are. */
export function misfitWith(manifest: Manifest, game: GameIdentity | undefined): Cause | undefined {
  if (game && manifest.game !== undefined && manifest.game.toLowerCase() !== game.id.toLowerCase()) {
    return {
      code: 'wrong-game',
      message: `it is made for the game ${manifest.game}, and this is ${game.id}`,
      fix: `Move it to the mods folder of ${manifest.game}.`,
    };
  }
  if (manifest.id === game?.id) {
    return { code: 'reserved-id', message: "its id is the game's own", fix: 'Give the mod another id.' };
  }

  if (dialectOf(manifest).lenient) return undefined;
  const demands = [
    ...[{ id: 'base', range: manifest.gameVersion ?? '*' }, ...manifest.depends].map((need) => ({
      ...need,
      wanted: true,
    })),
    ...manifest.conflicts.map((conflict) => ({ ...conflict, wanted: false })),
  ];
  for (const { id, range, wanted } of demands) {
    if (!isBuiltIn(id, game?.id)) continue;
    const host = id === 'modloom' ? { id, version: MODLOOM_VERSION } : game;
    const version = host && cleanVersion(host.version);
    if (!version || satisfies(version, range, { includePrerelease: true }) === wanted) continue;
    return {
      code: 'wrong-game-version',
      message: `it ${wanted ? 'needs' : 'conflicts with'} ${describeRange(host.id, range)}, and this is ${host.version}`,
      fix: `Get a version of ${manifest.name} that is made for ${host.id} ${host.version}.`,
    };
  }
  return undefined;
}
