import { folderOf } from '../paths.js';
import type { Format } from './format.js';
import { lovely } from './lovely.js';
import { manifestJson } from './manifest-json.js';
import { modJson } from './mod-json.js';
import { sugarcube } from './sugarcube.js';

/** The formats whose manifest marks a folder as a mod. When a folder has several, the first here wins. */
export const FORMATS: readonly Format[] = [modJson, sugarcube, lovely, manifestJson];

/** A manifest, by its path from the root of its mod. */
export interface Marker {
  format: Format;
  file: string;
}

/** The format that a file of this name may be in. */
export function formatOf(fileName: string): Format | undefined {
  return FORMATS.find((format) => format.matches(fileName));
}

/** The manifest among a folder's files, if it has one. `read` gives a file's text, or nothing when it cannot. */
export function markerAmong(paths: readonly string[], read: (path: string) => string | undefined): Marker | undefined {
  for (const format of FORMATS) {
    const { folder, claims } = format;
    const named = paths.find(
      (path) => !folderOf(path) && format.matches(path) && (!claims || claims(read(path) ?? '')),
    );
    const inFolder = (path: string): boolean =>
      folder !== undefined &&
      path.toLowerCase().startsWith(`${folder.name}/`) &&
      path.toLowerCase().endsWith(folder.ending);
    const file = named ?? paths.find(inFolder);
    if (file !== undefined) return { format, file };
  }
  return undefined;
}
