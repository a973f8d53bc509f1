import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bundle } from '../src/kernel/bundle.js';
import type { Kernel } from '../src/kernel/kernel.js';
import { prepareMods } from '../src/loader/node/index.js';
import { lockDown } from '../src/runtime/sandbox.js';
import { atMost, race } from './measure.js';
import { sandboxedKernel, temporaryFolder, writeMods } from './mods.js';

const cacheDir = temporaryFolder();
const [few, many] = [writeMods(500), writeMods(5000)];

/** Finds, reads, checks and orders the mods, and fetches their code from the cache. */
async function read(folder: string): Promise<Bundle[]> {
  const { bundles, problems } = await prepareMods([folder], { cacheDir });
  if (problems.length > 0) throw new Error(problems[0]?.message);
  return bundles;
}

/** Evaluates them and sets them up. */
async function run(bundles: Bundle[]): Promise<Kernel> {
  const kernel = sandboxedKernel();
  if ((await kernel.load(bundles)).length > 0) throw new Error('Not every mod was loaded.');
  return kernel;
}

function readBare(folder: string): string[] {
  return readdirSync(folder).map((name) => {
    const { main } = JSON.parse(readFileSync(join(folder, name, 'mod.json'), 'utf8'));
    return readFileSync(join(folder, name, main), 'utf8');
  });
}

function runBare(scripts: string[]): unknown[] {
  return scripts.map((script) => {
    const module = { exports: {} };
    new Compartment().evaluate(`(module) => {${script}}`)(module);
    return module.exports;
  });
}

async function megabytesKept(folder: string): Promise<number> {
  const heap = (): number => {
    globalThis.gc?.();
    return process.memoryUsage().heapUsed;
  };
  const before = heap();
  const kernel = await run(await read(folder));
  const kept = heap() - before;
  return kernel.bundles.length > 0 ? kept / 2 ** 20 : 0;
}

// As in play, files are read outside the lockdown and code is run inside it.
const [fewBundles, manyBundles, scripts] = [await read(few), await read(many), readBare(few)];
const pace = { collect: true, warmUp: 1, rounds: 7 };
const reading = await race({ many: () => read(many), few: () => read(few), bare: () => readBare(few) }, pace);
lockDown();
const running = await race(
  { many: () => run(manyBundles), few: () => run(fewBundles), bare: () => runBare(scripts) },
  pace,
);
const total = (task: keyof typeof reading): number => reading[task] + running[task];

atMost(3, '500 cached mods load, against reading and evaluating their files', {
  ours: total('few'),
  baseline: total('bare'),
  unit: 'ms',
});
atMost(12, 'time to load 5,000 mods, against 500', { ours: total('many'), baseline: total('few'), unit: 'ms' });
atMost(12, 'memory for 5,000 mods, against 500', {
  baseline: await megabytesKept(few),
  ours: await megabytesKept(many),
  unit: 'MB',
});
