import { availableParallelism } from 'node:os';
import { compileBot } from '../bots/playtest/plan.js';
import type { OwnGame } from '../bots/queue/posted-plan.js';
import { startQueueWorker } from '../bots/queue/queue-worker.js';
import { counted } from '../kernel/counted.js';
import { compileRules, findGame, type GameFolder } from '../runtime/node/games.js';
import { harmless, paint } from './print.js';
import { understand } from './wrong-call.js';

export interface WorkerOptions {
  redis: string;
  workers?: number;
  bot?: string[];
  lease: number;
}

/** Plays the jobs of playtests until it is stopped. It offers the built-in games and those at `paths`. */
export async function work(paths: string[], options: WorkerOptions): Promise<void> {
  const { redis, workers = availableParallelism(), bot: bots = [], lease } = options;
  const games = await understand(() => paths.map((path) => findGame(path)));
  let lastTrouble: string | undefined;
  const worker = await startQueueWorker(redis, {
    workers,
    lease,
    ownGame: (id) => compileOwn(games.find((game) => game.id === id) ?? builtIn(id), bots),
    onDone({ id, count }): void {
      lastTrouble = undefined;
      say(`Finished ${id} (${counted(count, 'run')}).`);
    },
    onTrouble(message): void {
      if (message !== lastTrouble) say(message, process.stderr);
      lastTrouble = message;
    },
  });
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  });
  say(`Taking ${counted(workers, 'job')} at a time from ${worker.address}. Press Ctrl-C to stop.`);
  await stopped;
  say('Finishing the jobs in hand.');
  await worker.close();
  process.exit();
}

/** The id comes from the queue, so it is never read as a path. */
function builtIn(id: string): GameFolder {
  try {
    return findGame(id, { builtInOnly: true });
  } catch {
    throw new Error(`It was not started with the folder of the game "${id}".`);
  }
}

/** Done for each new plan, so that a worker follows edits to the game without a restart. */
async function compileOwn(folder: GameFolder, bots: string[]): Promise<OwnGame> {
  const { id, name, version, bot } = folder;
  const compiled = await Promise.all((bot ? [bot, ...bots] : bots).map((path) => compileBot(folder, path)));
  return {
    game: { id, name, version, code: await compileRules(folder) },
    bots: compiled.filter((code) => code !== undefined),
  };
}

function say(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${paint('dim', new Date().toTimeString().slice(0, 8), stream)} ${harmless(text)}\n`);
}
