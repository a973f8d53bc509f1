import { existsSync } from 'node:fs';
import { ProblemError } from '../kernel/problem.js';
import { findGame, type GameFolder } from '../runtime/node/games.js';
import { type Launch, launch } from '../server/launch.js';
import { dataFolderOf } from '../store/data-folder.js';
import { openBrowser } from './browser.js';
import { TerminalJournal } from './journal.js';
import { counted, harmless, paint, printProblems } from './print.js';

export interface PlayOptions {
  mods?: string;
  data?: string;
  port?: number;
  seed?: string;
  save?: string;
  open: boolean;
}

/** `modloom play`: serves a game until it is told to stop. Returns the exit status. */
export async function play(name: string, options: PlayOptions): Promise<number> {
  let game: GameFolder;
  try {
    game = findGame(name);
    checkOptions(options);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    printProblems(error.problems);
    return 2;
  }
  const data = dataFolderOf(game.id, options.data);
  const journal = new TerminalJournal(data.log);
  try {
    const launched = await launch({ ...options, game, data, journal });
    // Until now there was nothing to save, and a signal ended the process at once.
    const stopped = stopSignal();
    process.stdout.write(bannerOf(game, launched));
    if (options.open) openBrowser(launched.url);
    await stopped;
    await launched.close();
    return 0;
  } finally {
    journal.flush();
  }
}

function checkOptions({ mods, data, save, seed }: PlayOptions): void {
  const wrong = (code: string, message: string, fix: string): ProblemError =>
    new ProblemError({ code, severity: 'error', message, fix });
  for (const [option, value] of Object.entries({ mods, data, save, seed })) {
    if (value?.trim() === '') throw wrong('empty-option', `--${option} is empty.`, 'Give it a value, or leave it out.');
  }
  if (mods !== undefined && !existsSync(mods)) {
    throw wrong(
      'no-such-path',
      `There is no folder "${mods}".`,
      'Create it, or leave --mods out to use the usual one.',
    );
  }
}

/** The handlers stay, since npm passes on a Ctrl-C that the terminal has sent here too, and saving must finish. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

function bannerOf(game: GameFolder, { url, modFolder, saveFile, served }: Launch): string {
  const { screen, catalogue } = served.hello();
  const running = catalogue.listings.filter((listing) => listing.running).length;
  const mods = `${running} of ${counted(catalogue.listings.length, 'mod')} running`;
  const run = `${served.continued ? 'continued' : 'new'} run, seed ${screen.seed}`;
  const row = (label: string, path: string, note: string): string =>
    `  ${label}  ${harmless(path)}  ${paint('dim', `(${harmless(note)})`)}`;
  return [
    '',
    `${harmless(game.name)} is at ${paint('bold', url)}`,
    row('Mods', modFolder, catalogue.listings.length > 0 ? mods : 'put mods here'),
    row('Save', saveFile, run),
    'Press Ctrl-C to save and quit.',
    '\n',
  ].join('\n');
}
