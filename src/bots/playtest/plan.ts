import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { isRecord } from '../../kernel/data.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { prepareMods } from '../../loader/node/index.js';
import { evaluateModule } from '../../runtime/game-code.js';
import { compileGame, compileRules, type GameFolder } from '../../runtime/node/games.js';
import { brokenBot } from './audition.js';
import type { Plan } from './types.js';

export interface PlanOptions {
  /** A mod or a folder of mods. The default is those that come with the game. */
  mods?: string | undefined;
  /** The path of a bot's module, `game` for the game's own, or `random`, which is the default. */
  bot?: string | undefined;
  seed: string;
}

/** Compiles all that a playtest needs. What is wrong with the mods is returned, and anything else is thrown. */
export async function planPlaytest(
  game: GameFolder,
  { mods = game.mods, bot, seed }: PlanOptions,
): Promise<{ plan: Plan; problems: Problem[] }> {
  if (mods !== undefined && !existsSync(mods)) {
    throw new ProblemError({
      code: 'no-mods',
      severity: 'error',
      message: `There is no mod or folder of mods at ${mods}.`,
    });
  }
  const [{ code, base }, { bundles, problems }, botCode] = await Promise.all([
    compileGame(game),
    prepareMods(mods === undefined ? [] : [mods], { game }),
    compileBot(game, bot),
  ]);
  const { id, name, version } = game;
  const plan = {
    game: { id, name, version, code },
    bot: botCode,
    bundles: base ? [base, ...bundles] : bundles,
    inputs: {},
    seed,
  };
  return { plan, problems };
}

/** Gives nothing for the random bot. */
export async function compileBot(game: GameFolder, bot = 'random'): Promise<string | undefined> {
  if (bot === 'random') return undefined;
  const path = bot === 'game' ? game.bot : resolve(bot);
  if (path !== undefined && existsSync(path)) {
    const code = await compileRules({ ...game, folder: '.', name: 'The bot', rules: path }).catch(explainImports);
    assertBot(code);
    return code;
  }
  throw new ProblemError({
    code: 'unknown-bot',
    severity: 'error',
    message: bot === 'game' ? `${game.name} has no bot of its own.` : `There is no bot at ${bot}.`,
    fix: `Give the path of a bot's file, "game" or "random".`,
  });
}

function explainImports(error: unknown): never {
  if (!(error instanceof ProblemError)) throw error;
  const [first] = error.problems;
  if (!first?.message.includes('"node:')) throw error;
  throw new ProblemError({ ...first, fix: "A playtest's bot cannot import Node's own modules: leave that part out." });
}

function assertBot(code: string): void {
  let exported: unknown;
  try {
    exported = evaluateModule(code).default;
  } catch (error) {
    throw brokenBot(`it threw ${String(error)} as it loaded`);
  }
  if (!isRecord(exported)) throw brokenBot('its default export must be defineBot({ … })');
}
