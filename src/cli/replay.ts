import { existsSync } from 'node:fs';
import { bisect } from '../bots/playtest/bisect.js';
import { counted } from '../kernel/counted.js';
import { mistake, type Problem, ProblemError } from '../kernel/problem.js';
import { compileRules, findGame, type GameFolder } from '../runtime/node/games.js';
import { SandboxRunner } from '../runtime/node/sandbox-runner.js';
import { readRunFile } from '../runtime/node/saves.js';
import { isMove } from '../runtime/record.js';
import { type Replayed, replay } from '../runtime/replay.js';
import type { RunFile } from '../runtime/run-file.js';
import { harmless, paint, printJson, printProblems } from './print.js';

/** `modloom replay FILE`. Returns the exit status. */
export async function replayFile(path: string, options: { game?: string; json?: boolean }): Promise<number> {
  const read = await readRunFile(path);
  const file = read.ok ? read.value : undefined;
  const { screen, logs, problems } = read.ok ? await playAgain(read.value, options.game) : failure(read.problems);
  const exact = !problems.some(({ severity }) => severity === 'error');
  const moves = file?.log.filter(isMove).length ?? 0;

  if (options.json) {
    const { game, mods, world } = file ?? {};
    printJson({ exact, game, seed: world?.seed, mods, moves, outcome: screen?.outcome, view: screen?.view, problems });
  } else {
    for (const { mod, text } of logs) console.log(`${paint('dim', `[${harmless(mod)}]`)} ${harmless(text)}`);
    printProblems(problems);
    if (file && exact) {
      const mods = file.mods.filter(({ id }) => id !== 'base').map(({ name, version }) => `${name} ${version}`);
      const run = `${counted(moves, 'move')} of ${file.game.id}, seed ${file.world.seed}, with ${mods.join(', ') || 'no mods'}`;
      console.log(
        harmless(`Replayed ${run}. It ends exactly as saved${screen?.outcome ? `: ${screen.outcome}` : ''}.`),
      );
    }
  }
  if (exact) return 0;
  return existsSync(path) ? 1 : 2;
}

async function playAgain(file: RunFile, gamePath: string | undefined): Promise<Replayed> {
  let runner: SandboxRunner | undefined;
  try {
    const game = gameOf(file, gamePath);
    runner = new SandboxRunner({ id: game.id, code: await compileRules(game) });
    const replayed = await replay(file, runner);
    // The rules may have failed on a state that a mod had broken.
    const found = replayed.problems[0]?.code === 'game-fault' ? await bisect(file, runner) : undefined;
    if (found?.mod) {
      replayed.problems = [{ code: 'mod-broke-state', severity: 'error', mod: found.mod, message: found.message }];
    }
    if (game.version !== file.game.version) {
      const message = `The run was played on version ${file.game.version} of the game, and this is ${game.version}.`;
      replayed.problems.push({ code: 'save-game-version', severity: 'warning', message });
    }
    return replayed;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return failure(error.problems);
  } finally {
    await runner?.close();
  }
}

/** The game that a save was made with. Throws a `ProblemError` when it is not there. */
export function gameOf(file: RunFile, gamePath: string | undefined): GameFolder {
  try {
    // The save's id is a name and never a path: a file must not choose code that runs outside a compartment.
    const game = findGame(gamePath ?? file.game.id, { builtInOnly: gamePath === undefined });
    if (game.id === file.game.id) return game;
    const message = `The save is of the game "${file.game.id}", not of "${game.id}".`;
    throw mistake('other-game', message);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const fix = "Give the game's folder with --game.";
    throw new ProblemError(
      ...error.problems.map((problem) => (problem.code === 'unknown-game' ? { ...problem, fix } : problem)),
    );
  }
}

function failure(problems: Problem[]): Replayed {
  return { logs: [], problems };
}
