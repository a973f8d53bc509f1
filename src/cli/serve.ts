import { pickBy } from 'es-toolkit';
import { counted } from '../kernel/counted.js';
import { keepHeapTight } from '../online/arena/heap.js';
import type { ServerLimits } from '../online/limits.js';
import { ROUTES } from '../online/wire.js';
import { findGame, type GameFolder } from '../runtime/node/games.js';
import { launchOnline, type OnlineLaunch } from '../server/launch-online.js';
import { dataFolderOf } from '../store/data-folder.js';
import { TerminalJournal } from './journal.js';
import { type BannerRow, checkOptions, showUntilStopped } from './serving.js';
import { understand } from './wrong-call.js';

export interface ServeOptions extends Partial<Pick<ServerLimits, 'wait' | 'grace' | 'idle'>> {
  mods?: string;
  data?: string;
  port: number;
  host: string;
  database?: string;
  redis?: string;
  publicUrl?: string;
  operatorToken?: string;
  shareServerCode?: boolean;
  workers?: number;
  stepLimit?: number;
  workerMemory?: number;
}

/** `modloom serve`: hosts matches until it is told to stop. Returns the exit status. */
export async function serve(name: string, options: ServeOptions): Promise<number> {
  checkOptions(options);
  const game = await understand(() => findGame(name));
  keepHeapTight();
  const data = dataFolderOf(game.id, options.data);
  const journal = new TerminalJournal(data.log);
  const { wait, grace, idle } = options;
  const limits = pickBy({ wait, grace, idle }, (value) => value !== undefined) as Partial<ServerLimits>;
  const modLimits = { step: options.stepLimit, memory: options.workerMemory };
  try {
    const server = await launchOnline({ ...options, game, data, journal, limits, modLimits });
    const banner = { name: game.name, url: server.url, rows: rowsOf(server, game, options), quitting: 'stop' };
    await showUntilStopped(banner, { open: false });
    await server.close();
    return 0;
  } finally {
    journal.flush();
  }
}

function rowsOf({ offer, database, url }: OnlineLaunch, game: GameFolder, options: ServeOptions): BannerRow[] {
  const usual = offer.mods.filter((mod) => mod.usual).length;
  const mods = `${counted(offer.mods.length, 'mod')} on offer, ${usual} on in quick matches`;
  const timings = options.operatorToken ? "with the operator's token" : 'closed; open it with --operator-token';
  return [
    ['Mods', options.mods ?? game.mods ?? 'none', mods],
    ['Data', database, options.redis ? 'shared through Redis' : 'for one process'],
    ['Load', url + ROUTES.operator, timings],
  ];
}
