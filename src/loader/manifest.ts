import type { Json } from '../kernel/data.js';
import type { DialectName } from './dialects.js';
import type { ScriptFormat } from './formats/classic.js';
import type { ModPackage } from './package.js';

/** What a mod says of itself, in one shape whatever format it was written in. */
export interface Manifest {
  id: string;
  /** The id, when the mod gives no name. */
  name: string;
  /** Its name by language tag, in lower case. */
  names?: Record<string, string>;
  /** In full semantic form, unless the mod has a dialect. */
  version: string;
  /** The other loader by whose rules its version and ranges are read. They are then kept as typed. */
  dialect?: DialectName;
  /** For another loader's format: what the file itself says, or `null` where the fields above hold a stand-in. */
  typed?: Record<'id' | 'name' | 'version', string | null>;
  authors: string[];
  description?: string;
  /** A path inside the mod. */
  icon?: string;
  game?: string;
  gameVersion?: string;
  /** A path inside the mod. Absent for a mod that is content alone. */
  main?: string;
  /** Present when `main` is a classic script, in this format of its game's. */
  classic?: ScriptFormat;
  /** A path inside the mod: the half that runs in the page of each player of a match. */
  client?: string;
  kind: ModKind;
  depends: Requirement[];
  optional: Requirement[];
  conflicts: Requirement[];
  /** Plugins of other mods that are to interpret a part of this one. It loads without them. */
  addons?: { mod: string; name: string }[];
  /** Other names that the mod answers to. */
  provides: { id: string; version: string }[];
  before: string[];
  after: string[];
  permissions: string[];
  /** A name, or the id of the asset it overrides, to a path inside the mod. */
  assets: Record<string, string>;
  side: 'client' | 'server' | 'both';
  multiplayer?: boolean | string;
  contentWarning?: string;
  /** For a finished game: folders inside the mod whose files replace or add to the game's. */
  overlay?: string[];
  /** For a finished game: style sheets inside the mod, added to the page. */
  styles?: string[];
  /** For a finished game: plain scripts inside the mod, added to the page after the game's own. */
  scripts?: string[];
  /** For a finished game: its code patches as written, or the path of the JSON file that lists them. */
  patches?: Json[] | string;
}

/** In the order in which they load. */
export const MOD_KINDS = ['library', 'conversion', 'addon'] as const;
export type ModKind = (typeof MOD_KINDS)[number];

/** Some versions of another mod. The range is `*` for all. */
export interface Requirement {
  id: string;
  range: string;
  /** In another loader's format: no range was typed. */
  bare?: boolean;
  /** In another loader's format: mods that would do instead. */
  alternatives?: Requirement[];
}

export interface FoundMod {
  manifest: Manifest;
  /** The name of the format that its manifest is written in. */
  format: string;
  /** Its folder, zip or file. `findMods([path])` reads it again. */
  path: string;
  package: ModPackage;
  /** The manifest was given by itself, so the files that it names are not looked for. */
  manifestOnly?: boolean;
}

/** What messages call a mod: "Lucky Seven 1.0.0". */
export function titleOf({ name, version }: Pick<Manifest, 'name' | 'version'>): string {
  return version ? `${name} ${version}` : name;
}

/** A mod's name in a language, else in English, else in any. */
export function nameIn({ name, names = {} }: Pick<Manifest, 'name' | 'names'>, language: string): string {
  const tag = language.toLowerCase();
  const [main] = tag.split('-');
  const kin = Object.keys(names).find((other) => other.split('-')[0] === main);
  return names[tag] ?? names[kin ?? 'en'] ?? Object.values(names)[0] ?? name;
}

/** Whether a name means the game or the loader, which are always there. */
export function isBuiltIn(name: string, game: string | undefined): boolean {
  return name === 'base' || name === 'modloom' || name === game;
}
