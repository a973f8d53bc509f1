import { resolve } from 'node:path';
import { PLAIN_PROTOCOL } from '../bots/general-methods.js';
import { loadHost } from '../bots/host.js';
import type { FoundMod } from '../loader/index.js';
import { openFolder } from '../loader/node/disk.js';
import { compileGame, type GameFolder } from '../runtime/node/games.js';
import { SandboxRunner } from '../runtime/node/sandbox-runner.js';
import { Autosave } from '../store/autosave.js';
import { Choices } from '../store/choices.js';
import type { DataFolder } from '../store/data-folder.js';
import { Disk } from '../store/disk.js';
import { ModFolder, type ModFolderOptions } from '../store/mod-folder.js';
import { passingSwitches } from '../store/mod-switches.js';
import { Profile } from '../store/profile.js';
import { SettingsFolder } from '../store/settings.js';
import { type BotPort, openBotPort } from './bot-port.js';
import { sandboxRoutes } from './client-sandbox.js';
import { type AtEnd, closable } from './endings.js';
import { watchFolders } from './folders.js';
import { Herald, type Journal } from './herald.js';
import { type LocalServer, listenLocally } from './local-server.js';
import { LARGEST_UPLOAD } from './message-sizes.js';
import { iconOf, type ModMedia, routesFor } from './routes.js';
import { ServedGame } from './served-game.js';
import { serveLibrary } from './served-library.js';
import { type Subject, Tabs } from './tabs.js';
import { type BuiltView, buildView } from './view.js';

const USUAL_PORT = 4747;

export interface LaunchOptions {
  game: GameFolder;
  data: DataFolder;
  journal: Journal;
  /** A mod folder in the place of the player's usual one and the game's own. */
  mods?: string | undefined;
  /** A file in the place of the data folder's save. */
  save?: string | undefined;
  seed?: string | undefined;
  port?: number | undefined;
  botPort?: number | undefined;
  workbench?: Workbench;
}

/** What an author's tool brings to a launch. It lasts from one launch to the next. */
export interface Workbench {
  server: LocalServer;
  compiled: Awaited<ReturnType<typeof compileGame>>;
  view: BuiltView;
  shelves: NonNullable<ModFolderOptions['shelves']>;
  /** Stands between the pages and the game. */
  intercept(subject: Subject): Subject;
}

/** A game that is being served. */
export interface Launch {
  url: string;
  /** Present when the game has a bot protocol, or a port was asked for. */
  bots: Pick<BotPort, 'url' | 'protocol' | 'displaced'> | undefined;
  modFolder: string;
  saveFile: string;
  served: ServedGame;
  /** Saves the run, and ends all that the launch started. */
  close(): Promise<void>;
}

/** Loads a game with its mods and its save, and serves it on loopback. Throws a `ProblemError` when it cannot. */
export function launch(options: LaunchOptions): Promise<Launch> {
  return closable((atEnd) => open(options, atEnd));
}

async function open(options: LaunchOptions, atEnd: AtEnd): Promise<Omit<Launch, 'close'>> {
  const { game, data, workbench } = options;
  const tabs = new Tabs();
  const herald = new Herald(options.journal, tabs);
  const disk = new Disk((problem) => herald.problem(problem));
  const server =
    workbench?.server ??
    (await listenLocally({ port: options.port, usualPort: USUAL_PORT, largestMessage: LARGEST_UPLOAD }));
  atEnd(server.close);

  const compiling = workbench ? Promise.resolve(workbench.compiled) : compileGame(game);
  const runner = new SandboxRunner(compiling.then(({ code }) => ({ id: game.id, code })));
  atEnd(() => runner.close());
  const bots = await botPortOf(options);
  if (bots) atEnd(bots.close);
  const save = options.save ? Autosave.at(resolve(options.save), disk) : Autosave.inFolder(data.saves, game.id, disk);
  atEnd(() => save.close());

  const chosen = options.mods;
  const shelves = workbench?.shelves;
  const { folder, bundled, tell } = watchFolders({ data, chosen, bundled: game.mods, shelves }, disk, atEnd);
  const choices = new Choices(data.choices, disk);
  const switches = chosen ? passingSwitches() : choices;
  const [{ base }, view, mods] = await Promise.all([
    compiling,
    workbench?.view ?? buildView(game),
    ModFolder.open({ game, folder, bundled, shelves, cacheDir: data.cache, switches }),
  ]);
  const settings = new SettingsFolder(data.settings, disk);
  const profile = new Profile(data.profile, disk);
  const served = await ServedGame.start(
    { game, base, runner, mods, settings, choices, profile, save, tabs, herald },
    { seed: options.seed, named: options.save !== undefined },
  );
  const routes = routesFor(game, view, mediaOf(game, mods, served));
  routes.route('/', sandboxRoutes(game));
  const subject = await serveLibrary(served, { game, mods, switches, tabs, herald, routes }, atEnd);
  tell(subject);
  server.serve({
    fetch: routes.fetch,
    connect: (socket) => tabs.admit(socket, workbench?.intercept(subject) ?? subject),
  });
  const guarded = [game.folder, folder, data.mods, data.settings, data.cache, data.choices, data.profile, save.path];
  bots?.serve(served, { guarded, saves: data.saves });
  return { url: server.url, bots, modFolder: folder, saveFile: save.path, served };
}

async function botPortOf({ game, botPort }: LaunchOptions): Promise<BotPort | undefined> {
  const { protocol } = await loadHost(game);
  if (protocol) return openBotPort(protocol, botPort);
  return botPort === undefined ? undefined : openBotPort(PLAIN_PROTOCOL, botPort);
}

function mediaOf({ content }: GameFolder, mods: ModFolder, { session }: ServedGame): ModMedia {
  const find = (id: string): FoundMod | undefined => mods.mods.find(({ found }) => found.manifest.id === id)?.found;
  return {
    icon: (id) => iconOf(find(id)),
    asset(id, path) {
      const bundle = session.mods.find((running) => running.id === id);
      if (!bundle || !Object.values(bundle.assets).includes(path)) return undefined;
      const files = bundle.base && content ? openFolder(content) : find(id)?.package;
      return files && { files, path };
    },
  };
}
