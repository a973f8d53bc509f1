import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const ROOT = fileURLToPath(new URL('.', import.meta.url));
const ALL = ['{src,games,examples,test,bench}/**/*.test.{ts,tsx}'];
/** Each needs a process of its own. They run from the sources, where Vite can replace a module. */
const ISOLATED = [
  // These replace modules with `vi.mock`.
  'src/store/killing.test.ts',
  'src/store/library/node/folder-vault.test.ts',
  'src/store/lock.test.ts',
  'test/installing.test.ts',
  // This loads SES, which on Node 20 makes every buffer say that it is not detached, and so misleads WebAssembly's glue.
  'src/loader/node/compile.test.ts',
];

/**
 * Gives tests the build of each source that they import, which Node loads as it does for users, and far sooner than
 * Vite transforms it. A failure's stack therefore has the lines of dist/.
 * @type {import('vitest/config').Plugin}
 */
const fromBuild = {
  name: 'from-build',
  enforce: 'pre',
  resolveId(path, importer) {
    if (!importer || !/^\..*\.js$/.test(path)) return undefined;
    const built = join(ROOT, 'dist', relative(ROOT, resolve(dirname(importer), path)));
    return existsSync(built) ? this.resolve(built) : undefined;
  },
};

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    projects: [
      // Loading the sources once for each process, and not for each file, saves minutes.
      {
        extends: true,
        plugins: [fromBuild],
        test: {
          name: 'shared',
          include: ALL,
          exclude: [...ISOLATED, '**/node_modules'],
          isolate: false,
          server: { deps: { external: [/\/dist\/(src|games|bench)\//] } },
        },
      },
      {
        extends: true,
        ssr: { resolve: { conditions: ['modloom-source', 'module', 'node'] } },
        test: { name: 'isolated', include: ISOLATED },
      },
    ],
    // The sandbox and the CLI are started from dist/, as users start them.
    globalSetup: 'scripts/build.js',
    // The tests stay on loopback, and reading certificates would double each of their hundreds of starts of Node.
    // esbuild, which is written in Go, collects its garbage less often.
    env: { NODE_EXTRA_CA_CERTS: '', GOGC: '400' },
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    // Every core is busy, so V8's own threads cost more than they give.
    execArgv: ['--no-turbo-inlining', '--single-threaded-gc'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
