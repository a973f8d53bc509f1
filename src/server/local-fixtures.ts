import { resolve } from 'node:path';
import { compileGame, type GameFolder } from '../runtime/node/games.js';
import { SandboxRunner } from '../runtime/node/sandbox-runner.js';
import { Autosave } from '../store/autosave.js';
import type { DataFolder } from '../store/data-folder.js';
import { Disk } from '../store/disk.js';
import { ModFolder, type ModFolderOptions } from '../store/mod-folder.js';
import type { Switches } from '../store/mod-switches.js';
import { Profile } from '../store/profile.js';
import { SettingsFolder } from '../store/settings.js';
import type { AtEnd } from './endings.js';
import { type EditListener, watchFolders } from './folders.js';
import { Herald, type Journal } from './herald.js';
import { ServedGame } from './served-game.js';
import type { Tabs } from './tabs.js';

export interface LocalOptions {
  game: GameFolder;
  data: DataFolder;
  journal: Journal;
  /** A mod folder in the place of the player's usual one and the game's own. */
  mods?: string | undefined;
  /** A file in the place of the data folder's save. */
  save?: string | undefined;
  seed?: string | undefined;
  workbench?: Prepared;
}

/** What an author's tool has ready beforehand. */
export interface Prepared {
  compiled: Awaited<ReturnType<typeof compileGame>>;
  shelves: NonNullable<ModFolderOptions['shelves']>;
}

/** Whoever watches the game: the open pages, or a terminal. */
export type Onlooker = Pick<Tabs, 'tell' | 'log' | 'notify'>;

interface LocalFixtures {
  mods: ModFolder;
  switches: Switches;
  herald: Herald;
  /** The mod folder. */
  folder: string;
  saveFile: string;
  /** Goes on with the saved run, or starts one. */
  start(): Promise<ServedGame>;
  /** Edits to mods and settings wait until this has been called. */
  tell(listener: EditListener): void;
}

/** Opens what a game on this computer stands on. All that it gives to `atEnd` is given before the call returns. */
export async function gatherFixtures(options: LocalOptions, tabs: Onlooker, atEnd: AtEnd): Promise<LocalFixtures> {
  const { game, data, workbench } = options;
  const herald = new Herald(options.journal, tabs);
  const disk = new Disk((problem) => herald.problem(problem));
  const compiling = workbench ? Promise.resolve(workbench.compiled) : compileGame(game, data.cache);
  const runner = new SandboxRunner(compiling.then(({ code }) => ({ id: game.id, code })));
  atEnd(() => runner.close());
  const save = options.save ? Autosave.at(resolve(options.save), disk) : Autosave.inFolder(data.saves, game.id, disk);
  atEnd(() => save.close());

  const shelves = workbench?.shelves;
  const places = { data, chosen: options.mods, bundled: game.mods, shelves };
  const { folder, bundled, choices, switches, tell, watch } = watchFolders(places, disk, atEnd);
  const [{ base }, mods] = await Promise.all([
    compiling,
    ModFolder.open({ game, folder, bundled, shelves, cacheDir: data.cache, switches, watch }),
  ]);
  const settings = new SettingsFolder(data.settings, disk);
  const profile = new Profile(data.profile, disk);
  const start = (): Promise<ServedGame> =>
    ServedGame.start(
      { game, base, runner, mods, settings, choices, profile, save, tabs, herald },
      { seed: options.seed, named: options.save !== undefined },
    );
  return { mods, switches, herald, folder, saveFile: save.path, start, tell };
}
