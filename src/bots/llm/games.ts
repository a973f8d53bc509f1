import { range } from 'es-toolkit';
import { hasCode, mistake } from '../../kernel/problem.js';
import type { GameFolder } from '../../runtime/node/games.js';
import { startInstances } from '../instances.js';
import { linkTo } from './game-link.js';
import type { Settings } from './settings.js';

/** The games that runs are played on. */
export interface Games {
  urls: string[];
  /** We started them. */
  own: boolean;
  close(): Promise<void>;
}

/**
 * Finds the games at the host or port that the user has named, or else starts some. A game that just happens to be
 * on the usual port is left alone, since a person may be playing it.
 */
export async function openGames(
  game: GameFolder,
  { host, port }: Pick<Settings, 'host' | 'port'>,
  { count, usualPort }: { count: number; usualPort: number },
): Promise<Games> {
  if (host !== undefined || port) {
    const name = host?.includes(':') ? `[${host}]` : (host ?? '127.0.0.1');
    const urls = range(count).map((index) => `http://${name}:${(port ?? usualPort) + index}`);
    const answering = await Promise.all(urls.map((url) => linkTo(url)('health').then(Boolean, () => false)));
    if (answering.every(Boolean)) return { urls, own: false, close: async () => {} };
    if (host !== undefined || answering.includes(true)) {
      throw mistake('no-game', `No game answers at ${urls[answering.indexOf(false)]}.`, {
        fix: 'Start one there, or leave out the host and port (and BALATROLLM_HOST) for modloom to start its own.',
      });
    }
  }
  const started = await startInstances({ game, count, port }).catch((error: unknown) => {
    const taken = hasCode(error, 'port-unusable');
    if (!taken || port !== undefined) throw error;
    return startInstances({ game, count, port: 0 });
  });
  return { ...started, own: true };
}
