import { setMaxListeners } from 'node:events';
import { linkTo } from './game-link.js';
import { type Means, playRun } from './player.js';
import { RunFolder } from './run-folder.js';
import type { Censor } from './secrets.js';
import type { Task } from './tasks.js';

export interface GridOptions extends Omit<Means, 'game'> {
  /** One game for each run that is played at once. */
  urls: readonly string[];
  /** The `runs` folder, absolute. */
  root: string;
  censor: Censor;
  started(folder: RunFolder): void;
  finished(folder: RunFolder): void;
}

/** Plays the tasks in order, each on the first game that is free. A game that is lost takes no more of them. */
export async function playGrid(tasks: readonly Task[], options: GridOptions): Promise<void> {
  const { urls, root, censor, started, finished, ...means } = options;
  setMaxListeners(0, means.signal);
  const queue = tasks.values();
  const work = async (url: string): Promise<void> => {
    const game = linkTo(url);
    for (const task of queue) {
      if (means.signal.aborted) return;
      const folder = new RunFolder(root, { task, ante: 0, round: 0, calls: [], failures: 0 }, censor);
      started(folder);
      await playRun(folder, { ...means, game });
      finished(folder);
      if (folder.run.ending === 'connection_abort' && !(await game('health').catch(() => false))) return;
    }
  };
  const failure = (await Promise.allSettled(urls.map(work))).find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}
