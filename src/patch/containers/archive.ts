import { Readable } from 'node:stream';
import { megabytes } from '../../loader/limits.js';
import { fold } from '../../loader/package.js';
import { isJunk, pathInside } from '../../loader/paths.js';
import { quote } from '../../loader/refusal.js';
import { compareText } from '../../loader/text.js';
import type { Container, GameFiles } from '../container.js';
import { isSystemError, LIMITS, refuseGame } from './limits.js';

export type Changes = ReadonlyMap<string, Uint8Array>;

/** One file, wherever it is kept. */
export interface Entry {
  size(): number;
  stamp(): string;
  executable(): boolean;
  /** From `start` up to, but not including, `end`. Both lie within the file. */
  chunks(start: number, end: number): AsyncIterable<Uint8Array>;
}

/** The names directly inside a folder. */
export interface Listing {
  files: string[];
  folders: string[];
}

/** A folder, a zip or an asar: files in a tree, before anything is known of the game among them. */
export interface Archive {
  kind: Container['kind'];
  path: string;
  list(folder: string): Listing;
  entry(path: string): Entry | undefined;
  /** The path of every file under a folder, relative to that folder. */
  walk(folder: string): string[];
  /** Writes a copy where nothing is yet. An asar writes a folder beside it too. */
  write(to: string, changes: Changes): Promise<void>;
  close(): Promise<void>;
}

export function under(folder: string, path: string): string {
  return folder && path ? `${folder}/${path}` : folder || path;
}

/** The reading half of an archive whose entries are all known. */
export function treeOf(entries: ReadonlyMap<string, Entry>): Pick<Archive, 'list' | 'entry' | 'walk'> {
  const paths = [...entries.keys()].filter((path) => !isJunk(path));
  const walk = (folder: string): string[] =>
    folder ? paths.filter((path) => path.startsWith(`${folder}/`)).map((path) => path.slice(folder.length + 1)) : paths;
  return {
    walk,
    entry: (path) => entries.get(path),
    list(folder) {
      const inside = walk(folder);
      const nested = inside.filter((path) => path.includes('/'));
      return {
        files: inside.filter((path) => !path.includes('/')),
        folders: [...new Set(nested.map((path) => path.slice(0, path.indexOf('/'))))],
      };
    },
  };
}

/** The files under one folder of an archive. The folder is walked when they are first needed. */
export function filesIn(archive: Archive, root: string): GameFiles {
  let listed: Set<string> | undefined;
  let sorted: string[] | undefined;
  let folded: Map<string, string> | undefined;
  const paths = (): string[] => (sorted ??= archive.walk(root).toSorted(compareText));

  function find(written: string): string | undefined {
    listed ??= new Set(paths());
    const path = listed.has(written) ? written : pathInside(written);
    if (path === undefined || listed.has(path)) return path;
    folded ??= new Map(paths().map((file) => [fold(file), file]));
    return folded.get(fold(path));
  }

  return gameFiles(archive.path, paths, find, (path) => archive.entry(under(root, path)));
}

export function gameFiles(
  game: string,
  paths: () => readonly string[],
  find: GameFiles['find'],
  entryAt: (path: string) => Entry | undefined,
): GameFiles {
  function entryOf(written: string): Entry {
    const path = find(written);
    const entry = path === undefined ? undefined : entryAt(path);
    return entry ?? refuseGame(game, { code: 'missing-file', message: `it has no file ${quote(written)}` });
  }

  return {
    get paths() {
      return paths();
    },
    find,
    size: (path) => entryOf(path).size(),
    stamp: (path) => entryOf(path).stamp(),
    executable: (path) => entryOf(path).executable(),
    read: async (path) => readWhole(game, path, entryOf(path)),
    stream(path, { start, end } = { start: 0, end: Infinity }) {
      const entry = entryOf(path);
      const last = Math.min(end, entry.size());
      return Readable.from(entry.chunks(Math.min(start, last), last), { objectMode: false });
    },
  };
}

export async function readWhole(game: string, path: string, entry: Entry): Promise<Uint8Array> {
  const size = entry.size();
  if (size > LIMITS.readBytes) {
    refuseGame(game, {
      code: 'too-large',
      message: `${quote(path)} is too large to edit: ${megabytes(size)}, and the limit is ${megabytes(LIMITS.readBytes)}`,
    });
  }
  const bytes = new Uint8Array(size);
  let length = 0;
  try {
    for await (const chunk of entry.chunks(0, size)) {
      bytes.set(chunk, length);
      length += chunk.length;
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    refuseGame(game, { code: 'unreadable', message: `${quote(path)} does not open (${error.code})` });
  }
  return bytes;
}
