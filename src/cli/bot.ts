import { prepareKit } from '../bots/headless.js';
import { compileBot } from '../bots/play/bot-file.js';
import { playRuns, type RunResult, type RunsOptions } from '../bots/play/runs.js';
import { counted } from '../kernel/counted.js';
import type { Json } from '../kernel/data.js';
import { mistake, type Problem, ProblemError } from '../kernel/problem.js';
import { findGame } from '../runtime/node/games.js';
import { randomSeed } from '../runtime/seed.js';
import { harmless, paint, printJson, printProblems } from './print.js';
import { checkOptions } from './serving.js';

export interface BotOptions {
  bot?: string;
  mods?: string;
  runs: number;
  seed?: string;
  options?: string;
  connect?: string;
  instances: number;
  out?: string;
  json?: boolean;
}

const COLOURS = { won: 'green', lost: 'dim', unfinished: 'yellow', failed: 'red' } as const;

/** `modloom bot`: has a bot play runs, here or on served games. Returns the exit status. */
export async function bot(name: string, options: BotOptions): Promise<number> {
  const started = performance.now();
  const problems: Problem[] = [];
  const problem = (found: Problem): void => {
    if (problems.some(({ message }) => message === found.message)) return;
    problems.push(found);
    if (!options.json) printProblems([found]);
  };
  let plan: RunsOptions | undefined;
  let results: RunResult[] = [];
  try {
    plan = await planOf(name, options);
    plan.kit.problems.forEach(problem);
    results = await playRuns({ ...plan, problem, ...(!options.json && { finished: printRun }) });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    error.problems.forEach(problem);
  }

  const runs = results.length;
  const won = results.filter(({ outcome }) => outcome === 'won').length;
  const moves = results.reduce((sum, run) => sum + run.moves, 0);
  const seconds = Math.round((performance.now() - started) / 100) / 10;
  if (options.json) printJson({ runs, won, moves, seconds, results, problems });
  else if (runs > 0) {
    const rate = `${Math.round((won / runs) * 100)}%`;
    console.log(`Won ${won} of ${counted(runs, 'run')} (${rate}), with ${counted(moves, 'move')} in ${seconds} s.`);
    if (options.out) console.log(`Logs and replays are in ${harmless(options.out)}`);
  }
  if (!plan) return 2;
  return [...problems, ...results.flatMap((run) => run.problems)].some(({ severity }) => severity === 'error') ? 1 : 0;
}

async function planOf(name: string, options: BotOptions): Promise<RunsOptions> {
  checkOptions(options);
  const game = findGame(name);
  const { mods, connect, runs, instances, out, seed = randomSeed(), bot: file = game.bot ?? 'random' } = options;
  if (connect !== undefined && mods !== undefined) {
    throw wrong('With --connect, the mods are those of the server.', 'Give --mods to "modloom play" instead.');
  }
  return {
    seeds: Array.from({ length: runs }, (_, index) => (index === 0 ? seed : `${seed}-${index + 1}`)),
    options: options.options === undefined ? undefined : jsonOf(options.options),
    instances: connect === undefined ? instances : addressesOf(connect, instances),
    bot: file === 'random' ? undefined : await compileBot(file),
    kit: await prepareKit(game, mods === undefined ? [] : [mods]),
    out,
  };
}

function jsonOf(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    throw wrong('--options is not valid JSON.', `Write it like '{"name":"value"}', in quotes that your shell keeps.`);
  }
}

function addressesOf(connect: string, count: number): string[] {
  const text = /^\d+$/.test(connect) ? `http://127.0.0.1:${connect}` : connect;
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  const first = Number(url?.port || (url?.protocol === 'https:' ? 443 : 80));
  if (!url || first === 0 || first + count > 65_536) {
    throw wrong(`"${connect}" is not a port or an address to connect to.`, 'Give one like 12346 or http://host:12346.');
  }
  return Array.from({ length: count }, (_, index) => Object.assign(url, { port: String(first + index) }).href);
}

function printRun({ seed, outcome, moves, problems }: RunResult): void {
  console.log(`${harmless(seed).padEnd(12)} ${paint(COLOURS[outcome], outcome)} after ${counted(moves, 'move')}`);
  printProblems(problems);
}

function wrong(message: string, fix: string): ProblemError {
  return mistake('bad-option', message, fix);
}
