import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { ProblemError, type Result } from '../kernel/problem.js';
import { readRunFile, writeRunFile } from '../runtime/node/saves.js';
import type { RunFile } from '../runtime/run-file.js';
import type { Disk } from './disk.js';
import { spareCopy } from './kept-runs.js';
import { claim } from './lock.js';

/** Changes that come within this time of the first are saved together. */
const DELAY_MS = 200;

/** The file that a run is kept in. No other launch writes to it until it is closed. */
export class Autosave {
  readonly path: string;
  readonly #disk: Disk;
  readonly #release: () => void;
  #waiting: (() => RunFile) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #writing: Promise<void> = Promise.resolve();
  #pruning: Promise<void> = Promise.resolve();
  /** What the file must be copied as before it is next written. */
  #owedCopy: string | undefined;
  #closed = false;

  private constructor(path: string, disk: Disk, release: () => void) {
    this.path = path;
    this.#disk = disk;
    this.#release = release;
  }

  /** The game's usual save or, while other launches have that, the first numbered one that is free. */
  static inFolder(folder: string, game: string, disk: Disk): Autosave {
    for (let count = 1; ; count++) {
      const path = join(folder, count === 1 ? `${game}.json` : `${game}-${count}.json`);
      const release = claim(path);
      if (!release) continue;
      const message = `The game is already running on this data folder, so this launch keeps a run of its own in ${path}.`;
      if (count > 1) disk.report({ code: 'save-in-use', severity: 'warning', message });
      return new Autosave(path, disk, release);
    }
  }

  /** A file that the player has named. Throws a `ProblemError` when another launch has it. */
  static at(path: string, disk: Disk): Autosave {
    const release = claim(path);
    if (release) return new Autosave(path, disk, release);
    const fix = 'Quit that game, or play a copy of the file.';
    throw new ProblemError({
      code: 'save-in-use',
      severity: 'error',
      message: `Another game is playing ${path}.`,
      fix,
    });
  }

  /** Nothing when there is no save yet. */
  async read(): Promise<Result<RunFile> | undefined> {
    return existsSync(this.path) ? readRunFile(this.path) : undefined;
  }

  /** Copies the file as it is, and returns the copy's path. Until that has worked, the file is not written. */
  keep(label: string): string | undefined {
    if (!existsSync(this.path)) return undefined;
    const copy = this.#disk.keep(this.path, label);
    this.#owedCopy = copy ? undefined : label;
    // A copy that cannot be deleted does no harm.
    if (copy) this.#pruning = this.#pruning.then(() => this.#prune()).catch(() => {});
    return copy;
  }

  /** Saves soon what `file` gives then. */
  changed(file: () => RunFile): void {
    if (this.#closed) return;
    this.#waiting = file;
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  flush(): Promise<void> {
    const file = this.#waiting?.();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#waiting = undefined;
    if (file) this.#writing = this.#writing.then(() => this.#write(file));
    return this.#writing;
  }

  /** A named save lies beside this one. */
  async writeNamed(name: string, file: RunFile): Promise<void> {
    await writeRunFile(this.#pathOf(name), file);
  }

  async readNamed(name: string): Promise<Result<RunFile> | undefined> {
    return existsSync(this.#pathOf(name)) ? readRunFile(this.#pathOf(name)) : undefined;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.flush();
    await this.#pruning;
    this.#release();
  }

  #pathOf(name: string): string {
    return `${this.path.replace(/\.json$/i, '')}.saved-${name}.json`;
  }

  async #prune(): Promise<void> {
    const { dir, name, ext } = parse(this.path);
    const pathOf = (copy: string): string => join(dir, `${name}-${copy}${ext}`);
    const copies = (await readdir(dir))
      .filter((file) => file.startsWith(`${name}-`) && file.endsWith(ext))
      .map((file) => file.slice(name.length + 1, file.length - ext.length))
      // Those of GAME-2.json start alike.
      .filter((copy) => /^\d{4}-/.test(copy));
    const spare = await spareCopy(copies, (copy) => readRunFile(pathOf(copy)));
    if (spare) await rm(pathOf(spare));
  }

  async #write(file: RunFile): Promise<void> {
    if (this.#owedCopy && existsSync(this.path) && !this.keep(this.#owedCopy)) return;
    try {
      await writeRunFile(this.path, file);
    } catch (error) {
      this.#disk.failed(this.path, error);
    }
  }
}
