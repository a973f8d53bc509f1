import { defineConfig } from 'vitest/config';

const ALL = ['{src,games,examples,test,bench}/**/*.test.{ts,tsx}'];
/** These replace modules with `vi.mock`, which needs a process that has not loaded them yet. */
const MOCKING = [
  'src/store/killing.test.ts',
  'src/store/library/node/folder-vault.test.ts',
  'src/store/lock.test.ts',
  'test/installing.test.ts',
];

/** Slow tours through a browser or the command line. `npm test` leaves them to `npm run test:tours`. */
const TOURS = [
  'src/cli/bot.test.ts',
  'test/mishaps.test.ts',
  'test/online-page.test.ts',
  'test/playfield.test.ts',
  'test/poker-live-values.test.ts',
  'test/poker-page-runs.test.ts',
  'test/web/connect.test.ts',
];

export default defineConfig({
  ssr: { resolve: { conditions: ['modloom-source', 'module', 'node'] } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    projects: [
      // Loading the sources once for each process, and not for each file, saves minutes.
      {
        extends: true,
        test: { name: 'shared', include: ALL, exclude: [...MOCKING, ...TOURS, '**/node_modules'], isolate: false },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
      { extends: true, test: { name: 'tours', include: TOURS, isolate: false } },
    ],
    // The sandbox and the CLI are started from dist/, as users start them.
    globalSetup: 'scripts/build.js',
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
