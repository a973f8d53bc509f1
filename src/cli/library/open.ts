import { type Problem, ProblemError } from '../../kernel/problem.js';
import type { GameIdentity } from '../../loader/plan/game.js';
import type { Progress } from '../../runtime/library.js';
import type { GameFolder } from '../../runtime/node/games.js';
import { Choices } from '../../store/choices.js';
import { dataFolderOf } from '../../store/data-folder.js';
import { Disk } from '../../store/disk.js';
import type { Library } from '../../store/library/library.js';
import { openLibrary } from '../../store/library/node/folder-library.js';
import { ModFolder } from '../../store/mod-folder.js';
import { passingSwitches } from '../../store/mod-switches.js';
import { modloomGame } from '../modloom-game.js';
import { harmless, printJson, printProblems } from '../print.js';
import { DEFAULT_GAME } from '../program/package.js';
import { progressBar } from '../progress-bar.js';
import { checkOptions } from '../serving.js';
import { downloadsOn } from './downloads.js';

/** The exit status that shells give a program which Ctrl-C has ended. */
const INTERRUPTED = 130;

export interface LibraryOptions {
  game: string;
  data?: string;
  mods?: string;
  json?: boolean;
  yes?: boolean;
  allow?: string[];
}

export interface Opened {
  library: Library;
  mods: ModFolder;
  game: GameIdentity;
  showProgress(progress: Progress | undefined): void;
  /** Of Ctrl-C. */
  signal: AbortSignal;
}

/** What a command has to say: to a person, and with `--json`. */
export interface Outcome {
  lines: string[];
  document: object;
  problems?: Problem[];
}

/** Runs a command on the mods that the options mean, prints its outcome and sets the exit status. */
export async function withLibrary(options: LibraryOptions, use: (opened: Opened) => Promise<Outcome>): Promise<void> {
  const heard: Problem[] = [];
  const bar = downloadsOn(progressBar());
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (): void => interruption.abort();
  let outcome: Outcome;
  let failure = 2;
  try {
    // The mod folder need not be there yet.
    checkOptions({ ...options, mods: options.mods?.trim() ? undefined : options.mods });
    const { game, own, home } = await gameOf(options.game);
    failure = 1;
    const data = dataFolderOf(home, options.data);
    const usual = options.mods === undefined;
    // Nothing goes on after a command, so a switch that cannot be saved is its failure.
    const disk = new Disk((problem) => heard.push(problem.code === 'cannot-write' ? unsaved(data.choices) : problem));
    const switches = usual ? new Choices(data.choices, disk) : passingSwitches();
    const folder = options.mods ?? data.mods;
    const bundled = usual ? own?.mods : undefined;
    const mods = await ModFolder.open({ ...(own && { game }), folder, bundled, cacheDir: data.cache, switches });
    const library = await openLibrary({
      game,
      mods,
      switches,
      onChange: (state) => bar(state.progress),
      reload: (paths) => mods.refresh(paths),
    });
    signal.addEventListener('abort', () => library.close());
    // A second Ctrl-C ends the process as usual.
    process.once('SIGINT', interrupt);
    outcome = await use({ library, mods, game, showProgress: bar, signal });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    outcome = { lines: [], document: {}, problems: error.problems };
  } finally {
    process.off('SIGINT', interrupt);
    bar(undefined);
  }
  const problems = [...heard, ...(outcome.problems ?? [])];
  if (options.json) printJson({ ...outcome.document, problems });
  else {
    for (const line of outcome.lines) console.log(harmless(line));
    printProblems(problems);
  }
  if (problems.some(({ severity }) => severity === 'error')) process.exitCode = signal.aborted ? INTERRUPTED : failure;
}

/** A command to suggest, which works on the same mods as the one that was given these options. */
export function commandFor(words: string, { game, data, mods }: LibraryOptions): string {
  const flags = Object.entries({ game: game === DEFAULT_GAME ? undefined : game, data, mods }).flatMap(
    ([flag, value]) => (value === undefined ? [] : [`--${flag}`, /^[\w./:-]+$/.test(value) ? value : `"${value}"`]),
  );
  return ['modloom', words, ...flags].join(' ');
}

/** Rows as lines, with the columns aligned. */
export function table(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => row[at]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** `home` names its data folder, and `own` is absent for a finished game. */
async function gameOf(nameOrPath: string): Promise<{ game: GameIdentity; home: string; own?: GameFolder }> {
  const own = modloomGame(nameOrPath);
  if (own) return { game: own, home: own.id, own };
  const [{ chooseGame }, { openContainer }, { finishedGameId, identityOf }] = await Promise.all([
    import('../games.js'),
    import('../../patch/containers/index.js'),
    import('../../patch/modding.js'),
  ]);
  const finished = await openContainer(await chooseGame(nameOrPath));
  await finished.close();
  return { game: identityOf(finished), home: finishedGameId(finished) };
}

function unsaved(file: string): Problem {
  const fix = 'Make room or allow writing there, and try again.';
  return { code: 'cannot-write', severity: 'error', message: 'Which mods are on could not be saved.', fix, file };
}
