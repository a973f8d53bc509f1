import { ProblemError } from '../kernel/problem.js';
import { compileEntry, type GameFolder } from '../runtime/node/games.js';
import type { Host } from './protocol.js';

/** Compiles and runs a game's host entry, if it has one. Throws a `ProblemError` when that fails. */
export async function loadHost(game: GameFolder, cacheDir?: string): Promise<Host> {
  if (!game.host) return {};
  const code = await compileEntry(
    game,
    {
      entryPoints: [game.host],
      format: 'esm',
      platform: 'node',
      target: 'node20',
      // Or else a stack trace would spell the whole module out on each of its lines.
      footer: { js: `//# sourceURL=${game.id}-host.js` },
    },
    cacheDir,
  );
  try {
    const base64 = Buffer.from(code).toString('base64');
    const { default: host }: { default?: Host } = await import(`data:text/javascript;base64,${base64}`);
    if (!host) throw new Error('it has no default export');
    return host;
  } catch (error) {
    const failed = `The host entry of ${game.name} has failed: ${(error as Error).message}`;
    throw new ProblemError({ code: 'bad-game', severity: 'error', message: failed, file: game.host });
  }
}
