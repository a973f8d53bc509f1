import { closeSync, constants, type Dirent, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { isRecord } from '../../kernel/data.js';
import { ProblemError } from '../../kernel/problem.js';
import { parseJson } from '../json.js';
import { LIMITS } from '../limits.js';
import { createPackage, type ModPackage, type PackageFile, refuseCount, refuseLink, refuseSize } from '../package.js';
import { isHidden, isJunk } from '../paths.js';
import { quote, refuse } from '../refusal.js';
import { decodeText } from '../text.js';

// Synchronous calls throughout: for many small files they are several times faster than promises.

const CAUSES: Record<string, string> = {
  ENOENT: 'it is not there',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EBUSY: 'another program is using it',
  ELOOP: 'it is a link that cannot be followed',
};
/** A file that turned into a link or a pipe since it was listed must be neither followed nor waited for. */
const INSIDE_A_MOD = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);

const SMALL_FILE = Buffer.allocUnsafe(4096);

/**
 * A folder's files. Hidden ones are left out, and so is all of `node_modules` that the mod does not depend on.
 * The manifest is read once, so that the mod's hash is of the very text that was understood.
 */
export function openFolder(root: string, top: Dirent[] = listFolder(root), manifest?: string): ModPackage {
  const files = new Map<string, PackageFile>();
  let count = 0;

  function walk(folder: string, prefix: string, entries: Dirent[], depth: number): void {
    for (const entry of entries) {
      if (isHidden(entry.name) || isJunk(entry.name) || entry.name === 'node_modules') continue;
      const path = prefix + entry.name;
      const full = folder + sep + entry.name;
      if (++count > LIMITS.files || depth > LIMITS.folderDepth) refuseCount();
      if (entry.isSymbolicLink()) refuseLink(path);
      if (entry.isDirectory()) walk(full, `${path}/`, listFolder(full), depth + 1);
      else if (entry.isFile()) {
        const read = (limit: number): Uint8Array => readFile(full, limit, path, INSIDE_A_MOD);
        files.set(path, { read: path === manifest ? once(read) : read });
      }
    }
    if (entries.some((entry) => entry.name === 'node_modules' && entry.isDirectory())) {
      walkLibraries(folder, prefix, depth);
    }
  }

  function walkLibraries(folder: string, prefix: string, depth: number): void {
    const names = new Set(librariesOf(files.get(`${prefix}package.json`)));
    for (const name of names) {
      const full = realFolder(folder, ['node_modules', ...name.split('/')]);
      if (!full) continue;
      const path = `${prefix}node_modules/${name}/`;
      walk(full, path, listFolder(full), depth + 2);
      for (const needed of librariesOf(files.get(`${path}package.json`))) names.add(needed);
    }
  }

  walk(root, '', top, 1);
  return createPackage(files);
}

function once(read: PackageFile['read']): PackageFile['read'] {
  let bytes: Uint8Array | undefined;
  return (limit) => (bytes ??= read(limit));
}

/** A package of one file. */
export function openFile(path: string): ModPackage {
  return createPackage(new Map([[basename(path), { read: (limit) => readFile(path, limit) }]]));
}

export function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return refuseUnreadable(basename(folder), error);
  }
}

export function readFile(path: string, limit: number, name = basename(path), flags = constants.O_RDONLY): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, flags);
    // Most files are small, and for those one read also tells the size.
    const first = readSync(descriptor, SMALL_FILE, 0, SMALL_FILE.length, 0);
    const size = first < SMALL_FILE.length ? first : fstatSync(descriptor).size;
    if (size > limit) refuseSize(name, size, limit);
    const bytes = Buffer.allocUnsafe(size);
    let length = SMALL_FILE.copy(bytes, 0, 0, first);
    while (length < size) {
      const got = readSync(descriptor, bytes, length, size - length, length);
      if (got === 0) break;
      length += got;
    }
    return bytes.subarray(0, length);
  } catch (error) {
    return refuseUnreadable(name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function refuseUnreadable(name: string, error: unknown): never {
  if (error instanceof ProblemError) throw error;
  const { code = 'unknown' } = error as NodeJS.ErrnoException;
  return refuse({
    code: 'unreadable',
    message: `${quote(name)} cannot be read: ${CAUSES[code] ?? `the system reports ${code}`}`,
    fix: 'Check that it is there and that you may read it.',
  });
}

/** The folder at the end of `names`, when each step to it is a folder and not a link. */
function realFolder(from: string, names: string[]): string | undefined {
  let folder = from;
  for (const name of names) {
    if (!listFolder(folder).some((entry) => entry.name === name && entry.isDirectory())) return undefined;
    folder += sep + name;
  }
  return folder;
}

function librariesOf(packageJson: PackageFile | undefined): string[] {
  const parsed = packageJson && parseJson(decodeText(packageJson.read(LIMITS.manifestBytes)), 'package.json');
  const dependencies = parsed?.ok && isRecord(parsed.value) && parsed.value.dependencies;
  return isRecord(dependencies) ? Object.keys(dependencies).filter((name) => name !== 'modloom') : [];
}
