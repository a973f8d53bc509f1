import { defineConfig } from 'vitest/config';

const ALL = ['{src,games,examples,test,bench}/**/*.test.{ts,tsx}'];
/** Each needs a process of its own. */
const ISOLATED = [
  // These replace modules with `vi.mock`.
  'src/store/killing.test.ts',
  'src/store/library/node/folder-vault.test.ts',
  'src/store/lock.test.ts',
  'test/installing.test.ts',
  // This loads SES, which on Node 20 makes every buffer say that it is not detached, and so misleads WebAssembly's glue.
  'src/loader/node/compile.test.ts',
];

export default defineConfig({
  ssr: { resolve: { conditions: ['modloom-source', 'module', 'node'] } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    projects: [
      // Loading the sources once for each process, and not for each file, saves minutes.
      {
        extends: true,
        test: { name: 'shared', include: ALL, exclude: [...ISOLATED, '**/node_modules'], isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
    // The sandbox and the CLI are started from dist/, as users start them.
    globalSetup: 'scripts/build.js',
    // The tests stay on loopback, and reading certificates would double each of their hundreds of starts of Node.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
