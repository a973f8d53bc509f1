import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Folder } from '../foreign/read.js';
import { LIMITS } from '../limits.js';
import type { ModPackage } from '../package.js';
import { isJunk, stemOf } from '../paths.js';
import { peek } from '../read.js';
import { compareText } from '../text.js';
import { listFolder, readFile } from './disk.js';

export function listed(path: string): Folder {
  const files: string[] = [];
  const folders: string[] = [];
  for (const entry of listFolder(path)) {
    const kind = entry.isSymbolicLink() ? peek(() => statSync(join(path, entry.name))) : entry;
    if (isJunk(entry.name)) continue;
    if (kind?.isDirectory()) folders.push(entry.name);
    else if (kind?.isFile()) files.push(entry.name);
  }
  return onDisk(path, files.sort(compareText), folders.sort(compareText));
}

export function onDisk(path: string, files: string[], folders: string[]): Folder {
  return {
    path,
    name: basename(path),
    files,
    folders,
    read: (file) => readFile(join(path, file), LIMITS.sourceBytes),
    enter: (name) => listed(join(path, name)),
  };
}

/** `below` are the paths under `prefix`, without it. */
export function inArchive(archive: ModPackage, below: readonly string[], prefix: string, path: string): Folder {
  const folders = new Map<string, string[]>();
  for (const file of below.filter((name) => name.includes('/'))) {
    const name = file.slice(0, file.indexOf('/'));
    const rest = file.slice(name.length + 1);
    if (!folders.get(name)?.push(rest)) folders.set(name, [rest]);
  }
  return {
    path,
    name: prefix ? basename(prefix) : stemOf(path),
    files: below.filter((name) => !name.includes('/')),
    folders: [...folders.keys()],
    wrapped: prefix !== '',
    read: (file) => archive.read(prefix + file, LIMITS.sourceBytes),
    enter: (name) => inArchive(archive, folders.get(name) ?? [], `${prefix}${name}/`, path),
  };
}
