import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { keysOf } from '../formats/foreign/fields.js';
import type { Format } from '../formats/format.js';
import { FORMATS, formatOf, type Marker, markerAmong } from '../formats/index.js';
import { lovely } from '../formats/lovely.js';
import { areOurFields } from '../formats/mod-fields.js';
import { modJson } from '../formats/mod-json.js';
import { script } from '../formats/script.js';
import { LIMITS } from '../limits.js';
import { folderOf, isHidden, isJunk, isMain } from '../paths.js';
import {
  type Findings,
  MAX_WRAPPING,
  merge,
  peek,
  readMod,
  readMods,
  refused,
  skipped,
  withoutManifest,
} from '../read.js';
import { compareText, decodeText } from '../text.js';
import { listFolder, openFile, openFolder, readFile, refuseUnreadable } from './disk.js';
import { findInstalled, INSTALLED, isInstalled, overridden } from './installed.js';

/**
 * Finds the mods at some paths, each a manifest, a mod or a folder of mods. Runs none of their code.
 * Whatever is skipped or refused is among the problems. The files and folders in `except` are passed over.
 */
export async function findMods(paths: readonly string[], except: readonly string[] = []): Promise<Findings> {
  const seen = new Set(except.flatMap((path) => [path, peek(() => realpathSync.native(path)) ?? path]));
  const all: Findings[] = [];
  for (const path of paths) all.push(await visit(resolve(path), undefined, 0, seen));
  const { mods, problems, unreadable } = await namingForeign(merge(all));
  const losers = overridden(mods);
  return { mods: mods.filter((mod) => !losers.has(mod)), problems: [...problems, ...losers.values()], unreadable };
}

/** What `findMods` makes of one entry in a folder of mods, for reading that entry alone. */
export async function findModsInEntry(path: string): Promise<Findings> {
  return namingForeign(await visit(resolve(path), undefined, 1, new Set()));
}

/** Says of what was skipped whether it is a mod for another loader. Those formats are loaded only then. */
async function namingForeign(found: Findings): Promise<Findings> {
  if (!found.problems.some(({ code }) => code === 'skipped')) return found;
  const { surveyMods } = await import('./survey.js');
  const problems = found.problems.flatMap((problem) => {
    const { code, file } = problem;
    const dialect = code === 'skipped' && file && surveyMods([file]).mods[0]?.dialect;
    if (!dialect) return [problem];
    const reason = `it is a mod for ${dialect.name}, and modloom runs no ${dialect.language}`;
    return skipped(file, reason, 'Move it to the mods folder of its own game.').problems;
  });
  return { ...found, problems };
}

/** `depth` counts the folders between the path that was asked for and this one. */
async function visit(path: string, entry: Dirent | undefined, depth: number, seen: Set<string>): Promise<Findings> {
  try {
    const listed = entry && !entry.isSymbolicLink();
    const { kind, real } = listed ? { kind: entry, real: path } : follow(path);
    if (seen.has(real)) return merge([]);
    seen.add(real);
    if (basename(path) === INSTALLED) return await findInstalled(path);
    if (isInstalled({ path })) return await findInstalled(dirname(path), basename(path));
    if (kind.isDirectory()) return await visitFolder(path, depth, seen);
    return kind.isFile() ? await visitFile(path, depth) : notAMod(path);
  } catch (error) {
    return refused(error, path);
  }
}

async function visitFolder(path: string, depth: number, seen: Set<string>): Promise<Findings> {
  const entries = listFolder(path)
    .filter(({ name }) => !isJunk(name))
    .sort((a, b) => compareText(a.name, b.name));
  const marker = markerIn(
    path,
    entries.map(({ name }) => name),
  );
  // Other loaders' mods are among those already seen.
  const amongMods =
    depth === 0 && marker && folderOf(marker.file) && [...seen].some((other) => other.startsWith(path + sep));
  if (marker && !amongMods) return readFolder(marker, path, entries);
  if (depth > MAX_WRAPPING) return withoutManifest(path);

  const scripts = entries.filter(({ name }) => script.matches(name));
  // Below the mods folder, a main script marks a mod that lacks its manifest; its other scripts are not mods.
  if (depth > 0 && scripts.some(({ name }) => isMain(name))) return withoutManifest(path);
  const all: Findings[] = [];
  for (const entry of entries) {
    const child = path + sep + entry.name;
    if (depth === 0 && entry.name === INSTALLED) {
      all.push(await visit(child, entry, depth + 1, seen));
    } else if (isHidden(entry.name) || entry.name === 'node_modules') {
      if (depth === 0 && (entry.isDirectory() || isPacked(entry.name))) all.push(hidden(child));
    } else if (isMain(entry.name)) {
      const fix = 'Add a mod.json beside it, or name the file after the mod.';
      all.push(skipped(child, 'it looks like the main script of a mod, but there is no mod.json', fix));
    } else if (depth > 0 && script.matches(entry.name) && !(scripts.length === 1 && isWrapper(entries))) {
      all.push(skipped(child, 'it lies among other files with no mod.json', 'Move it up into the mods folder.'));
    } else if (depth === 0 || !entry.isFile() || isPacked(entry.name)) {
      all.push(await visit(child, entry, depth + 1, seen));
    }
  }
  const found = merge(all);
  return depth === 0 || found.mods.length + found.unreadable.length > 0 ? found : withoutManifest(path);
}

/** The manifest of the folder that has these entries, if it is a mod. */
export function markerIn(folder: string, names: readonly string[]): Marker | undefined {
  const marker = anyMarkerIn(folder, names);
  if (!marker || !folderOf(marker.file)) return marker;
  // A subfolder such as `lovely` makes no mod of a folder in which other mods lie beside it.
  const beside = names.filter((name) => !isHidden(name) && !marker.file.startsWith(`${name}/`));
  const isMod = (path: string): boolean => Boolean(anyMarkerIn(path, peek(() => readdirSync(path)) ?? []));
  return beside.some((name) => isMod(folder + sep + name)) ? undefined : marker;
}

function anyMarkerIn(folder: string, names: readonly string[]): Marker | undefined {
  const below = (name: string): string[] =>
    (peek(() => readdirSync(folder + sep + name, { recursive: true, encoding: 'utf8' })) ?? [])
      .map((path) => `${name}/${path.replaceAll(sep, '/')}`)
      .filter((path) => !isJunk(path))
      .sort(compareText);
  const paths = names.flatMap((name) =>
    FORMATS.some((format) => format.folder?.name === name.toLowerCase()) ? below(name) : [name],
  );
  return markerAmong(paths, (name) => peek(() => decodeText(readFile(folder + sep + name, LIMITS.manifestBytes))));
}

async function readFolder({ format, file: name }: Marker, path: string, entries: Dirent[]): Promise<Findings> {
  try {
    return await readMod(format, openFolder(path, entries, name), name, path);
  } catch (error) {
    // The mod is refused, but its dependants are told so by the id in its manifest.
    const alone = entries.some((entry) => entry.name === name && entry.isFile())
      ? await readMod(format, openFile(path + sep + name), name, path)
      : undefined;
    return refused(error, path, alone?.mods[0]?.manifest.id);
  }
}

/** Whether a folder could be one that only wraps a file, with perhaps a readme beside it. */
function isWrapper(entries: Dirent[]): boolean {
  return entries.every(
    (entry) => entry.isFile() && (script.matches(entry.name) || /^[^.]*$|\.(md|txt)$/i.test(entry.name)),
  );
}

async function visitFile(path: string, depth: number): Promise<Findings> {
  const name = basename(path);
  if (/\.zip$/i.test(name)) {
    const { openZip } = await import('../zip.js');
    return readMods(openZip(readFile(path, LIMITS.totalBytes)), path);
  }
  if (script.matches(name)) return readMod(script, openFile(path), name, path);
  const format = depth === 0 && (formatOf(name) ? markerIn(dirname(path), [name])?.format : formatByText(path));
  if (!format && depth === 0 && /\.(json|toml|info|ini|xml|lua|cfg|ltc|jar)$/i.test(name)) {
    return skipped(
      path,
      'it is not a mod in any format that modloom knows',
      "If it is part of a mod, give the mod's folder.",
    );
  }
  if (!format) return notAMod(path);
  const found = await readMod(format, openFile(path), name, formatOf(name) ? dirname(path) : path);
  return { ...found, mods: found.mods.map((mod) => ({ ...mod, path, manifestOnly: true })) };
}

/** A manifest that is given by itself may have any name, so its text has to show what it is. */
function formatByText(path: string): Format | undefined {
  const text = (): string => peek(() => decodeText(readFile(path, LIMITS.sourceBytes))) ?? '';
  if (/\.toml$/i.test(path)) return /^[ \t]*\[+[ \t]*(manifest|patches)\b/im.test(text()) ? lovely : undefined;
  return /\.json[c5]?$/i.test(path) && areOurFields(keysOf(text())) ? modJson : undefined;
}

function follow(path: string): { kind: Stats; real: string } {
  try {
    return { kind: statSync(path), real: realpathSync.native(path) };
  } catch (error) {
    return refuseUnreadable(path, error);
  }
}

function isPacked(name: string): boolean {
  return /\.zip$/i.test(name) || script.matches(name);
}

function hidden(path: string): Findings {
  return skipped(path, 'hidden files and node_modules are not searched', 'If it is a mod, rename it.');
}

function notAMod(path: string): Findings {
  if (/\.(rar|7z|tar|t?gz)$/i.test(path)) return skipped(path, 'only zip archives are read', 'Unpack it.');
  return skipped(path, 'a mod is a folder, a zip, or a .js or .ts file', 'Move it out of the mods folder.');
}
