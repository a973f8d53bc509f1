import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { clamp } from 'es-toolkit';
import { localExecutor } from '../bots/playtest/local-executor.js';
import { planPlaytest } from '../bots/playtest/plan.js';
import { playtest } from '../bots/playtest/playtest.js';
import { type Balance, balanceOf } from '../bots/playtest/report/balance.js';
import { htmlOf } from '../bots/playtest/report/html.js';
import type { Executor, PlaytestOptions, Progress, Report } from '../bots/playtest/types.js';
import { resumable } from '../bots/queue/resumable.js';
import { mistake, ProblemError } from '../kernel/problem.js';
import { findGame } from '../runtime/node/games.js';
import { replaceFile } from '../runtime/node/replace-file.js';
import { printReport, progressText } from './playtest-summary.js';
import { printJson, printProblems } from './print.js';
import { progressBar } from './progress-bar.js';

export interface PlaytestCommandOptions {
  mods?: string;
  runs: number;
  pairs?: number;
  balance: boolean;
  seed: string;
  bot: string;
  workers?: number;
  redis?: string;
  out: string;
  json?: boolean;
}

/** `modloom playtest GAME`. Returns the exit status. */
export async function playtestMods(name: string, options: PlaytestCommandOptions): Promise<number> {
  try {
    const report = await carryOut(await prepare(name, options), options);
    return report.faults.length > 0 ? 1 : 0;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    if (options.json) printJson({ runs: 0, actions: 0, seconds: 0, faults: [], problems: error.problems });
    else printProblems(error.problems);
    return 2;
  }
}

async function prepare(name: string, options: PlaytestCommandOptions): Promise<PlaytestOptions> {
  const { runs, balance, pairs = clamp(Math.ceil(runs / 10), 8, 16) } = options;
  const game = findGame(name);
  const planned = await planPlaytest(game, options);
  const out = resolve(options.out);
  await mkdir(out, { recursive: true }).catch(({ code }: NodeJS.ErrnoException) => {
    const message = `The folder ${out} cannot be made (${code}).`;
    throw mistake('bad-option', message, 'Choose another with --out.');
  });
  const gamePath = resolve(name).startsWith(game.folder) ? game.folder : undefined;
  return { ...planned, runs, pairs: balance ? pairs : 0, out, gamePath };
}

async function carryOut(test: PlaytestOptions, options: PlaytestCommandOptions): Promise<Report<Balance>> {
  const bar = progressBar();
  const say = (text: string): void => {
    bar.clear();
    process.stderr.write(`${text}\n`);
  };
  const executor = resumable(await executorFor(options, say), test.out, () =>
    say('Going on with a playtest that was interrupted.'),
  );
  const show = (progress: Progress): void => bar.show(progressText(progress), progress.done / progress.total);
  const findings = await playtest(test, executor, show).finally(() => {
    bar.clear();
    return executor.close();
  });
  const report = { ...findings, balance: balanceOf(findings.pairs) };
  const page = join(test.out, 'report.html');
  await replaceFile(page, htmlOf(report));
  executor.finish();
  if (options.json) printJson(report);
  else printReport(report, page);
  return report;
}

async function executorFor({ redis, workers }: PlaytestCommandOptions, say: (text: string) => void): Promise<Executor> {
  if (redis === undefined) return localExecutor(workers ?? availableParallelism());
  const { queueExecutor } = await import('../bots/queue/queue-executor.js');
  return queueExecutor(redis, (address) => say(`Waiting for a worker. Start one: modloom worker --redis ${address}`));
}
