import { ProblemError } from '../../kernel/problem.js';
import { pathInside } from '../../loader/paths.js';
import { type Cause, quote } from '../../loader/refusal.js';

const MB = 1024 * 1024;

/** What one game may hold. docs/containers.md states the same figures. */
export const LIMITS = {
  files: 500_000,
  folderDepth: 64,
  /** An archive's list of files. */
  listBytes: 128 * MB,
  /** A file that is read whole, as those are that mods edit. Any size is served and copied. */
  readBytes: 512 * MB,
  /** How many times its own size an archive may unpack to, once that is past `ratioFreeBytes`. */
  ratio: 100,
  ratioFreeBytes: 512 * MB,
} as const;

/** Stops reading a game. The cause's message is a clause. */
export function refuseGame(game: string, cause: Cause): never {
  throw new ProblemError({ ...cause, severity: 'error', message: `${game} cannot be read: ${cause.message}.` });
}

export function refuseDamage(game: string, sign: string): never {
  return refuseGame(game, {
    code: 'damaged-game',
    message: `it is damaged: ${sign}`,
    fix: 'Download or install it again.',
  });
}

export function refuseBomb(game: string, sign: string): never {
  return refuseGame(game, {
    code: 'zip-bomb',
    message: `it looks like an archive made to fill the disk: ${sign}`,
    fix: 'Remove it, unless you trust its author; then unpack it yourself and give the folder.',
  });
}

export function refuseCount(game: string): never {
  return refuseGame(game, {
    code: 'too-large',
    message: `it holds too many files: the limit is ${LIMITS.files}, in folders at most ${LIMITS.folderDepth} deep`,
    fix: 'Give a folder that holds the game and nothing else.',
  });
}

/** The listed form of a name in an archive, which is refused if it could lead out. */
export function safePath(game: string, written: string): string {
  const path = pathInside(written);
  if (path === undefined) {
    refuseGame(game, {
      code: 'unsafe-path',
      message: `the path ${quote(written)} leads outside the game`,
      fix: 'Get a copy of the game from a source that you trust.',
    });
  }
  return path.split('/').length > LIMITS.folderDepth ? refuseCount(game) : path;
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}
