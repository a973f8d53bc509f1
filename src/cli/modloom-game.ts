import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProblemError } from '../kernel/problem.js';
import { findGame, type GameFolder } from '../runtime/node/games.js';

/** A finished game may have a `game.json` of its own, so a folder with a page in it is never taken for one of ours. */
export function modloomGame(nameOrPath: string): GameFolder | undefined {
  try {
    const game = findGame(nameOrPath);
    return existsSync(join(game.folder, 'index.html')) ? undefined : game;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
