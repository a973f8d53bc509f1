import { resolve } from 'node:path';
import { unescape as decodeLeniently } from 'node:querystring';
import { fileURLToPath } from 'node:url';

/** The file that a source map in `folder` names. Its sources are URLs: escaped, and absolute when on another drive. */
export function mappedFile(source: string, folder: string): string {
  // A mod's own map is not escaped, so a lone "%" is a part of the name.
  return source.startsWith('file:') ? fileURLToPath(source) : resolve(folder, decodeLeniently(source));
}
