import type { Problem } from '../kernel/problem.js';
import type { Format } from './formats/format.js';
import { FORMATS, formatOf, type Marker, markerAmong } from './formats/index.js';
import { script } from './formats/script.js';
import { LIMITS } from './limits.js';
import { type FoundMod, titleOf } from './manifest.js';
import { type ModPackage, partOf, readText } from './package.js';
import { fileNameOf, folderOf, isMain } from './paths.js';
import { refusalsOf } from './refusal.js';

/** What looking for mods gives. */
export interface Findings {
  mods: FoundMod[];
  problems: Problem[];
  /** The ids, as far as they can be told, of mods that are there but could not be read. */
  unreadable: string[];
}

/** How many folders may wrap a mod. */
export const MAX_WRAPPING = 3;

/** Reads the mods in a package: the one at its root, or those in the folders that wrap them. */
export async function readMods(files: ModPackage, path: string): Promise<Findings> {
  const roots = rootsIn(files);
  const readings = [...roots].map(([folder, { format, file, own }]) =>
    readMod(format, folder ? partOf(files, folder, own) : files, file, path, fileNameOf(folder) || undefined),
  );
  if (roots.size > 0) return merge(await Promise.all(readings));
  const [only, ...others] = files.files.filter((file) => script.matches(file));
  if (!only || others.length > 0 || isMain(only)) return withoutManifest(path);
  const own = files.files.filter((file) => !folderOf(only) || file.startsWith(`${folderOf(only)}/`));
  return readMod(script, partOf(files, folderOf(only), own), fileNameOf(only), path);
}

/** Reads one mod, whose manifest is `file` at the root of `files`. */
export async function readMod(
  format: Format,
  files: ModPackage,
  file: string,
  path: string,
  home = fileNameOf(path).replace(/\.zip$/i, ''),
): Promise<Findings> {
  try {
    const { manifest, warnings, format: name = format.name } = await format.read(files, file, home);
    const problems = warnings.map(
      (cause): Problem => ({
        ...cause,
        severity: 'warning',
        mod: manifest.id,
        message: `${titleOf(manifest)} ${cause.message}`,
      }),
    );
    return { mods: [{ manifest, format: name, path, package: files }], problems, unreadable: [] };
  } catch (error) {
    return refused(
      error,
      path,
      peek(() => format.guessId(files, file)),
    );
  }
}

/** The findings for a mod whose reading threw. Without an id, its file or folder name stands in. */
export function refused(error: unknown, path: string, id?: string): Findings {
  const name = fileNameOf(path);
  const mod = id ?? name.replace(/\.(zip|[cm]?[jt]s)$/i, '').replace(/[-_ ]v?\d+(\.\d+)+$/, '');
  const problems = refusalsOf(error, id && !name.includes(id) ? `${id} (${name})` : name, mod);
  return { mods: [], problems, unreadable: [mod] };
}

export function skipped(path: string, reason: string, fix: string): Findings {
  const message = `${fileNameOf(path)} was skipped: ${reason}.`;
  return { mods: [], problems: [{ code: 'skipped', severity: 'warning', message, fix, file: path }], unreadable: [] };
}

export function withoutManifest(path: string): Findings {
  return skipped(path, 'it has no mod.json', 'If it is a mod, add a mod.json with its "id" and "version".');
}

export function merge(all: readonly Findings[]): Findings {
  return {
    mods: all.flatMap(({ mods }) => mods),
    problems: all.flatMap(({ problems }) => problems),
    unreadable: all.flatMap(({ unreadable }) => unreadable),
  };
}

/** The outermost folders that hold a manifest, each with the files below it. */
function rootsIn(files: ModPackage): Map<string, Marker & { own: string[] }> {
  const candidates = new Map<string, string[]>();
  for (const file of files.files) {
    const parts = file.split('/');
    for (const [depth, part] of parts.slice(0, MAX_WRAPPING + 1).entries()) {
      const marks =
        depth === parts.length - 1 ? formatOf(part) : FORMATS.some(({ folder }) => folder?.name === part.toLowerCase());
      const folder = parts.slice(0, depth).join('/');
      if (marks && !candidates.get(folder)?.push(parts.slice(depth).join('/')))
        candidates.set(folder, [parts.slice(depth).join('/')]);
    }
  }
  const roots = new Map<string, Marker & { own: string[] }>();
  for (const [folder, paths] of candidates) {
    const marker = markerAmong(paths, (path) =>
      peek(() => readText(files, folder ? `${folder}/${path}` : path, LIMITS.manifestBytes)),
    );
    if (marker) roots.set(folder, { ...marker, own: [] });
  }
  // A subfolder such as `lovely` makes no mod of a folder in which other mods lie beside it.
  for (const folder of [...roots.keys()].filter(Boolean)) {
    const outer = roots.get(folderOf(folder));
    if (outer && folderOf(outer.file) && !outer.file.startsWith(`${fileNameOf(folder)}/`))
      roots.delete(folderOf(folder));
  }
  for (const file of files.files) {
    const parts = file.split('/');
    const folders = parts.slice(0, MAX_WRAPPING + 1).map((_, depth) => parts.slice(0, depth).join('/'));
    const folder = folders.find((candidate) => roots.has(candidate));
    if (folder !== undefined) roots.get(folder)?.own.push(file);
  }
  return new Map([...roots].filter(([, root]) => root.own.length > 0));
}

/** Reads something that is only a hint, and gives nothing when it cannot be read. */
export function peek<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
