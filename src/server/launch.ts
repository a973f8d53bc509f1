import { PLAIN_PROTOCOL } from '../bots/general-methods.js';
import { loadHost } from '../bots/host.js';
import type { FoundMod } from '../loader/index.js';
import { openFolder } from '../loader/node/disk.js';
import type { GameFolder } from '../runtime/node/games.js';
import type { ModFolder } from '../store/mod-folder.js';
import { type BotPort, openBotPort } from './bot-port.js';
import { sandboxRoutes } from './client-sandbox.js';
import { type AtEnd, closable } from './endings.js';
import { gatherFixtures, type LocalOptions, type Prepared } from './local-fixtures.js';
import { type LocalServer, listenLocally } from './local-server.js';
import { LARGEST_UPLOAD } from './message-sizes.js';
import { iconOf, type ModMedia, routesFor } from './routes.js';
import type { ServedGame } from './served-game.js';
import { serveLibrary } from './served-library.js';
import { type Subject, Tabs } from './tabs.js';
import { type BuiltView, buildView } from './view.js';

const USUAL_PORT = 4747;

export interface LaunchOptions extends LocalOptions {
  port?: number | undefined;
  botPort?: number | undefined;
  workbench?: Workbench;
}

/** What an author's tool brings to a launch. It lasts from one launch to the next. */
export interface Workbench extends Prepared {
  server: LocalServer;
  view: BuiltView;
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
  const server =
    workbench?.server ??
    (await listenLocally({ port: options.port, usualPort: USUAL_PORT, largestMessage: LARGEST_UPLOAD }));
  atEnd(server.close);

  const gathering = gatherFixtures(options, tabs, atEnd);
  const listening = botPortOf(options);
  atEnd(async () => (await listening.catch(() => undefined))?.close());
  const viewing = workbench?.view ?? buildView(game, { cacheDir: data.cache });
  const [local, view, bots] = await Promise.all([gathering, viewing, listening]);
  const { mods, switches, herald, folder, saveFile, tell } = local;
  const served = await local.start();
  const routes = routesFor(game, view, mediaOf(game, mods, served));
  routes.route('/', sandboxRoutes(game));
  const subject = await serveLibrary(served, { game, mods, switches, tabs, herald, routes }, atEnd);
  tell(subject);
  server.serve({
    fetch: routes.fetch,
    connect: (socket) => tabs.admit(socket, workbench?.intercept(subject) ?? subject),
  });
  const guarded = [game.folder, folder, data.mods, data.settings, data.cache, data.choices, data.profile, saveFile];
  bots?.serve(served, { guarded, saves: data.saves });
  return { url: server.url, bots, modFolder: folder, saveFile, served };
}

async function botPortOf({ game, data, botPort }: LaunchOptions): Promise<BotPort | undefined> {
  const { protocol } = await loadHost(game, data.cache);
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
