import { startInstances } from '../bots/instances.js';
import { counted } from '../kernel/counted.js';
import type { GameFolder } from '../runtime/node/games.js';
import { harmless, printProblems } from './print.js';
import { showUntilStopped } from './serving.js';

/** `modloom play --instances`: serves games to bots, with no page and no saves, until it is told to stop. */
export async function serveInstances(
  game: GameFolder,
  count: number,
  { mods, botPort }: { mods?: string; botPort?: number },
): Promise<void> {
  const { ports, urls, close } = await startInstances({
    game,
    count,
    mods,
    port: botPort,
    problem: (problem) => printProblems([problem]),
    log: ({ mod, text }, port) => console.log(`${port} [${harmless(mod)}] ${harmless(text)}`),
  });
  const note = `${counted(count, 'instance')}, with no page and no saves`;
  const range = count === 1 ? `port ${ports[0]}` : `ports ${ports[0]} to ${ports.at(-1)}`;
  await showUntilStopped(
    { name: game.name, url: String(urls[0]), rows: [['Bots', range, note]], quitting: 'quit' },
    { open: false },
  );
  await close();
}
