import type { Json } from '../kernel/data.js';
import type { FoundMod } from '../loader/index.js';
import { jsonOrRefuse } from '../loader/json.js';
import { readText } from '../loader/package.js';
import { quote, refuse } from '../loader/refusal.js';

/** A mod's code patches as they were written, and the file that they are in. Throws a `ProblemError` if unreadable. */
export function patchesOf({ manifest, package: files }: FoundMod): { patches: Json[]; file: string } {
  const { patches = files.find('patches.json') ?? [] } = manifest;
  if (typeof patches !== 'string') {
    const file = files.files.find((path) => /^mod\.json[c5]?$/i.test(path)) ?? manifest.main ?? 'mod.json';
    return { patches, file };
  }
  const file =
    files.find(patches) ??
    refuse({
      code: 'missing-file',
      message: `its list of patches, ${quote(patches)}, is not among its files`,
      fix: 'Add the file, or correct "patches" in the manifest.',
    });
  return { patches: [jsonOrRefuse(readText(files, file), file)].flat(), file };
}

/** Makes the test of whether a patch's `ifMod`, if it has one, names one of these mods or something that they provide. */
export function conditionAmong(mods: readonly FoundMod[]): (patch: { ifMod?: string | undefined }) => boolean {
  const ids = new Set(
    mods.flatMap(({ manifest }) => [manifest, ...manifest.provides].map(({ id }) => id.toLowerCase())),
  );
  return ({ ifMod }) => ifMod === undefined || ids.has(ifMod.toLowerCase());
}
