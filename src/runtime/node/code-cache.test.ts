import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { runWithCodeCache } from './code-cache.js';

afterEach(() => vi.useRealTimers());

test('a bundle runs as it is now, whatever bytecode lies beside it', () => {
  vi.useFakeTimers();
  const folder = scratch({ 'bundle.cjs': 'module.exports = 10 + 1;' });
  const file = join(folder, 'bundle.cjs');
  function run() {
    const exports = runWithCodeCache(file);
    vi.runAllTimers();
    return exports;
  }
  expect([run(), run()]).toEqual([11, 11]);

  writeFileSync(file, 'module.exports = 10 + 2;');
  expect(run()).toBe(12);

  const [bytecode] = readdirSync(folder).filter((name) => name.endsWith('.bytecode'));
  writeFileSync(join(folder, bytecode), 'damaged');
  expect(run()).toBe(12);
});
