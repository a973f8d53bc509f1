import * as sugarcube from './formats/sugarcube-versions.js';
import type { Manifest } from './manifest.js';
import { compareVersions, satisfies } from './versions.js';

/** How one loader reads versions and dependencies. */
export interface Dialect {
  compare(a: string, b: string): number;
  satisfies(version: string, range: string): boolean;
  /** Names that count as present, at any version. */
  given: readonly string[];
  /** A dependency that is not met gets a warning, and the mod loads all the same. */
  lenient: boolean;
}

const OWN: Dialect = { compare: compareVersions, satisfies, given: [], lenient: false };

const DIALECTS = {
  sugarcube: {
    compare: sugarcube.compare,
    satisfies: sugarcube.satisfies,
    // modloom does the work of the image loaders itself.
    given: ['ModLoader', 'GameVersion', 'ImageLoaderHook', 'ImageLoaderHookCore', 'ModLoader DoL ImageLoaderHook'],
    lenient: true,
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** The rules by which a manifest's version and ranges are read. */
export function dialectOf({ dialect }: Pick<Manifest, 'dialect'>): Dialect {
  return dialect ? DIALECTS[dialect] : OWN;
}
