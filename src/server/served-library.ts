import type { Hono } from 'hono';
import { ProblemError } from '../kernel/problem.js';
import { type FolderLibraryOptions, openLibrary } from '../store/library/node/folder-library.js';
import type { AtEnd } from './endings.js';
import type { EditListener } from './folders.js';
import type { Herald } from './herald.js';
import { LibraryDesk } from './library-desk.js';
import { Previews } from './previews.js';
import type { Subject, Tabs } from './tabs.js';

interface Fixtures extends Pick<FolderLibraryOptions, 'game' | 'mods' | 'switches'> {
  tabs: Tabs;
  herald: Herald;
  /** They get the route of the previews. */
  routes: Hono;
}

/** The game with a library for its mod folder, or as it is when nothing can be installed there. */
export async function serveLibrary(
  served: Subject & EditListener,
  { tabs, herald, routes, ...options }: Fixtures,
  atEnd: AtEnd,
): Promise<Subject & EditListener> {
  const library = await openLibrary({
    ...options,
    onChange: (state) => tabs.tell({ type: 'library', state }),
    reload: (paths) => served.modsEdited(paths),
  }).catch((error) => {
    // The mod folder has reported a ledger that cannot be read, and the game goes on with the other mods.
    if (!(error instanceof ProblemError)) throw error;
  });
  if (!library) return served;

  const previews = new Previews();
  routes.get('/previews/:key', async (c) => (await previews.respond(c.req.param('key'))) ?? c.notFound());
  const desk = new LibraryDesk({ game: served, library, herald, previewUrl: (url) => previews.pathOf(url) });
  const updating = desk.updateAtLaunch();
  atEnd(() => {
    previews.close();
    library.close();
    return updating;
  });
  return {
    hello: () => desk.hello(),
    answer: (request) => desk.answer(request),
    settingsEdited: (paths) => served.settingsEdited(paths),
    modsEdited: (paths) => served.modsEdited(paths).then(() => desk.catchUp()),
  };
}
