import type { Bundle } from '../kernel/bundle.js';
import { type Problem, placeOf } from '../kernel/problem.js';
import type { LogLine } from '../kernel/stage.js';
import { titleOf } from '../loader/index.js';
import type { LogEntry } from '../runtime/menu.js';
import type { Tabs } from './tabs.js';

/** Where news goes besides the page. */
export interface Journal {
  log(entry: LogEntry): void;
  problem(problem: Problem): void;
}

/** The name that our own lines go by among the mods'. */
const OURS = 'modloom';

/** Tells the journal and the open pages what happens, and each standing problem once. */
export class Herald {
  readonly #journal: Journal;
  readonly #tabs: Pick<Tabs, 'log' | 'notify'>;
  #standing = new Map<string, Problem>();

  constructor(journal: Journal, tabs: Pick<Tabs, 'log' | 'notify'>) {
    this.#journal = journal;
    this.#tabs = tabs;
  }

  log(line: LogLine): void {
    const entry = { ...line, time: Date.now() };
    this.#journal.log(entry);
    this.#tabs.log(entry);
  }

  /** Something that is worth a line in the log and no more. */
  note(text: string): void {
    this.log({ mod: OURS, level: 'info', text });
  }

  problem(problem: Problem): void {
    this.#record(problem);
    this.#tabs.notify(problem);
  }

  /** Takes all that is wrong now, and tells what is new and what has been mended. */
  review(problems: readonly Problem[]): void {
    const before = this.#standing;
    this.#standing = new Map(problems.map((problem) => [`${problem.message} ${placeOf(problem)}`, problem]));
    const fresh = [...this.#standing].flatMap(([key, problem]) => (before.has(key) ? [] : [problem]));
    for (const problem of fresh) this.#record(problem);
    // A page shows the last notice about each mod, which should be its first error.
    const byWeight = fresh.toReversed().sort((a, b) => Number(a.severity === 'error') - Number(b.severity === 'error'));
    for (const problem of byWeight) if (problem.mod) this.#tabs.notify(problem);

    const troubled = new Set(problems.map(({ mod }) => mod));
    for (const mod of new Set([...before.values()].map((problem) => problem.mod))) {
      if (mod === undefined || troubled.has(mod)) continue;
      this.#tabs.notify({ code: 'mended', severity: 'info', mod, message: `The problem with ${mod} is gone.` });
    }
  }

  /** Tells which mods have come, gone or been reloaded. Those in `quiet` get no notice, which would hide another. */
  modsChanged(before: readonly Bundle[], after: readonly Bundle[], quiet: ReadonlySet<string | undefined>): void {
    const gone = new Map(before.map((bundle) => [bundle.id, bundle]));
    for (const bundle of after) {
      const old = gone.get(bundle.id);
      gone.delete(bundle.id);
      if (old?.hash === bundle.hash) continue;
      const message = `${titleOf(bundle)} was ${old ? 'reloaded' : 'loaded'}.`;
      this.note(message);
      if (!quiet.has(bundle.id)) this.#tabs.notify({ code: 'loaded', severity: 'info', mod: bundle.id, message });
    }
    for (const bundle of gone.values()) this.note(`${titleOf(bundle)} was unloaded.`);
  }

  #record(problem: Problem): void {
    const place = placeOf(problem);
    const text = place ? `${problem.message} (${place})` : problem.message;
    const level = problem.severity === 'error' ? 'error' : 'warn';
    this.#journal.problem(problem);
    this.#tabs.log({ mod: problem.mod ?? OURS, level, text, time: Date.now() });
  }
}
