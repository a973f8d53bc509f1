import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Hono } from 'hono';
import { bundleScript } from '../loader/node/build-cache.js';
import { PACKAGE_ROOT } from '../loader/node/package-root.js';
import { ENCLOSURE_SCRIPT, enclosurePage } from '../runtime/browser/enclosure.js';
import { SERVED_SANDBOX } from '../runtime/match/client-protocol.js';
import { compileRules, type GameFolder } from '../runtime/node/games.js';

/** The page that encloses a browser's sandbox. */
export const ENCLOSURE = enclosurePage(createHash('sha256').update(ENCLOSURE_SCRIPT).digest('base64'));

/**
 * Serves the sandbox in which a page runs client halves. Each file is built when it is first asked for.
 * The page's own policy needs `frame-src 'self'`, and must not be put on these answers.
 */
export function sandboxRoutes(game: GameFolder): Hono {
  let worker: Promise<string> | undefined;
  let rules: Promise<string> | undefined;
  const script = { 'Content-Type': 'text/javascript; charset=utf-8' };
  return new Hono()
    .get(SERVED_SANDBOX.enclosure, (c) =>
      c.html(ENCLOSURE, 200, { 'Content-Security-Policy': 'sandbox allow-scripts' }),
    )
    .get(SERVED_SANDBOX.worker, async (c) => {
      worker ??= browserWorker();
      return c.body(await worker, 200, script);
    })
    .get(SERVED_SANDBOX.rules, async (c) => {
      rules ??= clientRules(game);
      return c.body(await rules, 200, { 'Content-Type': 'application/json' });
    });
}

/** The code of the worker in which a browser runs a game and its mods. */
export function browserWorker(): Promise<string> {
  return bundleScript({
    absWorkingDir: join(PACKAGE_ROOT, 'src', 'runtime', 'browser'),
    entryPoints: ['./worker.ts'],
    minify: true,
    format: 'iife',
    platform: 'browser',
    target: 'es2022',
    // SES refuses to start in sloppy mode.
    banner: { js: "'use strict';" },
  });
}

/** The game of client halves as a `GameCode` in JSON, with this game's named exports for them to import. */
export async function clientRules(game: GameFolder): Promise<string> {
  const clientGame = join(PACKAGE_ROOT, 'src', 'runtime', 'match', 'client-game.ts');
  const contents = `export * from ${JSON.stringify(game.rules)}; export { default } from ${JSON.stringify(clientGame)};`;
  const code = await compileRules(game, {
    entryPoints: [],
    stdin: { contents, resolveDir: game.folder },
    minify: true,
  });
  return JSON.stringify({ id: game.id, code });
}
