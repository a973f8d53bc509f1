import type { Problem } from '../kernel/problem.js';
import type { Container } from '../patch/container.js';
import { finishedGameId } from '../patch/modding.js';
import { launchFinished } from '../patch/run/launch.js';
import { dataFolderOf } from '../store/data-folder.js';
import { withFinishedGame } from './finished-game.js';
import { TerminalJournal } from './journal.js';
import { printProblems } from './print.js';
import { type BannerRow, modsRow, type ServingOptions, showUntilStopped } from './serving.js';
import { askTrust } from './trust.js';

export interface RunOptions extends ServingOptions {
  trust?: string[];
}

const APPLY = 'modloom apply PATH --out COPY';

/** `modloom run`: serves a finished game with mods until it is told to stop. Returns the exit status. */
export async function run(nameOrPath: string | undefined, options: RunOptions): Promise<number> {
  return withFinishedGame(nameOrPath, options, async (game) => {
    const misfit = misfitOf(game);
    if (misfit) printProblems([misfit]);
    if (misfit?.severity === 'error') return 2;
    await serve(game, options);
    return 0;
  });
}

async function serve(game: Container, options: RunOptions): Promise<void> {
  const data = dataFolderOf(finishedGameId(game), options.data);
  const journal = new TerminalJournal(data.log);
  try {
    const { url, menuUrl, modFolder, catalogue, close } = await launchFinished({
      ...options,
      game,
      data,
      journal,
      askTrust: (mods, grants) => askTrust(mods, game, grants, options.trust),
    });
    const rows: BannerRow[] = [modsRow(modFolder, catalogue), ['Menu', menuUrl, 'or press F1 in the game']];
    await showUntilStopped({ name: game.name, url, rows, quitting: 'quit' }, options);
    await close();
  } finally {
    journal.flush();
  }
}

/** Why a browser cannot play this game, or may not. */
function misfitOf({ name, platform, entry }: Container): Problem | undefined {
  if (platform === 'love' || entry === undefined) {
    const message = `${name} ${platform === 'love' ? 'is a LÖVE game' : 'has no page to open'}, so it cannot run in a browser.`;
    return { code: 'not-a-web-game', severity: 'error', message, fix: `Make a modded copy with: ${APPLY}` };
  }
  if (platform === 'web') return undefined;
  return {
    code: 'needs-node',
    severity: 'warning',
    message: `${name} is made for ${platform === 'electron' ? 'Electron' : 'NW.js'}, whose Node APIs are absent in a browser.`,
    fix: `If it does not start or cannot save, make a modded copy with: ${APPLY}`,
  };
}
