import { join } from 'node:path';
import type { FoundMod } from '../../loader/index.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { Catalogue } from '../../runtime/menu.js';
import { type AtEnd, closable } from '../../server/endings.js';
import { watchFolders } from '../../server/folders.js';
import { Herald, type Journal } from '../../server/herald.js';
import { listenLocally } from '../../server/local-server.js';
import { LARGEST_UPLOAD } from '../../server/message-sizes.js';
import { iconOf, type ModMedia, routesFor } from '../../server/routes.js';
import { serveLibrary } from '../../server/served-library.js';
import { Tabs } from '../../server/tabs.js';
import { buildView } from '../../server/view.js';
import type { DataFolder } from '../../store/data-folder.js';
import { Disk } from '../../store/disk.js';
import { ModFolder } from '../../store/mod-folder.js';
import type { Switches } from '../../store/mod-switches.js';
import { Profile } from '../../store/profile.js';
import { SettingsFolder } from '../../store/settings.js';
import type { Container } from '../container.js';
import { finishedGameId, identityOf } from '../modding.js';
import { Grants } from '../trust.js';
import { listenAtHome, menuPortBeside } from './address.js';
import { TRUST_PATH } from './control.js';
import { gameSite } from './game-site.js';
import { ModdedGame, SOCKET_PATH } from './modded-game.js';
import { LARGEST_MESSAGE, Pages } from './pages.js';

const MENU_FOLDER = join(PACKAGE_ROOT, 'src', 'patch', 'run', 'menu');

export interface RunOptions {
  game: Container;
  data: DataFolder;
  journal: Journal;
  /** A mod folder in the place of the player's usual one. */
  mods?: string | undefined;
  port?: number | undefined;
  /** May grant trust to the mods that were found, before anything of them is used. */
  askTrust(mods: FoundMod[], grants: Grants): Promise<void>;
}

/** A finished game that is being served. */
export interface Running {
  url: string;
  menuUrl: string;
  modFolder: string;
  /** As it was at the start. */
  catalogue: Catalogue;
  close(): Promise<void>;
}

/**
 * Serves a finished game with its mods on one loopback origin, and on another all that can switch on or trust a mod,
 * out of reach of the code that runs in the first. Throws a `ProblemError` when it cannot.
 */
export function launchFinished(options: RunOptions): Promise<Running> {
  return closable((atEnd) => open(options, atEnd));
}

async function open(options: RunOptions, atEnd: AtEnd): Promise<Omit<Running, 'close'>> {
  const { game, data, journal, port, mods: chosen } = options;
  const tabs = new Tabs();
  const pages = new Pages();
  const log = tabs.log.bind(tabs);
  const herald = new Herald(journal, { log, notify: (notice) => pages.tell({ type: 'notice', notice }) });
  const echo = new Herald(journal, { log, notify: () => {} });
  const disk = new Disk((problem) => herald.problem(problem));

  const home = { id: finishedGameId(game), name: game.name, root: data.root };
  const site = await listenAtHome(home, { port, socketPath: SOCKET_PATH, largestMessage: LARGEST_MESSAGE }, disk);
  atEnd(site.close);
  const control = await listenLocally({
    usualPort: menuPortBeside(site.url),
    embeddable: ['/'],
    largestMessage: LARGEST_UPLOAD,
  });
  atEnd(control.close);

  const { folder, choices, switches: wanted, tell } = watchFolders({ data, chosen }, disk, atEnd);
  const grants = new Grants(data, disk);
  const switches = trustedOnly(wanted, grants);
  const menu = { name: `Mods for ${game.name}`, folder: MENU_FOLDER, view: join(MENU_FOLDER, 'main.tsx') };
  const [view, mods] = await Promise.all([buildView(menu), ModFolder.open({ folder, cacheDir: data.cache, switches })]);
  await options.askTrust(
    mods.mods.map(({ found }) => found),
    grants,
  );
  await mods.replan();

  const modded = await ModdedGame.start({
    ...{ game, mods, grants, choices, tabs, pages, herald, echo },
    urls: { game: site.url, menu: control.url },
    cacheDir: data.cache,
    settings: new SettingsFolder(data.settings, disk),
    profile: new Profile(data.profile, disk),
  });
  atEnd(() => modded.close());

  const media: ModMedia = { icon: (id) => iconOf(modded.trusted(id)), asset: () => undefined };
  const framers = { '/': [site.url, site.url.replace('127.0.0.1', 'localhost')], [TRUST_PATH]: [] };
  const routes = routesFor(menu, view, media, framers);
  const library = { game: identityOf(game), mods, switches: wanted, tabs, herald, routes };
  const subject = await serveLibrary(modded, library, atEnd);
  tell(subject);
  control.serve({ fetch: routes.fetch, connect: (socket) => tabs.admit(socket, subject) });
  site.serve({
    respond: gameSite((opening) => modded.draft(opening)),
    connect: (socket, { url = '' }) => modded.admit(socket, url.slice(`${SOCKET_PATH}?`.length)),
  });
  return { url: site.url, menuUrl: control.url, modFolder: folder, catalogue: modded.hello().catalogue };
}

/** A mod that is not trusted counts as switched off, so it is not even compiled. */
function trustedOnly(switches: Switches, grants: Grants): Switches {
  return {
    switchOf: (mod) => grants.has(mod) && switches.switchOf(mod),
    setSwitches: (mods, on) => switches.setSwitches(mods, on),
  };
}
