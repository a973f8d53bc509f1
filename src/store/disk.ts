import { isUtf8 } from 'node:buffer';
import { constants, copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Problem } from '../kernel/problem.js';
import { decodeText } from '../loader/index.js';
import { megabytes } from '../loader/limits.js';
import { replaceFileSync } from '../runtime/node/replace-file.js';

/** Hears of what the player should know. */
export type Report = (problem: Problem) => void;

const CAUSES: Record<string, string> = {
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EBUSY: 'another program is using it',
  ENOTDIR: 'a file is in the place of a folder',
  EEXIST: 'a file is in the place of a folder',
  EISDIR: 'a folder is in the place of a file',
};

/** Changes files for a game that must go on when it cannot: a failure is reported, once for each cause. */
export class Disk {
  readonly report: Report;
  readonly #reported = new Set<string>();

  constructor(report: Report) {
    this.report = report;
  }

  /** Replaces a file in one step. What can be made again need not be `durable`, which waits for the disk. */
  write(path: string, text: string, { durable = true } = {}): boolean {
    return this.attempt(path, () => replaceFileSync(path, text, { durable }));
  }

  /** Copies a file to a new name beside it, which holds the time and `label`. Returns the copy's path. */
  keep(path: string, label: string): string | undefined {
    const { dir, name, ext } = parse(path);
    const time = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
    for (let count = 1; ; count++) {
      const copy = join(dir, `${name}-${time}-${label}${count > 1 ? `-${count}` : ''}${ext}`);
      try {
        copyFileSync(path, copy, constants.COPYFILE_EXCL);
        return copy;
      } catch (error) {
        if (codeOf(error) === 'EEXIST') continue;
        this.failed(copy, error);
        return undefined;
      }
    }
  }

  /** Makes the folder that `path` lies in and runs `change`. Returns whether both worked. */
  attempt(path: string, change: () => void): boolean {
    try {
      mkdirSync(dirname(path), { recursive: true });
      change();
      return true;
    } catch (error) {
      this.failed(path, error);
      return false;
    }
  }

  failed(path: string, error: unknown): void {
    const cause = causeOf(error);
    if (this.#reported.has(cause)) return;
    this.#reported.add(cause);
    this.report({
      code: 'cannot-write',
      severity: 'warning',
      message: `Nothing can be saved in ${dirname(path)}: ${cause}. You can play on, but changes may be lost when you quit.`,
      fix: 'Make room or allow writing there, or choose another folder with --data.',
    });
  }
}

/** What reading a file gave. It has no field when the file is absent. */
export interface TextFile {
  text?: string;
  /** It is in neither UTF-8 nor UTF-16, so letters outside ASCII may have been misread. */
  guessed?: boolean;
  /** Why it cannot be read. */
  fault?: string;
}

export function readTextFile(path: string, limit: number): TextFile {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { fault: 'it is not a file' };
    if (stats.size > limit) return { fault: `it is larger than ${megabytes(limit)}` };
    const bytes = readFileSync(path);
    return { text: decodeText(bytes), guessed: !isUtf8(bytes) && !bytes.includes(0) };
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '') ? {} : { fault: causeOf(error) };
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error as a clause. Any other error is a bug, and is thrown on. */
export function causeOf(error: unknown): string {
  const code = codeOf(error);
  if (code === undefined) throw error;
  return CAUSES[code] ?? `the system reports ${code}`;
}
