import { basename, dirname, resolve } from 'node:path';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import type { Container } from '../container.js';
import { openContainer } from '../containers/index.js';
import { steamHomes, thisComputer } from './homes.js';
import { findInstalls, type Install, installsNamed } from './installs.js';

/** A game on this computer, and whether modloom can mod it. */
export type FoundGame = Omit<Install, 'appId'> & { appId?: string } & (
    | ({ moddable: true } & Pick<Container, 'platform' | 'inside'>)
    | { moddable: false; reason: string }
  );

export interface Search {
  games: FoundGame[];
  /** Of every install, whether it was asked for or not. */
  names: string[];
  problems: Problem[];
}

/** Steam's games, or those with this name. `path` is a Steam folder, a library or one game, to look at instead. */
export async function findGames(name?: string, path?: string): Promise<Search> {
  const place = path === undefined ? undefined : resolve(path);
  const homes = place ? [/^steamapps$/i.test(basename(place)) ? dirname(place) : place] : steamHomes(thisComputer());
  const { libraries, installs, problems } = findInstalls(homes);
  if (place && libraries.length === 0) {
    const game = await openContainer(place);
    await game.close();
    const { platform, inside } = game;
    return { games: [{ name: game.name, path: place, moddable: true, platform, inside }], names: [], problems };
  }
  const games: FoundGame[] = [];
  for (const install of name === undefined ? installs : installsNamed(installs, name))
    games.push(await inspect(install));
  return { games, names: installs.map((install) => install.name), problems };
}

async function inspect(install: Install): Promise<FoundGame> {
  const native: FoundGame = { ...install, moddable: false, reason: 'It is not a web, Electron, NW.js or LÖVE game.' };
  try {
    const { platform, inside, entry = '', close } = await openContainer(install.path);
    await close();
    // Many a native game comes with some page of notes.
    const notes = platform === 'web' && (!/^index\./i.test(entry) || /doc|manual|help/i.test(inside ?? ''));
    return notes ? native : { ...install, moddable: true, platform, inside };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return error.problems[0]?.code === 'not-a-game' ? native : { ...install, moddable: false, reason: error.message };
  }
}
