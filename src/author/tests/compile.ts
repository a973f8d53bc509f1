import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { ProblemError } from '../../kernel/problem.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { compileProblem, type GameFolder, resolution } from '../../runtime/node/games.js';
import type { Script } from '../../testing/scripts.js';

const TESTING = pathToFileURL(join(PACKAGE_ROOT, 'dist', 'src', 'testing', 'index.js')).href;

/** Bundles a test file into `output`. Throws a `ProblemError` when it does not compile. */
export async function compileTest(file: string, output: string, game: GameFolder | undefined): Promise<Script> {
  const url = JSON.stringify(pathToFileURL(file).href);
  try {
    await build({
      ...resolution,
      plugins: [supplying(game), ...(resolution.plugins ?? [])],
      entryPoints: [file],
      outfile: output,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      sourcemap: 'external',
      sourcesContent: false,
      define: { 'import.meta.url': url, 'import.meta.dirname': JSON.stringify(dirname(file)) },
      // CommonJS that is bundled still asks for Node's own modules this way.
      banner: { js: `const require = (await import('node:module')).createRequire(${url});` },
      logLevel: 'silent',
    });
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const problems = errors.map((message) => compileProblem({ name: 'The test', folder: resolve() }, message));
    throw new ProblemError(...problems);
  }
  const map = readFileSync(`${output}.map`, 'utf8');
  return { url: pathToFileURL(output).href, map, root: dirname(output), offset: 0 };
}

function supplying(game: GameFolder | undefined): Plugin {
  return {
    name: 'tests',
    setup({ onResolve }): void {
      onResolve({ filter: /^modloom\/testing$/ }, () => ({ path: TESTING, external: true }));
      onResolve({ filter: /^modloom\/games\// }, ({ path }) =>
        game && path === `modloom/games/${game.id}` ? { path: game.rules } : undefined,
      );
      onResolve({ filter: /^(vitest|@jest\/globals)$/ }, ({ path }) => ({
        errors: [{ text: `it is written for ${path}. Run it with that, or import "node:test" and "node:assert".` }],
      }));
    },
  };
}
