import type { Readable } from 'node:stream';

/** A finished game's files, read only. Paths are relative, with forward slashes. */
export interface GameFiles {
  /** Sorted. A lone HTML file lists the neighbours that it names; `find` also finds those that it only computes. */
  readonly paths: readonly string[];
  /** The listed path that a written one means: itself if it is listed, else whatever its letter case and slashes. */
  find(path: string): string | undefined;
  size(path: string): number;
  /** Changes whenever the file's bytes do. It is cheap: it never reads them. */
  stamp(path: string): string;
  executable?(path: string): boolean;
  read(path: string): Promise<Uint8Array>;
  /** The bytes from `start` up to, but not including, `end`, without holding them all in memory. */
  stream(path: string, range?: { start: number; end: number }): Readable;
}

/** What runs the game, and so what its mods can reach: one page, or for the others the whole computer. */
export type Platform = 'web' | 'electron' | 'nwjs' | 'love';

/** A finished game, in whatever it came in. Nothing here ever writes to it. */
export interface Container {
  kind: 'folder' | 'html' | 'zip' | 'asar' | 'fused';
  platform: Platform;
  /** Absolute. */
  path: string;
  /** Where in it the game's files are, when not at its top: `dist`, `resources/app.asar`. */
  inside?: string | undefined;
  /** For people to read. */
  name: string;
  /** From its own manifest, when it has one. */
  version?: string | undefined;
  files: GameFiles;
  /** The page that starts the game, as a listed path. A LÖVE game has none. */
  entry?: string | undefined;
  /** Writes a copy in the same kind of container, with these files replaced or added. All of it is written, or none. */
  writeCopy(out: string, changes: ReadonlyMap<string, Uint8Array>, options?: CopyOptions): Promise<void>;
  close(): Promise<void>;
}

export interface CopyOptions {
  /** Whether to replace what is already there. The game itself is never replaced. */
  replace?: boolean | undefined;
}
