import { constants, type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { copyFile, mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isJunk } from '../../loader/paths.js';
import { quote } from '../../loader/refusal.js';
import { type Archive, type Changes, type Entry, type Listing, under } from './archive.js';
import { LIMITS, refuseCount, refuseGame } from './limits.js';
import { openFile, stampOf } from './open-file.js';

/** A folder on the disk. A link counts only when it stays inside. */
export function openFolder(path: string): Archive {
  const top = realpathSync.native(path);

  /** Where a path really is, unless that is outside or nowhere. */
  function resolveInside(file: string): string | undefined {
    try {
      const real = realpathSync.native(join(top, file));
      return holds(top, real) ? real : undefined;
    } catch {
      return undefined;
    }
  }

  function followed(folder: string, item: Dirent): Dirent | Stats | undefined {
    if (!item.isSymbolicLink()) return item;
    const real = resolveInside(under(folder, item.name));
    // A link back to a folder on the way here would never end.
    const steps = folder.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
    return real && real !== top && !steps.some((step) => resolveInside(step) === real) ? statSync(real) : undefined;
  }

  function list(folder: string): Listing {
    const listing: Listing = { files: [], folders: [] };
    for (const item of itemsIn(join(top, folder))) {
      const found = isJunk(item.name) ? undefined : followed(folder, item);
      if (found?.isFile()) listing.files.push(item.name);
      else if (found?.isDirectory()) listing.folders.push(item.name);
    }
    return listing;
  }

  function walk(root: string): string[] {
    const paths: string[] = [];
    const queue = [''];
    for (const folder of queue) {
      const { files, folders } = list(under(root, folder));
      for (const name of files) paths.push(under(folder, name));
      for (const name of folders) queue.push(under(folder, name));
      if (paths.length + queue.length > LIMITS.files || folder.split('/').length > LIMITS.folderDepth)
        refuseCount(path);
    }
    return paths;
  }

  function entry(file: string): Entry | undefined {
    const real = resolveInside(file);
    return real && statSync(real).isFile() ? diskEntry(path, real) : undefined;
  }

  async function copy(folder: string, to: string): Promise<void> {
    await mkdir(join(to, folder));
    for (const item of await readdir(join(top, folder), { withFileTypes: true })) {
      const file = under(folder, item.name);
      if (isJunk(item.name)) continue;
      if (item.isDirectory()) await copy(file, to);
      else if (item.isFile()) await copyFile(join(top, file), join(to, file), constants.COPYFILE_FICLONE);
      else if (item.isSymbolicLink()) {
        // Made relative, so that nothing written through it in the copy can land in the game.
        const real = resolveInside(file);
        const type = real && statSync(real).isDirectory() ? 'dir' : 'file';
        if (real) await symlink(relative(join(top, folder), real) || '.', join(to, file), type);
      }
    }
  }

  async function write(to: string, changes: Changes): Promise<void> {
    await copy('', to);
    for (const [file, bytes] of changes) await putFile(join(to, file), bytes, entry(file)?.executable());
  }

  return { kind: 'folder', path, list, walk, entry, write, close: async () => {} };
}

/** Writes a new file, with its folders, in place of whatever file or link has that name. */
export async function putFile(
  path: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
  executable = false,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await rm(path, { force: true });
  await writeFile(path, content, { mode: executable ? 0o777 : 0o666 });
}

/** Whether `path` is `folder` or lies in it. Both are real paths. */
export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function itemsIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function diskEntry(game: string, path: string): Entry {
  const stats = (): Stats =>
    statSync(path, { throwIfNoEntry: false }) ??
    refuseGame(game, { code: 'missing-file', message: `${quote(path)} is gone` });
  return {
    size: () => stats().size,
    stamp: () => stampOf(stats()),
    executable: () => (stats().mode & 0o100) !== 0,
    async *chunks(start, end) {
      const file = await openFile(path);
      try {
        yield* file.chunks(start, end);
      } finally {
        await file.close();
      }
    },
  };
}
