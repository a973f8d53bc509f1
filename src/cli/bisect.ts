import { type Bisected, bisect } from '../bots/playtest/bisect.js';
import { counted } from '../kernel/counted.js';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { compileRules } from '../runtime/node/games.js';
import { SandboxRunner } from '../runtime/node/sandbox-runner.js';
import { readRunFile } from '../runtime/node/saves.js';
import { harmless, printJson, printProblems } from './print.js';
import { gameOf } from './replay.js';

/** `modloom bisect REPLAY`. Returns the exit status. */
export async function bisectFile(path: string, options: { game?: string; json?: boolean }): Promise<number> {
  let found: Bisected | undefined;
  let problems: Problem[] = [];
  try {
    found = await search(path, options.game);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    problems = error.problems;
  }

  if (options.json) {
    const { mods = [], ...fault } = found ?? {};
    printJson({ mods: mods.map(({ id }) => id), fault: found ? { mod: null, ...fault } : null, problems });
  } else if (found) {
    const { mods, message, fix } = found;
    console.log(harmless(message));
    if (fix) console.log(`  Fix: ${fix}`);
    if (mods.length > 0) console.log(`The smallest set that shows it has ${counted(mods.length, 'mod')}:`);
    for (const { id, name, version } of mods) console.log(harmless(`  ${name} ${version} (${id})`));
  } else if (problems.length > 0) printProblems(problems);
  else console.log('The replay shows no fault, so there is nothing to look for.');
  return problems.length > 0 ? 2 : Number(found !== undefined);
}

async function search(path: string, gamePath: string | undefined): Promise<Bisected | undefined> {
  const read = await readRunFile(path);
  if (!read.ok) throw new ProblemError(...read.problems);
  const game = gameOf(read.value, gamePath);
  const runner = new SandboxRunner({ id: game.id, code: await compileRules(game) });
  try {
    return await bisect(read.value, runner);
  } finally {
    await runner.close();
  }
}
