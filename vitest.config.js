import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const ALL = ['{src,games,examples,test,bench}/**/*.test.{ts,tsx}'];
/** These replace modules with `vi.mock`, which needs a process that has not loaded them yet. */
const MOCKING = [
  'src/store/killing.test.ts',
  'src/store/library/node/folder-vault.test.ts',
  'src/store/lock.test.ts',
  'test/installing.test.ts',
];

export default defineConfig({
  ssr: { resolve: { conditions: ['modloom-source', 'module', 'node'] } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    projects: [
      // Loading the sources once for each process, and not for each file, saves minutes.
      {
        extends: true,
        test: { name: 'shared', include: ALL, exclude: [...MOCKING, '**/node_modules'], isolate: false },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
    // The sandbox and the CLI are started from dist/, as users start them.
    globalSetup: 'scripts/build.js',
    // Many tests wait on a server or a browser, so the cores are kept busy only with more workers than cores.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
