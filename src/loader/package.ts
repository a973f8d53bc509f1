import { LIMITS, megabytes } from './limits.js';
import { isHidden, isJunk, pathInside } from './paths.js';
import { quote, refuse } from './refusal.js';
import { compareText, decodeText } from './text.js';

/** A mod's files, wherever they are kept. */
export interface ModPackage {
  /** Sorted paths with forward slashes. */
  readonly files: readonly string[];
  /** The listed path that a written one means, whatever its letter case and slashes. */
  find(path: string): string | undefined;
  /** The bytes of a file. Throws a `ProblemError` when it is absent, unreadable or over `limit` bytes. */
  read(path: string, limit?: number): Uint8Array;
}

/** One file of a package, which is read only when asked for. */
export interface PackageFile {
  read(limit: number): Uint8Array;
}

/** A package of files whose paths are already in the listed form. */
export function createPackage(entries: ReadonlyMap<string, PackageFile>): ModPackage {
  const files = [...entries.keys()].sort(compareText);
  let folded: Map<string, string> | undefined;

  function find(written: string): string | undefined {
    if (entries.has(written)) return written;
    const path = pathInside(written);
    if (path === undefined || entries.has(path)) return path;
    folded ??= new Map(files.map((file) => [fold(file), file]));
    return folded.get(fold(path));
  }

  function read(path: string, limit: number = LIMITS.fileBytes): Uint8Array {
    const file = entries.get(find(path) ?? path);
    return file ? file.read(limit) : refuse({ code: 'missing-file', message: `it has no file ${quote(path)}` });
  }

  return { files, find, read };
}

/** A package of files that are already in memory, such as those dropped on a page. */
export function packageOf(files: Record<string, Uint8Array | string>): ModPackage {
  const entries = new Map<string, PackageFile>();
  for (const [written, content] of Object.entries(files)) {
    const path = pathInside(written) ?? refusePath(written);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    if (!isJunk(path) && !isHidden(path)) entries.set(path, fileOf(path, bytes));
  }
  return createPackage(entries);
}

export function fileOf(path: string, bytes: Uint8Array): PackageFile {
  return { read: (limit) => (bytes.length > limit ? refuseSize(path, bytes.length, limit) : bytes) };
}

/** Some files of a package, as a package of their own whose root is `folder`. */
export function partOf(whole: ModPackage, folder: string, files: readonly string[]): ModPackage {
  const start = folder ? folder.length + 1 : 0;
  return createPackage(new Map(files.map((path) => [path.slice(start), { read: (limit) => whole.read(path, limit) }])));
}

export function readText(files: ModPackage, path: string, limit: number = LIMITS.sourceBytes): string {
  return decodeText(files.read(path, limit));
}

export function refusePath(written: string): never {
  return refuse({
    code: 'unsafe-path',
    message: `the path ${quote(written)} leads outside the mod`,
    fix: 'Remove the mod, or ask its author for a copy that keeps to its own folder.',
  });
}

export function refuseLink(path: string): never {
  return refuse({
    code: 'unsafe-link',
    message: `${quote(path)} is a symbolic link, which could lead outside the mod`,
    fix: 'Replace the link with a copy of what it points to.',
  });
}

export function refuseSize(path: string, size: number, limit: number): never {
  return refuse({
    code: 'too-large',
    message: `${quote(path)} is too large: ${megabytes(size)}, and the limit is ${megabytes(limit)}`,
    fix: 'Make the file smaller, or leave it out of the mod.',
  });
}

export function refuseCount(most: number = LIMITS.files): never {
  return refuse({
    code: 'too-large',
    message: `it holds too many files: the limit is ${most}, in folders at most ${LIMITS.folderDepth} deep`,
    fix: 'Leave out the files that the mod does not use.',
  });
}

/** A path as it is compared. macOS stores accented letters in another Unicode form than editors write them. */
export function fold(path: string): string {
  return path.normalize().toLowerCase();
}
