import type { FoundMod } from '../loader/index.js';
import { sha256 } from '../loader/node/sha256.js';
import { type GameIdentity, misfitWith } from '../loader/plan/game.js';
import { patchScripts } from './code/index.js';
import type { Container } from './container.js';
import { Draft } from './draft.js';
import { patchLua } from './lua/index.js';
import { layOver } from './overlay.js';
import { mergeStory } from './sugarcube/index.js';

export interface DraftOptions {
  /** The mods that are trusted and switched on, in load order. */
  enabled: readonly FoundMod[];
  /** Those that are trusted and switched off. Their hooks are put in place, so that switching them on needs no reload. */
  dormant?: readonly FoundMod[];
  cacheDir?: string | undefined;
}

/** Works out what mods do to a finished game's files. It runs none of their code. */
export async function draftOf(game: Container, { enabled, dormant = [], cacheDir }: DraftOptions): Promise<Draft> {
  const draft = new Draft(game, cacheDir);
  for (const mod of enabled) warnOfVersion(draft, mod);
  await layOver(draft, enabled);
  await mergeStory(draft, enabled);
  await patchScripts(draft, enabled, dormant);
  await patchLua(draft, enabled);
  return draft;
}

/** The name of a finished game's data folder. Many games are called `dist` or `game`, so its place is part of it. */
export function finishedGameId({ name, path }: Pick<Container, 'name' | 'path'>): string {
  return `${identityOf({ name }).id}-${sha256(path).slice(0, 8)}`;
}

/** What sources and lockfiles know a finished game by, on any computer. It has no version, so none keeps a mod out. */
export function identityOf({ name }: Pick<Container, 'name'>): GameIdentity {
  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? ['game'];
  return { id: words.join('-').slice(0, 40), version: '' };
}

/** The version in a finished game's own manifest is often not the one that its players know, so this only warns. */
function warnOfVersion({ game: { name, version }, problems }: Draft, { manifest }: FoundMod): void {
  const misfit = version ? misfitWith({ ...manifest, game: undefined }, { id: name, version }) : undefined;
  if (misfit?.code !== 'wrong-game-version') return;
  const message = `${manifest.name} ${manifest.version} may not work: ${misfit.message}.`;
  problems.push({ ...misfit, severity: 'warning', mod: manifest.id, message });
}
