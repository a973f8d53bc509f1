import type { Problem } from '../kernel/problem.js';
import type { Conflict } from '../kernel/stage.js';
import type { FoundMod } from '../loader/index.js';
import { fold } from '../loader/package.js';
import { decodeText } from '../loader/text.js';
import type { Container } from './container.js';

/** One step in modding a finished game. The mods are in load order, and the player trusts them all. */
export type Pass = (draft: Draft, mods: readonly FoundMod[]) => Promise<void>;

/** A file that mods have replaced, added or edited. */
export interface Change {
  /** The ids of the mods behind it, in order. */
  mods: string[];
  read(): Uint8Array;
}

/** A finished game with mods' changes laid over it. The game's own files are only ever read. */
export class Draft {
  readonly changes = new Map<string, Change>();
  readonly problems: Problem[] = [];
  readonly conflicts: Conflict[] = [];
  /** The changed paths, by their lower case. */
  readonly #spellings = new Map<string, string>();
  #folders: Map<string, string> | undefined;

  constructor(
    readonly game: Container,
    /** Where a pass may keep what is slow to work out. */
    readonly cacheDir?: string | undefined,
  ) {}

  /** The game's paths, then those that mods have added. */
  get paths(): string[] {
    return [...new Set([...this.game.files.paths, ...this.changes.keys()])];
  }

  /** The path of the file that a written one means, whatever its letter case. */
  find(path: string): string | undefined {
    return this.changes.has(path) ? path : (this.game.files.find(path) ?? this.#spellings.get(fold(path)));
  }

  hasFolder(path: string): boolean {
    return this.#knownFolders.has(fold(path));
  }

  /** A file as it stands after the passes so far. */
  async read(path: string): Promise<Uint8Array> {
    return this.changes.get(path)?.read() ?? this.game.files.read(path);
  }

  async readText(path: string): Promise<string> {
    return decodeText(await this.read(path));
  }

  /** Replaces or adds a file, in the game's own letter case. Text is stored as UTF-8. Returns the path that it has. */
  write(written: string, content: string | Uint8Array | (() => Uint8Array), mods: readonly string[]): string {
    const path = this.find(written) ?? this.#spell(written);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    const before = this.changes.get(path)?.mods ?? [];
    this.changes.set(path, {
      mods: [...new Set([...before, ...mods])],
      read: typeof bytes === 'function' ? bytes : () => bytes,
    });
    this.#spellings.set(fold(path), path);
    return path;
  }

  get #knownFolders(): Map<string, string> {
    this.#folders ??= new Map(this.game.files.paths.flatMap(foldersOf).map((folder) => [fold(folder), folder]));
    return this.#folders;
  }

  /** A new file's path, with each folder that is already there spelt as it is there. */
  #spell(written: string): string {
    const folders = this.#knownFolders;
    const given = foldersOf(written).findLast((folder) => folders.has(fold(folder)));
    const path = given === undefined ? written : folders.get(fold(given)) + written.slice(given.length);
    for (const folder of foldersOf(path)) if (!folders.has(fold(folder))) folders.set(fold(folder), folder);
    return path;
  }
}

/** `a/b/c.png` lies in `a` and `a/b`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
