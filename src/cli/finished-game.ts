import type { Container } from '../patch/container.js';
import { openContainer } from '../patch/containers/index.js';
import { chooseGame } from './games.js';
import { checkOptions } from './serving.js';
import { understand } from './wrong-call.js';

/** Opens the finished game that a command names for as long as `use` takes. A wrong call gives the exit status 2. */
export async function withFinishedGame(
  nameOrPath: string | undefined,
  options: { mods?: string },
  use: (game: Container) => Promise<number>,
): Promise<number> {
  checkOptions(options);
  const game = await understand(async () => openContainer(await chooseGame(nameOrPath)));
  try {
    return await use(game);
  } finally {
    await game.close();
  }
}
