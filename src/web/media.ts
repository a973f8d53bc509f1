import type { FoundMod, ModPackage } from '../loader/index.js';
import { mediaTypeOf } from '../loader/media-types.js';
import { peek } from '../loader/read.js';

const made = new WeakMap<ModPackage, Map<string, string | undefined>>();

/** A URL for a picture, a sound or a font in a mod. It is the same each time. */
export function urlOf({ package: files }: FoundMod, path: string): string | undefined {
  const urls = made.get(files) ?? new Map<string, string | undefined>();
  made.set(files, urls);
  if (!urls.has(path)) {
    const bytes = peek(() => files.read(path));
    urls.set(path, bytes && urlFor(bytes, mediaTypeOf(path) ?? 'application/octet-stream'));
  }
  return urls.get(path);
}

function urlFor(bytes: Uint8Array, type: string): string {
  if (type !== 'image/svg+xml') return URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type }));
  // An SVG that is opened by itself is a document, and from a blob it would have this site's origin.
  return `data:${type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}
