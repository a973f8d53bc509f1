import { findGame } from '../runtime/node/games.js';
import { type Launch, launch } from '../server/launch.js';
import { dataFolderOf } from '../store/data-folder.js';
import { TerminalJournal } from './journal.js';
import {
  type BannerRow,
  checkOptions,
  modsRow,
  offerMissingMods,
  type ServingOptions,
  showUntilStopped,
} from './serving.js';
import { understand } from './wrong-call.js';

export interface PlayOptions extends ServingOptions {
  seed?: string;
  save?: string;
  botPort?: number;
  instances?: number;
  terminal?: boolean;
}

/** `modloom play`: serves a game until it is told to stop. Returns the exit status. */
export async function play(name: string, options: PlayOptions): Promise<number> {
  checkOptions(options);
  const game = await understand(() => findGame(name));
  if (options.instances !== undefined) {
    await (await import('./instances.js')).serveInstances(game, options.instances, options);
    return 0;
  }
  if (options.terminal) return (await import('./terminal/play.js')).playInTerminal(name, game, options);
  const data = dataFolderOf(game.id, options.data);
  const journal = new TerminalJournal(data.log);
  try {
    const launched = await launch({ ...options, game, data, journal });
    offerMissingMods(name, launched, options);
    const banner = { name: game.name, url: launched.url, rows: rowsOf(launched), quitting: 'save and quit' };
    await showUntilStopped(banner, options);
    await launched.close();
    return 0;
  } finally {
    journal.flush();
  }
}

function rowsOf({ modFolder, saveFile, served, bots }: Launch): BannerRow[] {
  const { screen, catalogue } = served.hello();
  const run = `${served.continued ? 'continued' : 'new'} run, seed ${screen.seed}`;
  const rows: BannerRow[] = [modsRow(modFolder, catalogue), ['Save', saveFile, run]];
  if (!bots) return rows;
  const { name, port } = bots.protocol;
  return [...rows, ['Bots', bots.url, bots.displaced ? `${name}; its usual port, ${port}, is in use` : name]];
}
