import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { compileCached, runWithCodeCache } from './code-cache.js';

beforeEach(() => {
  vi.useFakeTimers();
  // Or the bytecode would be saved again when the tests end, in a folder that is gone by then.
  vi.spyOn(process, 'once').mockReturnThis();
});
afterEach(() => vi.useRealTimers().restoreAllMocks());

test('no bytecode is made where it cannot be kept', () => {
  const folder = scratch({ taken: '' });
  expect(compileCached('', Buffer.from('return 1;'), 'a.js', join(folder, 'taken', 'a'))()).toBe(1);
  expect(vi.getTimerCount()).toBe(0);
  expect(process.once).not.toHaveBeenCalled();
});

test('a bundle runs as it is now, whatever bytecode lies beside it', () => {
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
