import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { watchFolder } from '../loader/node/watch.js';
import { Choices } from '../store/choices.js';
import type { DataFolder } from '../store/data-folder.js';
import type { Disk } from '../store/disk.js';
import { passingSwitches, type Switches } from '../store/mod-switches.js';
import type { AtEnd } from './endings.js';

/** Hears which files have changed. */
export interface EditListener {
  /** With no path, it is the switches that have changed. */
  modsEdited(paths: readonly string[]): Promise<void>;
  settingsEdited(paths: readonly string[]): Promise<void>;
}

interface Places {
  data: DataFolder;
  /** A mod folder in the place of the player's usual one and the game's own. */
  chosen?: string | undefined;
  /** The game's own mod folder. */
  bundled?: string | undefined;
  /** More places that mods are read from. */
  shelves?: readonly { path: string }[] | undefined;
}

interface WatchedFolders {
  folder: string;
  bundled: string | undefined;
  choices: Choices;
  /** Those of `choices`, unless a mod folder was chosen. */
  switches: Switches;
  /** Edits wait until this has been called. */
  tell(listener: EditListener): void;
  /** Watches one more place that mods are read from. */
  watch(path: string): void;
}

/** Watches the mods, the settings and the switches. Call it before reading any, so that no edit falls between the two. */
export function watchFolders(places: Places, disk: Disk, atEnd: AtEnd): WatchedFolders {
  const { data, chosen } = places;
  const folder = chosen === undefined ? data.mods : resolve(chosen);
  const bundled = chosen === undefined ? places.bundled : undefined;
  for (const path of chosen === undefined ? [data.settings, data.mods] : [data.settings]) {
    disk.attempt(path, () => mkdirSync(path, { recursive: true }));
  }
  let tell: WatchedFolders['tell'] = () => {};
  const listener = new Promise<EditListener>((resolve) => {
    tell = resolve;
  });
  function watch(path: string): void {
    atEnd(watchFolder(path, async (paths) => (await listener).modsEdited(paths), disk.report));
  }
  for (const path of [folder, bundled ?? [], places.shelves?.map(({ path }) => path) ?? []].flat()) watch(path);
  atEnd(watchFolder(data.settings, async (paths) => (await listener).settingsEdited(paths), disk.report));
  atEnd(watchFolder(data.choices, switched, disk.report));
  const choices = new Choices(data.choices, disk);
  async function switched(): Promise<void> {
    const game = await listener;
    if (choices.reread()) await game.modsEdited([]);
  }
  return { folder, bundled, choices, switches: chosen === undefined ? choices : passingSwitches(), tell, watch };
}
