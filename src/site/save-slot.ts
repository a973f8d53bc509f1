import { delay } from 'es-toolkit';
import type { Result } from '../kernel/problem.js';
import { type RunFile, readRun } from '../runtime/run-file.js';
import type { SaveSlot } from '../server/resume.js';
import { REPLACED, spareCopy } from '../store/kept-runs.js';
import { type Database, resultOf } from '../web/database.js';

/** A page that is reloaded may start before the old one has let go. */
const HANDOVER_MS = 1000;
const MOST_REPLAYS = 200;
const KEPT = 'kept ';

/** The place in the browser that a run is kept in. No other tab writes to it while this one is open. */
export class BrowserSave implements SaveSlot {
  /** From 1. It is higher when other tabs have the game open. */
  readonly number: number;
  readonly #database: Database;
  readonly #fail: (error: unknown) => void;
  /** What the slot holds. */
  #text: string | undefined;
  /** Copies that go in with the next write, so that the slot is never overwritten without them. */
  readonly #owed = new Map<string, string>();
  #waiting: (() => RunFile) | undefined;
  #writing: Promise<void> = Promise.resolve();

  private constructor(database: Database, number: number, fail: (error: unknown) => void) {
    this.#database = database;
    this.number = number;
    this.#fail = fail;
  }

  /** The usual slot or, while other tabs have that, the first numbered one that is free. */
  static async claim(database: Database, name: string, fail: (error: unknown) => void): Promise<BrowserSave> {
    let number = 1;
    while (!(await hold(`${name} run ${number}`))) number++;
    return new BrowserSave(database, number, fail);
  }

  async read(): Promise<Result<RunFile> | undefined> {
    const stored = await this.#database.get('runs', `run ${this.number}`);
    if (stored === undefined) return undefined;
    this.#text = typeof stored === 'string' ? stored : JSON.stringify(stored);
    return parseRun(this.#text, 'The stored run');
  }

  keep(label: string): string | undefined {
    if (this.#text === undefined) return undefined;
    const name = `${new Date().toISOString().slice(0, 23).replace(/[T:.]/g, '-')}-${label}`;
    this.#owed.set(name, this.#text);
    return `"${name}", under Saves in the mod menu`;
  }

  /** A tab may be closed at any moment, so this waits only for the end of the task, in which `keep` may still be called. */
  changed(file: () => RunFile): void {
    const queued = this.#waiting !== undefined;
    this.#waiting = file;
    if (!queued)
      this.#writing = this.#writing
        .then(() => delay(0))
        .then(() => this.#write())
        .catch(this.#fail);
  }

  flush(): Promise<void> {
    return this.#writing;
  }

  async writeNamed(name: string, file: RunFile): Promise<void> {
    await this.#database.write(({ runs }) => resultOf(runs.put(JSON.stringify(file), `${KEPT}saved-${name}`)));
  }

  readNamed(name: string): Promise<Result<RunFile> | undefined> {
    return this.#readKept(`saved-${name}`, name);
  }

  /** The names of the runs that were kept, the latest first. */
  async kept(): Promise<string[]> {
    return (await this.#database.write(({ runs }) => keptIn(runs))).reverse();
  }

  async keptText(name: string): Promise<string | undefined> {
    const stored = await this.#database.get('runs', KEPT + name);
    return typeof stored === 'string' ? stored : undefined;
  }

  async #readKept(name: string, called = name): Promise<Result<RunFile> | undefined> {
    const text = await this.keptText(name);
    return text === undefined ? undefined : parseRun(text, `The save "${called}"`);
  }

  async #write(): Promise<void> {
    const text = JSON.stringify(this.#waiting?.());
    const owed = [...this.#owed];
    this.#waiting = undefined;
    this.#text = text;
    await this.#database.write(async ({ runs }) => {
      for (const [name, copy] of owed) runs.put(copy, KEPT + name);
      runs.put(text, `run ${this.number}`);
      if (owed.length === 0) return;
      const replays = (await keptIn(runs)).filter((name) => REPLACED.test(name));
      for (const name of replays.slice(0, -MOST_REPLAYS)) runs.delete(KEPT + name);
    });
    for (const [name] of owed) this.#owed.delete(name);
    const spare = owed.length > 0 && (await spareCopy(await this.kept(), (name) => this.#readKept(name)));
    if (spare) await this.#database.write(({ runs }) => resultOf(runs.delete(KEPT + spare)));
  }
}

/** Checks the text of a save. `name` is what to call it. */
export function parseRun(text: string, name: string): Result<RunFile> {
  try {
    return readRun(JSON.parse(text), name);
  } catch {
    const message = `${name} cannot be read: it is cut short, or is not a save.`;
    return { ok: false, problems: [{ code: 'unreadable-save', severity: 'error', message }] };
  }
}

async function keptIn(runs: IDBObjectStore): Promise<string[]> {
  const keys = (await resultOf(runs.getAllKeys())).map(String);
  return keys.flatMap((key) => (key.startsWith(KEPT) ? [key.slice(KEPT.length)] : []));
}

/** Takes a lock for as long as the page lives. Resolves with whether it could. */
function hold(name: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(HANDOVER_MS);
    navigator.locks
      .request(name, { signal }, () => new Promise(() => resolve(true)))
      .catch((error) => (signal.aborted ? resolve(false) : reject(error)));
  });
}
