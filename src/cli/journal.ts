import { type Problem, placeOf } from '../kernel/problem.js';
import type { LogEntry } from '../runtime/menu.js';
import type { Journal } from '../server/herald.js';
import { Disk } from '../store/disk.js';
import { LogFile } from '../store/log-file.js';
import { harmless, paint, printProblems } from './print.js';

const COLOURS = { debug: 'dim', info: undefined, warn: 'yellow', error: 'red' } as const;

/** Prints mods' logs and problems, and keeps them in a log file. */
export class TerminalJournal implements Journal {
  readonly #file: LogFile;
  /** Once the player knows that the data folder takes nothing, the log file need not say so again. */
  unwritable = false;

  constructor(path: string) {
    this.#file = new LogFile(path, new Disk((problem) => this.unwritable || printProblems([problem])));
  }

  /** Every line of a text gets the time and the mod, so that no mod can write a line that seems another's. */
  log({ time, mod, level, text }: LogEntry): void {
    const date = new Date(time);
    const colour = COLOURS[level];
    for (const line of text.split(/\r?\n/).map(harmless)) {
      const said = level === 'info' ? line : `${level}: ${line}`;
      const clock = paint('dim', date.toTimeString().slice(0, 8));
      process.stdout.write(`${clock} [${harmless(mod)}] ${colour ? paint(colour, said) : said}\n`);
      this.#file.add(`${date.toISOString()} [${harmless(mod)}] ${said}`);
    }
  }

  problem(problem: Problem): void {
    const { mod = 'modloom', severity, message, fix } = problem;
    const place = placeOf(problem);
    const text = [message, place && `At: ${place}`, fix && `Fix: ${fix}`].filter(Boolean).join(' ');
    this.unwritable ||= problem.code === 'cannot-write';
    printProblems([problem]);
    this.#file.add(`${new Date().toISOString()} ${harmless(`[${mod}] ${severity}: ${text}`)}`);
  }

  flush(): void {
    this.#file.flush();
  }
}
