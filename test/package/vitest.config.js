import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because these checks need the npm registry.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    testTimeout: 240_000,
    hookTimeout: 600_000,
    maxConcurrency: 2,
    // esbuild and tsc, which are written in Go, collect their garbage less often.
    env: { GOGC: '400' },
  },
});
