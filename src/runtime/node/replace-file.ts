// Replacing a file so that a crash or a full disk leaves the old one whole.
// A single `write` will not do: as a disk fills up, it stores a part and reports no error.
import { randomBytes } from 'node:crypto';
import { chmodSync, readdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export interface ReplaceOptions {
  /** Whether to wait for the disk. What can be made again need not. */
  durable?: boolean;
  /** The default is the old file's. */
  mode?: number | undefined;
}

const DRAFT = /^\.modloom-[0-9a-f]{12}\.tmp$/;
/** A draft this old belongs to a process that was killed. */
const ABANDONED_MS = 600_000;
const swept = new Set<string>();

/** Replaces or makes a file in one step, in a folder that exists. Throws the system's error. */
export function replaceFileSync(path: string, content: string | Uint8Array, options: ReplaceOptions = {}): void {
  const draft = draftOf(path, options);
  try {
    writeFileSync(draft.path, content, draft.options);
    draft.finish();
  } catch (error) {
    draft.discard();
    throw error;
  }
}

/** As `replaceFileSync`, while the process goes on. A caller waits for one write to a file before it starts the next. */
export async function replaceFile(
  path: string,
  content: string | Uint8Array,
  options: ReplaceOptions = {},
): Promise<void> {
  const draft = draftOf(path, options);
  try {
    await writeFile(draft.path, content, draft.options);
    draft.finish();
  } catch (error) {
    draft.discard();
    throw error;
  }
}

interface Draft {
  path: string;
  options: { flag: 'wx'; flush: boolean; mode: number | undefined };
  finish(): void;
  discard(): void;
}

function draftOf(given: string, { durable = true, mode }: ReplaceOptions): Draft {
  // A link stays a link, and what it leads to is replaced.
  const target = ifPossible(() => realpathSync(given)) ?? given;
  const wanted = mode ?? ifPossible(() => statSync(target).mode & 0o777);
  const path = join(dirname(target), `.modloom-${randomBytes(6).toString('hex')}.tmp`);
  sweep(dirname(target));
  return {
    path,
    options: { flag: 'wx', flush: durable, mode: wanted },
    finish() {
      if (wanted !== undefined) ifPossible(() => chmodSync(path, wanted));
      renameSync(path, target);
    },
    discard: () => ifPossible(() => rmSync(path)),
  };
}

/** Removes abandoned drafts, the first time that this process writes to a folder. */
function sweep(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const name of ifPossible(() => readdirSync(folder)) ?? []) {
    const path = join(folder, name);
    if (DRAFT.test(name)) ifPossible(() => Date.now() - statSync(path).mtimeMs > ABANDONED_MS && rmSync(path));
  }
}

function ifPossible<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
