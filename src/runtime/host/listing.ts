import type { FoundMod } from '../../loader/index.js';
import { mediaTypeOf } from '../../loader/media-types.js';
import type { Stock } from './source.js';

/** What the mod menu says of a mod, with its icon inside. */
export function listingOf(mod: FoundMod): Stock['found'][number] {
  const { id, name, names, version, description, authors, kind, contentWarning, icon } = mod.manifest;
  return { id, name, names, version, description, authors, kind, contentWarning, icon: icon && dataUrl(mod, icon) };
}

/** One of a mod's images, sounds or fonts, as a URL that holds it. */
export function dataUrl(mod: FoundMod, path: string): string | undefined {
  const type = mediaTypeOf(path);
  try {
    return type && `data:${type};base64,${Buffer.from(mod.package.read(path)).toString('base64')}`;
  } catch {
    // The file has gone since the mod was read. The next reload says so.
    return undefined;
  }
}
