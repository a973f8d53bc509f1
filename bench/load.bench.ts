import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Kernel } from '../src/kernel/kernel.js';
import { prepareMods } from '../src/loader/node/index.js';
import { lockDown } from '../src/runtime/sandbox.js';
import { atMost, race } from './measure.js';
import { sandboxedKernel, temporaryFolder, writeMods } from './mods.js';

const cacheDir = temporaryFolder();
const [few, many] = [writeMods(500), writeMods(5000)];
for (const folder of [few, many]) await prepareMods([folder], { cacheDir });
lockDown();

/** Finds, reads, checks, orders, fetches from the cache, evaluates and sets up. */
async function load(folder: string): Promise<Kernel> {
  const { bundles, problems } = await prepareMods([folder], { cacheDir });
  const kernel = sandboxedKernel();
  const failures = await kernel.load(bundles);
  if (problems.length + failures.length > 0) throw new Error('Not every mod was loaded.');
  return kernel;
}

function floor(folder: string): unknown[] {
  return readdirSync(folder).map((name) => {
    const { main } = JSON.parse(readFileSync(join(folder, name, 'mod.json'), 'utf8'));
    const module = { exports: {} };
    new Compartment().evaluate(`(module) => {${readFileSync(join(folder, name, main), 'utf8')}}`)(module);
    return module.exports;
  });
}

async function megabytesKept(folder: string): Promise<number> {
  const heap = (): number => {
    globalThis.gc?.();
    return process.memoryUsage().heapUsed;
  };
  const before = heap();
  const kernel = await load(folder);
  const kept = heap() - before;
  return kernel.bundles.length > 0 ? kept / 2 ** 20 : 0;
}

const small = await race(
  { ours: () => load(few), baseline: () => floor(few) },
  { collect: true, warmUp: 5, rounds: 21 },
);
atMost(3, '500 cached mods load, against reading and evaluating their files', { ...small, unit: 'ms' });

const large = await race(
  { ours: () => load(many), baseline: () => load(few) },
  { collect: true, warmUp: 1, rounds: 7 },
);
atMost(12, 'time to load 5,000 mods, against 500', { ...large, unit: 'ms' });
atMost(12, 'memory for 5,000 mods, against 500', {
  baseline: await megabytesKept(few),
  ours: await megabytesKept(many),
  unit: 'MB',
});
