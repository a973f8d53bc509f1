import { ProblemError } from '../kernel/problem.js';
import { compileEntry, type GameFolder } from '../runtime/node/games.js';
import { importCode } from '../runtime/node/import-code.js';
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
    const { default: host } = await importCode<{ default?: Host }>(code);
    if (!host) throw new Error('it has no default export');
    return host;
  } catch (error) {
    const failed = `The host entry of ${game.name} has failed: ${(error as Error).message}`;
    throw new ProblemError({ code: 'bad-game', severity: 'error', message: failed, file: game.host });
  }
}
