import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Result } from '../../kernel/problem.js';
import { decodeText } from '../../loader/text.js';
import { type RunFile, readRun } from '../run-file.js';
import { replaceFile } from './replace-file.js';

const LARGEST_SAVE = 256 * 2 ** 20;
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Writes a save so that the old one stays whole until the new one is. */
export async function writeRunFile(path: string, file: RunFile): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await replaceFile(path, JSON.stringify(file));
}

export async function readRunFile(path: string): Promise<Result<RunFile>> {
  let value: unknown;
  try {
    if ((await stat(path)).size > LARGEST_SAVE) throw new Error(`it is larger than ${LARGEST_SAVE / 2 ** 20} MB`);
    value = JSON.parse(decodeText(await readFile(path)));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = error instanceof SyntaxError ? 'it is cut short, or is not a save' : (CAUSES[code] ?? message);
    return {
      ok: false,
      problems: [{ code: 'unreadable-save', severity: 'error', message: `${path} cannot be read: ${cause}.` }],
    };
  }
  return readRun(value, path);
}
