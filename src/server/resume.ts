import { type Problem, ProblemError, type Result } from '../kernel/problem.js';
import type { LibraryState } from '../runtime/library.js';
import { isMove } from '../runtime/record.js';
import { differences, type RunFile } from '../runtime/run-file.js';
import { Session, type SessionOptions } from '../runtime/session.js';
import { needsOfSave } from '../store/save-needs.js';

/** Where a run is kept: a file, or a place in the browser. */
export interface SaveSlot {
  /** Nothing when there is no save yet. */
  read(): Promise<Result<RunFile> | undefined>;
  /** Copies the save as it is, and says where the copy is. */
  keep(label: string): string | undefined;
  /** Saves soon what `file` gives then. */
  changed(file: () => RunFile): void;
  flush(): Promise<void>;
  /** Keeps a run under a name that the player chose. Throws when it cannot. */
  writeNamed(name: string, file: RunFile): Promise<void>;
  readNamed(name: string): Promise<Result<RunFile> | undefined>;
}

export interface ResumeOptions {
  /** Starts a new run, whatever is saved. */
  seed?: string | undefined;
  /** The player named the save, so one that cannot be opened is an error and no reason for a new run. */
  named: boolean;
}

export interface Resumed {
  session: Session;
  continued: boolean;
  /** What the player should know about the save. */
  problems: Problem[];
  /** The mods that it needs. */
  needs?: LibraryState['missing'];
  /** Where its copy is, when those differ from today's. */
  keptAs?: string | undefined;
}

/** Goes on with the saved run, or starts one. A save that is not taken up exactly as it was is copied first. */
export async function resume(
  save: SaveSlot,
  options: SessionOptions,
  { seed, named }: ResumeOptions,
): Promise<Resumed> {
  const saved = await save.read();
  let failures = saved?.ok === false ? saved.problems : [];
  if (saved?.ok && seed === undefined) {
    try {
      const session = await Session.open({ ...options, file: saved.value });
      const problems = differences(saved.value, session.mods);
      const keptAs = problems.length > 0 ? save.keep('other-mods') : undefined;
      return { session, continued: true, problems, needs: needsOfSave(saved.value), keptAs };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      failures = error.problems;
    }
  }
  if (named && failures.length > 0) throw new ProblemError(...failures);

  const session = await Session.start({ ...options, seed });
  if (saved?.ok && failures.length === 0) keepRun(save, saved.value);
  const copy = failures.length > 0 && save.keep('unreadable');
  const problems = [...failures, ...(copy ? [begunAnew(copy)] : [])];
  return { session, continued: false, problems };
}

/** Keeps the run that the save holds as a replay, unless nothing was played in it. Returns the replay's path. */
export function keepRun(save: SaveSlot, { log, world }: RunFile): string | undefined {
  return log.some(isMove) ? save.keep(`seed-${world.seed.replace(/[^\w-]/g, '_').slice(0, 24)}`) : undefined;
}

function begunAnew(copy: string): Problem {
  const message = `The save cannot be opened, so a new run has begun. The file as it was is kept as ${copy}.`;
  return { code: 'save-kept', severity: 'warning', message };
}
