import { ProblemError } from '../kernel/problem.js';
import type { Container } from '../patch/container.js';
import { openContainer } from '../patch/containers/index.js';
import { chooseGame } from './games.js';
import { printProblems } from './print.js';
import { checkOptions } from './serving.js';

/** Opens the finished game that a command names for as long as `use` takes. A wrong call gives the exit status 2. */
export async function withFinishedGame(
  nameOrPath: string | undefined,
  options: { mods?: string },
  use: (game: Container) => Promise<number>,
): Promise<number> {
  let game: Container;
  try {
    checkOptions(options);
    game = await openContainer(await chooseGame(nameOrPath));
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    printProblems(error.problems);
    return 2;
  }
  try {
    return await use(game);
  } finally {
    await game.close();
  }
}
