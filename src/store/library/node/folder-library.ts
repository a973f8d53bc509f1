import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { markerIn } from '../../../loader/node/find.js';
import { INSTALLED } from '../../../loader/node/installed.js';
import type { GameIdentity } from '../../../loader/plan/game.js';
import { peek } from '../../../loader/read.js';
import { refuse } from '../../../loader/refusal.js';
import type { LibraryState } from '../../../runtime/library.js';
import type { ModFolder } from '../../mod-folder.js';
import type { Switches } from '../../mod-switches.js';
import { Library } from '../library.js';
import { FolderVault } from './folder-vault.js';
import { fetchAnywhere, locateSource } from './local-files.js';

export interface FolderLibraryOptions {
  game: GameIdentity;
  mods: ModFolder;
  /** The player's own, which `mods` follows. */
  switches: Switches;
  onChange(state: LibraryState): void;
  /** Has `mods` read these paths again. */
  reload(paths: string[]): Promise<void>;
}

/** The library that installs into a mod folder. Throws a `ProblemError` when there can be none. */
export async function openLibrary({ game, mods, switches, onChange, reload }: FolderLibraryOptions): Promise<Library> {
  if (isOneMod(mods.path)) {
    const message = `${mods.path} is not a folder of mods, so nothing can be installed in it.`;
    refuse({ code: 'not-a-mod-folder', message, fix: 'Give the folder that it lies in, or leave --mods out.' });
  }
  const library: Library = await Library.open({
    vault: new FolderVault(mods.path),
    game: { id: game.id, version: game.version },
    locate: locateSource,
    fetch: fetchAnywhere,
    registry: process.env.npm_config_registry || process.env.NPM_CONFIG_REGISTRY,
    present: () => mods.uninstalled.map(({ manifest }) => manifest),
    switches: {
      enabled: () => Object.fromEntries(mods.mods.map(({ found, enabled }) => [found.manifest.id, enabled])),
      set(wanted) {
        for (const on of [true, false]) {
          const ids = Object.keys(wanted).filter((id) => wanted[id] === on && switches.switchOf(id) !== on);
          if (ids.length > 0) switches.setSwitches(ids, on);
        }
      },
    },
    onChange: () => onChange(library.state),
    onInstalled: () => reload([join(mods.path, INSTALLED)]),
  });
  return library;
}

function isOneMod(path: string): boolean {
  if (!existsSync(path)) return false;
  return !statSync(path).isDirectory() || markerIn(path, peek(() => readdirSync(path)) ?? []) !== undefined;
}
