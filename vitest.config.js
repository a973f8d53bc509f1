import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['modloom-source', 'module', 'node'] } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    include: ['{src,games,examples,test,bench}/**/*.test.{ts,tsx}'],
    // The sandbox and the CLI are started from dist/, as users start them.
    globalSetup: 'scripts/build.js',
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
