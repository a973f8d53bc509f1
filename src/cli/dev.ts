import { join, resolve } from 'node:path';
import { Workshop } from '../author/dev/workshop.js';
import { refreshEditorFiles } from '../author/editor-files.js';
import { randomSeed } from '../runtime/seed.js';
import { dataFolderOf } from '../store/data-folder.js';
import { findProject } from '../testing/project.js';
import { TerminalJournal } from './journal.js';
import { printProblems, shellWord } from './print.js';
import { type BannerRow, checkOptions, type ServingOptions, showUntilStopped } from './serving.js';
import { understand } from './wrong-call.js';

export interface DevOptions extends ServingOptions {
  game?: string;
  seed?: string;
}

/** `modloom dev`: serves a mod's game, or a game, until it is told to stop. Returns the exit status. */
export async function dev(path: string, options: DevOptions): Promise<number> {
  checkOptions(options);
  const project = await understand(() => findProject(path, options.game));
  refreshEditorFiles(project);
  const { game, mod } = project;
  if (!game) {
    const fix = `Run that game with it, which reloads on save too: modloom run GAME --mods ${shellWord(path)}`;
    printProblems([{ code: 'finished-game', severity: 'error', message: 'This is a mod of a finished game.', fix }]);
    return 2;
  }

  const players = dataFolderOf(game.id);
  const data = dataFolderOf(game.id, options.data ?? join(players.root, 'dev', mod?.manifest.id ?? game.id));
  const journal = new TerminalJournal(data.log);
  const { port, seed = randomSeed() } = options;
  try {
    const borrowed = resolve(options.mods ?? players.mods);
    const workshop = await Workshop.open({ game, mod: mod?.path, borrowed, data, journal, port, seed });
    const rows: BannerRow[] = [
      ['Edit', project.path, 'reloads on save'],
      ['Data', data.root, `seed ${seed}, cheats allowed`],
    ];
    await showUntilStopped({ name: game.name, url: workshop.url, rows, quitting: 'quit' }, options);
    await workshop.close();
    return 0;
  } finally {
    journal.flush();
  }
}
