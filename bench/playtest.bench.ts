import { execFileSync } from 'node:child_process';
import { sumBy } from 'es-toolkit';
import { localExecutor } from '../src/bots/playtest/local-executor.js';
import { planPlaytest } from '../src/bots/playtest/plan.js';
import { playtest } from '../src/bots/playtest/playtest.js';
import type { Executor, Plan } from '../src/bots/playtest/types.js';
import { findGame } from '../src/runtime/node/games.js';
import { atLeast, atMost, race } from './measure.js';
import { temporaryFolder } from './mods.js';
import { writePig } from './pig.js';

const out = temporaryFolder();

await compareWorkers();
if (process.platform === 'win32') console.error('Memory is left out: it is read with ps.');
else await compareMemory();

async function compareMemory(): Promise<void> {
  const plan = await planOfPig(1);
  const peakOf = async (runs: number): Promise<number> => {
    const executor = localExecutor(2);
    let peak = 0;
    const sampler = setInterval(() => {
      peak = Math.max(peak, megabytesInUse());
    }, 200);
    await play(plan, runs, executor).finally(() => clearInterval(sampler));
    peak = Math.max(peak, megabytesInUse());
    await executor.close();
    return peak;
  };
  atMost(1.2, 'peak memory of 100,000 playtest runs, against 10,000', {
    baseline: await peakOf(10_000),
    ours: await peakOf(100_000),
    unit: 'MB',
  });
}

/** The resident memory of this process and its children, among which are the sandboxes. */
function megabytesInUse(): number {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const processes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const ours = processes.filter(([pid, parent]) => pid === process.pid || parent === process.pid);
  return sumBy(ours, ([, , kilobytes = 0]) => kilobytes / 1024);
}

async function compareWorkers(): Promise<void> {
  const runs = 800;
  const plan = await planOfPig(1000);
  const [one, two] = [localExecutor(1), localExecutor(2)];
  const times = await race(
    { one: () => play(plan, runs, one), two: () => play(plan, runs, two) },
    { warmUp: 1, rounds: 2 },
  );
  await Promise.all([one.close(), two.close()]);
  atLeast(1.7, 'a playtest on two workers, against one', {
    ours: (runs / times.two) * 1000,
    baseline: (runs / times.one) * 1000,
    unit: 'runs/s',
  });
}

async function planOfPig(goal: number): Promise<Plan> {
  return (await planPlaytest(findGame(writePig(goal)), { seed: 'BENCH' })).plan;
}

async function play(plan: Plan, runs: number, executor: Executor): Promise<void> {
  const findings = await playtest({ plan, runs, pairs: 0, out }, executor);
  if (findings.won !== runs) throw new Error(findings.faults[0]?.message ?? 'Not every run was played to its end.');
}
