import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import { MODLOOM_VERSION } from '../../loader/versions.js';
import { replaceFile } from '../../runtime/node/replace-file.js';
import type { PatchedFile, PatchedRange } from './output.js';

/** Part of every key. Raise it when the layout of an entry or the code that patches write changes. */
const FORMAT = 1;
const KEPT = 8;
const ENDING = '.patched';

/** All that comes of patching a game. */
export interface Outcome {
  files: PatchedFile[];
  ranges: PatchedRange[];
  problems: Problem[];
  conflicts: Conflict[];
}

/** An entry is this as one line of JSON, and then the bytes of each file. */
type Header = Omit<Outcome, 'files'> & { format: number; files: { path: string; mods: string[]; size: number }[] };

export function cacheKeyOf(description: unknown, contents: readonly Uint8Array[]): string {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([FORMAT, MODLOOM_VERSION, description, contents.map(({ length }) => length)]));
  for (const bytes of contents) hash.update(bytes);
  return hash.digest('hex');
}

/** An entry that is absent, cut short or unreadable is simply worked out again. */
export async function recall(folder: string, key: string): Promise<Outcome | undefined> {
  try {
    const entry = await readFile(join(folder, key + ENDING));
    let at = entry.indexOf('\n') + 1;
    const { format, files: listed, ranges, problems, conflicts }: Header = JSON.parse(entry.toString('utf8', 0, at));
    const files = listed.map(({ path, mods, size }) => {
      at += size;
      return { path, mods, bytes: entry.subarray(at - size, at) };
    });
    return format === FORMAT && at === entry.length ? { files, ranges, problems, conflicts } : undefined;
  } catch {
    return undefined;
  }
}

/** Stores an outcome, and drops all but the newest few. */
export async function remember(folder: string, key: string, outcome: Outcome): Promise<void> {
  const files = outcome.files.map(({ path, mods, bytes }) => ({ path, mods, size: bytes.length }));
  const header: Header = { format: FORMAT, ...outcome, files };
  const entry = Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...outcome.files.map(({ bytes }) => bytes)]);
  try {
    await mkdir(folder, { recursive: true });
    await replaceFile(join(folder, key + ENDING), entry, { durable: false });
    const paths = (await readdir(folder)).filter((name) => name.endsWith(ENDING)).map((name) => join(folder, name));
    const dated = await Promise.all(paths.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })));
    for (const { path } of dated.sort((a, b) => b.time - a.time).slice(KEPT)) await rm(path, { force: true });
  } catch {
    // A full or read-only disk only makes the next start slower.
  }
}
