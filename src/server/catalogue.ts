import type { Bundle } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import type { FoundMod } from '../loader/index.js';
import { compareText } from '../loader/text.js';
import type { ModListing } from '../runtime/menu.js';
import type { ShelvedMod } from '../store/lineup.js';
import type { ServedCatalogue } from './protocol.js';

/** Each reading of a mod gets a number for its icon's URL, since a mod that is switched off has no hash. */
const editions = new WeakMap<FoundMod, number>();
let readings = 0;

/** The URL of a mod's icon, which lies at `path` inside it. */
export type IconOf = (found: FoundMod, path: string) => string | undefined;

/** The mod menu's list, with each problem beside its mod. */
export function catalogueOf(
  folder: string | undefined,
  mods: readonly ShelvedMod[],
  running: readonly Bundle[],
  problems: readonly Problem[],
  iconOf: IconOf = servedIcon,
): ServedCatalogue {
  const ids = new Set(running.map(({ id }) => id));
  const listings = new Map(mods.map((mod) => [mod.found.manifest.id, listingOf(mod, ids, iconOf)]));
  const rest: Problem[] = [];
  for (const problem of problems) (listings.get(problem.mod ?? '')?.problems ?? rest).push(problem);
  return {
    listings: [...listings.values()].sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase())),
    problems: rest,
    folder,
    assetRoots: Object.fromEntries(
      running.map(({ id, hash }) => [id, `/assets/${encodeURIComponent(id)}/${hash.slice(0, 12)}/`]),
    ),
  };
}

function servedIcon(found: FoundMod): string {
  if (!editions.has(found)) editions.set(found, ++readings);
  return `/icons/${encodeURIComponent(found.manifest.id)}/${editions.get(found)}`;
}

function listingOf({ found, bundled, enabled }: ShelvedMod, running: ReadonlySet<string>, iconOf: IconOf): ModListing {
  const { id, name, names, version, description, authors, kind, contentWarning } = found.manifest;
  const icon = found.manifest.icon && iconOf(found, found.manifest.icon);
  const about = { id, name, names, version, description, authors, kind, contentWarning, icon };
  return { ...about, bundled, enabled, running: running.has(id), problems: [] };
}
