import { access, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mistake, ProblemError } from '../../../kernel/problem.js';
import { parseJson } from '../../../loader/json.js';
import { LIMITS } from '../../../loader/limits.js';
import { INSTALLED, LEDGER } from '../../../loader/node/installed.js';
import { sha256 } from '../../../loader/node/sha256.js';
import { causeOf, readTextFile } from '../../disk.js';
import { lock } from '../../lock.js';
import { emptyLedger, type Ledger, type Pin, readLedger } from '../ledger.js';
import type { Vault } from '../vault.js';

const LONGEST_WAIT_MS = 90_000;
const POLL_MS = 25;
const ENDINGS: Pin['ending'][] = ['.zip', '.js', '.ts'];
/** The only names that are ever swept away. */
const OURS = /^[0-9a-f]{64}\.(zip|js|ts)$|\.draft$/;

/** The installed mods of one mod folder. Archives are written first, and the rename of the ledger is the install. */
export class FolderVault implements Vault {
  readonly #folder: string;
  readonly #ledger: string;

  constructor(modFolder: string) {
    this.#folder = join(modFolder, INSTALLED);
    this.#ledger = join(this.#folder, LEDGER);
  }

  async read(): Promise<Ledger> {
    const file = this.#ledger;
    const { text, fault } = readTextFile(file, LIMITS.sourceBytes);
    if (fault) {
      const message = `The list of installed mods cannot be read: ${fault}. It has been left as it is.`;
      throw new ProblemError({ code: 'bad-ledger', severity: 'error', message, fix: 'Mend it or move it away.', file });
    }
    if (text === undefined) return emptyLedger();
    const json = parseJson(text, file);
    try {
      return readLedger(json.ok ? json.value : undefined);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw new ProblemError(...error.problems.map((problem) => ({ ...problem, file })));
    }
  }

  /** A damaged archive counts as absent, so that it is downloaded again. */
  async archive(hash: string): Promise<Uint8Array | undefined> {
    for (const ending of ENDINGS) {
      const bytes = await readFile(join(this.#folder, hash + ending)).catch(() => undefined);
      if (bytes && sha256(bytes) === hash) return bytes;
    }
    return undefined;
  }

  async commit(change: (latest: Ledger) => Ledger, archives?: ReadonlyMap<string, Uint8Array>): Promise<Ledger> {
    const release = await this.#lock();
    try {
      const before = await this.read();
      const kept = filesOf(before);
      const after = change(before);
      // What a killed install has left may be the room that this one needs.
      await this.#sweep(kept);
      try {
        await this.#store(after, kept, archives);
      } catch (error) {
        await this.#sweep(kept);
        throw this.#failure(error);
      }
      // Until the rename is on the disk, a power cut would bring back the ledger that needs the old archives.
      if (await flushFolder(this.#folder)) await this.#sweep(filesOf(after));
      return after;
    } finally {
      release();
    }
  }

  async #store(ledger: Ledger, kept: Map<string, Pin>, archives?: ReadonlyMap<string, Uint8Array>): Promise<void> {
    for (const [name, pin] of filesOf(ledger)) {
      const path = join(this.#folder, name);
      const bytes = archives?.get(pin.hash);
      if (bytes) await replace(path, bytes);
      else if (!kept.has(name)) await access(path).catch(() => refuseOvertaken(pin));
    }
    await flushFolder(this.#folder);
    await replace(this.#ledger, `${JSON.stringify(ledger, null, 2)}\n`);
  }

  /** What cannot be removed now is tried again at the next change. */
  async #sweep(kept: Map<string, Pin>): Promise<void> {
    for (const name of await readdir(this.#folder).catch(() => [])) {
      if (OURS.test(name) && !kept.has(name)) await rm(join(this.#folder, name), { force: true }).catch(() => {});
    }
  }

  async #lock(): Promise<() => void> {
    for (let waited = 0; waited < LONGEST_WAIT_MS; waited += POLL_MS) {
      try {
        const release = lock(this.#ledger);
        if (release) return release;
      } catch (error) {
        throw this.#failure(error);
      }
      await sleep(POLL_MS);
    }
    throw new ProblemError({
      code: 'mods-in-use',
      severity: 'error',
      message: `Another modloom is changing the mods in ${dirname(this.#folder)}, so nothing was changed.`,
      fix: 'Try again when it has finished.',
    });
  }

  #failure(error: unknown): ProblemError {
    if (error instanceof ProblemError) return error;
    return new ProblemError({
      code: 'cannot-write',
      severity: 'error',
      message: `The mods in ${dirname(this.#folder)} cannot be changed: ${causeOf(error)}. They are as they were.`,
      fix: 'Make room or allow writing there, and try again.',
    });
  }
}

/** By file name. */
function filesOf({ mods, profiles }: Ledger): Map<string, Pin> {
  return new Map([...mods, ...profiles.flatMap((profile) => profile.mods)].map((pin) => [pin.hash + pin.ending, pin]));
}

async function replace(path: string, content: Uint8Array | string): Promise<void> {
  const draft = `${path}.draft`;
  const file = await open(draft, 'w');
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

/** Returns false when the disk has failed. Windows and some file systems have no such call, and need none. */
async function flushFolder(folder: string): Promise<boolean> {
  try {
    const handle = await open(folder, 'r');
    await handle.sync().finally(() => handle.close());
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EIO';
  }
}

function refuseOvertaken({ name, version }: Pin): never {
  const message = `Another modloom has removed ${name} ${version} meanwhile, so nothing was changed.`;
  throw mistake('mods-changed', message, 'Try again.');
}
