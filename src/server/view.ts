import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { BuildFailure, BuildOptions } from 'esbuild';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { MEDIA_ENDINGS } from '../loader/media-types.js';
import { cachedBuild, inputsOf } from '../loader/node/build-cache.js';
import { cacheFor } from '../loader/node/cache.js';
import { PACKAGE_ROOT } from '../loader/node/package-root.js';
import { type GameFolder, resolution } from '../runtime/node/games.js';

const PLAIN_VIEW = join(PACKAGE_ROOT, 'src', 'server', 'plain-view', 'main.tsx');

/** Whose page it is, and where its source lies. */
export type ViewSource = Pick<GameFolder, 'name' | 'folder' | 'view'>;

/** A game's page, bundled. */
export interface BuiltView {
  /** `view.js`, `view.css` when it has styles, and the media and scripts that they import. */
  files: Map<string, Uint8Array>;
  /** Whether a source has changed since. */
  isStale(): boolean;
}

interface ViewOptions {
  publicPath?: string;
  minify?: boolean;
  mapped?: boolean;
  cacheDir?: string;
}

/** Bundles a game's view, or the plain one for a game that has none. Throws a `ProblemError` when it does not compile. */
export async function buildView(
  game: ViewSource,
  { publicPath = '/page', minify = false, mapped = false, cacheDir }: ViewOptions = {},
): Promise<BuiltView> {
  const started = Date.now();
  // The plain view is the same for every game, so it is built and kept once.
  const folder = game.view === undefined ? dirname(PLAIN_VIEW) : game.folder;
  try {
    const options: BuildOptions = {
      ...resolution,
      entryPoints: { view: game.view ?? PLAIN_VIEW },
      absWorkingDir: folder,
      outdir: 'page',
      publicPath,
      minify,
      sourcemap: mapped && 'external',
      sourcesContent: false,
      write: false,
      metafile: true,
      bundle: true,
      splitting: game.view === undefined,
      format: 'esm',
      platform: 'browser',
      target: 'es2022',
      jsx: 'automatic',
      jsxImportSource: 'preact',
      loader: Object.fromEntries(MEDIA_ENDINGS.map((ending) => [ending, 'file'])),
      logLevel: 'silent',
    };
    const { value: files, inputs } = await cachedBuild(cacheFor(folder, cacheDir), options, async () => {
      const { outputFiles = [], metafile } = await (await import('esbuild')).build(options);
      const value = new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
      return { value, inputs: inputsOf(metafile, folder) };
    });
    return {
      files,
      isStale: () => inputs.some((path) => (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > started),
    };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const problems = errors.slice(0, 5).map(
      ({ text, location }): Problem => ({
        code: 'view-broken',
        severity: 'error',
        message: `The page of ${game.name} does not compile: ${text}`,
        ...(location && {
          file: resolve(folder, location.file),
          line: location.line,
          column: location.column + 1,
        }),
      }),
    );
    throw new ProblemError(...problems);
  }
}
