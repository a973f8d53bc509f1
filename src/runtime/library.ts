// What the mod menu knows of sources, installs and profiles, and what it may ask for. The work is in src/store/library.
import type { Refusal } from '../kernel/declarations.js';
import type { Problem } from '../kernel/problem.js';

/** A place that offers mods. */
export interface SourceView {
  /** A URL, a folder, or `npm`. */
  address: string;
  name: string;
  /** How many mods it offered when it was last read. */
  count?: number | undefined;
  /** Why it could not be read. */
  problem?: Problem | undefined;
}

/** The newest version of a mod that a source offers for this game. */
export interface Hit {
  id: string;
  name: string;
  version: string;
  description?: string | undefined;
  authors: string[];
  /** The name of its source. */
  source: string;
  /** The URL of a picture, which the page is allowed to load. */
  preview?: string | undefined;
  bytes?: number | undefined;
  permissions: string[];
  contentWarning?: string | undefined;
  /** The version that the player has. */
  installed?: string | undefined;
}

/** A mod that modloom has installed. */
export interface InstalledView {
  id: string;
  version: string;
  /** Absent for one that came from a file. */
  source?: string | undefined;
  /** Its name on npm. */
  package?: string | undefined;
  /** False when it is there only because another mod needs it. */
  chosen: boolean;
  autoUpdate: boolean;
  /** A newer version that a source was last seen to offer. */
  update?: string | undefined;
}

/** What is to become of one mod. With no `from` it is installed, and with no `to` it is removed. */
export interface Change {
  id: string;
  name: string;
  from?: string | undefined;
  to?: string | undefined;
  /** Those that it asks for and has not been granted. */
  newPermissions: string[];
  contentWarning?: string | undefined;
  /** The name of the mod that brings it along. */
  neededBy?: string | undefined;
}

/** Changes that have been downloaded and checked, and wait for the player's yes. */
export interface Proposal {
  token: string;
  changes: Change[];
  warnings: Problem[];
}

export interface Progress {
  /** The name of the mod that is being downloaded. */
  name: string;
  received: number;
  total?: number | undefined;
  /** From 1. */
  attempt: number;
}

export interface LibraryState {
  sources: SourceView[];
  installed: InstalledView[];
  profiles: { name: string; mods: number }[];
  /** The profile that was last saved or used. */
  profile?: string | undefined;
  /** What the open save needs and the player lacks or has switched off. They were `told` at an earlier launch. */
  missing: { id: string; name: string; version: string; told?: boolean }[];
  progress?: Progress | undefined;
}

/** A wish for other mods. It changes nothing until its proposal is accepted. */
export type Wish =
  /** Each is `id`, `id@range` or `npm:package@range`. */
  | { type: 'install'; mods: string[] }
  /** A zip or a script, in base 64. */
  | { type: 'file'; name: string; data: string }
  /** Without `mods`, all of them. */
  | { type: 'update'; mods?: string[] | undefined }
  | { type: 'remove'; mods: string[] }
  | { type: 'profile'; name: string }
  | { type: 'lockfile'; text: string }
  /** The mods in `LibraryState.missing`. */
  | { type: 'missing' };

/** The requests by name, each with its argument and its answer. */
export interface LibraryCalls {
  addSource(address: string): undefined;
  removeSource(address: string): undefined;
  /** Reads the sources again, and looks for updates. */
  refresh(_: null): undefined;
  /** No words give everything. */
  search(words: string): Hit[];
  propose(wish: Wish): Proposal;
  /** Ends the downloads that are under way. A proposal that waited for one is refused as `cancelled`. */
  cancel(_: null): undefined;
  accept(token: string): undefined;
  setAutoUpdate(choice: { mod: string; on: boolean }): undefined;
  saveProfile(name: string): undefined;
  deleteProfile(name: string): undefined;
  /** The lockfile of a profile, or with `null` of the mods as they are. */
  exportProfile(name: string | null): { text: string };
}

/** The library as a page reaches it. `MenuState.library` follows each change. It never rejects. */
export type AskLibrary = <Name extends keyof LibraryCalls>(
  name: Name,
  argument: Parameters<LibraryCalls[Name]>[0],
) => Promise<ReturnType<LibraryCalls[Name]> | Refusal>;
