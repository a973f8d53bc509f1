import type { FoundMod, Manifest, Requirement } from '../../manifest.js';
import type { Cause } from '../../refusal.js';
import type { SettingSheet } from '../setting-sheet.js';

/** The manifest of a loader whose mods modloom checks, but never runs. */
export interface ForeignFormat {
  /** What `modloom check` calls it. */
  name: string;
  dialect: ForeignDialect;
  fileName: RegExp;
  /** Whether this text is such a manifest, even a broken one. `beside` names the other files in its folder. */
  claims(text: string, beside: readonly string[], folder: { name: string; path: string }): boolean;
  /** Throws a `ProblemError` when the manifest cannot be read. */
  read(text: string, file: string): Statement;
  /** For a file that also holds the mod's settings. */
  readSettings?(text: string): SettingSheet;
  /** Subfolders of the mod in which the manifest may lie instead. */
  nest?: RegExp;
  /** The builds of the game that look for the manifest in this nest, or at the mod's root. */
  buildsFor?(nest: string | undefined): Requirement;
  /** The file may lie among other mods, so it does not make its folder one. */
  loose?: boolean;
  /** Without an id, the mod goes by the name of this file, not of its folder. */
  namedByFile?: boolean;
}

/** What a manifest says, as typed. */
export interface Statement
  extends Partial<Pick<Manifest, 'authors' | 'kind' | 'depends' | 'optional' | 'conflicts' | 'provides'>>,
    Partial<Pick<Manifest, 'before' | 'after'>> {
  id?: string | undefined;
  name?: string | undefined;
  version?: string | undefined;
  /** Lower loads first. */
  priority?: number;
  /** The versions of the game that it asks for apart from its dependencies. */
  runsOn?: Requirement[];
  /** Of the mods that share one, only the first in the order loads. */
  prefix?: string | undefined;
  /** The script that its loader runs, by its path from the manifest's folder. */
  script?: string | undefined;
  /** Why its loader will refuse it: clauses that stand alone. */
  faults?: Cause[];
  /** Clauses that follow the mod's name. */
  warnings?: Cause[];
}

/** The rules of one such loader. */
export interface ForeignDialect {
  /** The loader's name, or the game's when it loads its own mods. */
  name: string;
  /** What its mods are written in. */
  language: string;
  /** The game and the loader. They count as present, at any version unless a copy is found among the mods. */
  given: readonly string[];
  /** Absent where versions are free text. */
  compare?(a: string, b: string): number;
  /** Absent where dependencies have no ranges. */
  satisfies?(version: string, range: string): boolean;
  /** A range as messages put it, where it does not speak for itself. */
  describe?(range: string): string;
  /** What becomes of mods that share an id. */
  duplicates: 'newest' | 'first' | 'refused';
  /** `strict` is by dependencies too, and refuses mods that need each other. */
  order: 'priority' | 'dependencies' | 'strict';
  /** What it takes from its folder of mods, and how many levels down. `byId` wants each folder named after its mod. */
  layout?: { takes: readonly Packing[]; depth: number; byId?: boolean };
  /** Where the game or the loader leaves its version when it runs. */
  trace?: Trace;
  /** A file that switches off the mod in whose folder it lies. */
  offSwitch?: string;
  /** A file beside the mods in which the player's order is kept, and the pattern of one id in it. */
  orderFile?: { name: string; entry: RegExp };
  /** It looks for the manifest only at the root of an archive. */
  rootOnly?: boolean;
}

export type Packing = 'folder' | 'zip' | 'jar';

export interface Trace {
  /** The names under which mods ask for it. */
  ids: readonly string[];
  /** From the folder of mods. */
  folder: string;
  /** Of several, the last by name counts. */
  file: RegExp;
  /** Its first group, near the start of the file. */
  version: RegExp;
}

/** The version that each dialect's trace gave, with the file's name. */
export type LastRun = ReadonlyMap<ForeignDialect, { version: string; file: string }>;

export interface ForeignMod extends FoundMod, Pick<Statement, 'prefix'> {
  dialect: ForeignDialect;
  priority: number;
  runsOn: Requirement[];
  faults: Cause[];
  switchedOff: boolean;
  sheet?: SettingSheet | undefined;
  /** Its place in the dialect's `orderFile`, or `UNLISTED`. Absent when there is no such file. */
  place?: number | undefined;
}

/** The place of a mod that the player has installed, but not chosen. */
export const UNLISTED = -1;

/** The rules of a loader whose mods say nothing of each other. */
export function plainDialect(name: string, language: string): ForeignDialect {
  return { name, language, given: [], duplicates: 'first', order: 'priority' };
}
