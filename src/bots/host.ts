import type { Message } from 'esbuild';
import { ProblemError } from '../kernel/problem.js';
import { compileProblem, type GameFolder, resolution } from '../runtime/node/games.js';
import type { Host } from './protocol.js';

/** Compiles and runs a game's host entry, if it has one. Throws a `ProblemError` when that fails. */
export async function loadHost(game: GameFolder): Promise<Host> {
  if (!game.host) return {};
  const { build } = await import('esbuild');
  try {
    const { outputFiles = [] } = await build({
      ...resolution,
      entryPoints: [game.host],
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      write: false,
      logLevel: 'silent',
      // Or else a stack trace would spell the whole module out on each of its lines.
      footer: { js: `//# sourceURL=${game.id}-host.js` },
    });
    const code = Buffer.from(outputFiles.map(({ text }) => text).join('')).toString('base64');
    const { default: host }: { default?: Host } = await import(`data:text/javascript;base64,${code}`);
    if (!host) throw new Error('it has no default export');
    return host;
  } catch (error) {
    const { errors, message } = error as Error & { errors?: Message[] };
    if (errors) throw new ProblemError(...errors.map((found) => compileProblem(game, found)));
    const failed = `The host entry of ${game.name} has failed: ${message}`;
    throw new ProblemError({ code: 'bad-game', severity: 'error', message: failed, file: game.host });
  }
}
