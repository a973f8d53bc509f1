// Changing the files of a source, which a server and several authors may be doing at once.

import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mistake } from '../../kernel/problem.js';
import { parseJson } from '../../loader/json.js';
import { replaceFileSync } from '../../runtime/node/replace-file.js';
import { causeOf, readTextFile } from '../disk.js';
import { lock } from '../lock.js';

const PATIENCE_MS = 15_000;
const LARGEST_DOCUMENT = 64 * 2 ** 20;

/** Runs `change` while no other modloom is changing `file`. */
export async function whileLocked<T>(file: string, change: () => T | Promise<T>): Promise<T> {
  for (const start = performance.now(); performance.now() - start < PATIENCE_MS; await sleep(25)) {
    const release = writingTo(file, () => lock(file));
    if (!release) continue;
    try {
      return await change();
    } finally {
      release();
    }
  }
  throw mistake('busy', `Another modloom is changing ${file}.`, 'Try again when it has finished.');
}

/** Replaces a file in one step, or throws a `ProblemError` and leaves it as it was. */
export function replaceFile(path: string, content: Uint8Array | string, mode?: number): void {
  writingTo(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    replaceFileSync(path, content, { mode });
  });
}

function writingTo<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const fix = 'Make room or allow writing there, or choose another place.';
    throw mistake('cannot-write', `${path} cannot be written: ${causeOf(error)}.`, fix);
  }
}

/** The JSON in a file, or nothing when there is no file. One that cannot be read is an error, so it is never replaced. */
export function readDocument(path: string): unknown {
  const { text, fault } = readTextFile(path, LARGEST_DOCUMENT);
  if (text === undefined && !fault) return undefined;
  const parsed = text === undefined ? undefined : parseJson(text, path);
  if (parsed?.ok) return parsed.value;
  const message = parsed ? `${parsed.problems[0]?.message}.` : `${path} cannot be read: ${fault}.`;
  throw mistake('unreadable-file', message, 'Mend it, or bring back an earlier copy. Nothing was changed.');
}
