import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import {
  type Folder,
  type ForeignFindings,
  placedBy,
  readForeign,
  type Sighting,
  sightingsAmong,
  sightingsIn,
} from '../foreign/read.js';
import { strayLovely } from '../formats/foreign/stray-lovely.js';
import { markerAmong } from '../formats/index.js';
import { lovely } from '../formats/lovely.js';
import { LIMITS } from '../limits.js';
import type { ModPackage } from '../package.js';
import { isHidden, isJunk, isScript, stemOf } from '../paths.js';
import { peek, refused } from '../read.js';
import { compareText, decodeText } from '../text.js';
import { openZip } from '../zip.js';
import { listFolder, readFile } from './disk.js';

/** The mods for other loaders at some paths. */
export interface Survey extends ForeignFindings {
  /** The files and folders that they take up, which `findMods` is to leave out. */
  taken: string[];
  /** Those of them that also hold patches for lovely. */
  patched: string[];
  /** Mods that modloom loads itself were passed over. */
  mixed: boolean;
}

/** Deep enough for a Workshop folder: `108600/<item>/Contents/mods/<mod>`. */
const MAX_DEPTH = 5;
const ARCHIVE = /\.(zip|jar)$/i;
/** What lovely writes into a folder of its name among the mods. Its dumps hold copies of their scripts. */
const LOVELYS_OWN = /^(log|dump|game-dump)$/i;
const NOTHING: Survey = { mods: [], problems: [], unreadable: [], taken: [], patched: [], mixed: false };

/** Finds the mods that modloom can check but not run. What cannot be opened is left for `findMods` to report. */
export function surveyMods(paths: readonly string[]): Survey {
  const seen = new Set<string>();

  function visit(path: string, depth: number): Survey {
    const real = peek(() => realpathSync.native(path));
    if (!real || seen.has(real)) return NOTHING;
    seen.add(real);
    const stats = statSync(real);
    if (stats.isFile()) return ARCHIVE.test(path) ? surveyArchive(path) : surveyFile(path);
    const folder = peek(() => listed(path));
    if (!folder) return NOTHING;
    const inner = [...folder.folders, ...folder.files.filter((name) => ARCHIVE.test(name))];
    return surveyFolder(folder, depth, inner, (name) => visit(join(path, name), depth + 1));
  }

  return combine(paths.map((path) => visit(resolve(path), 0)));
}

function surveyFolder(folder: Folder, depth: number, inner: readonly string[], into: (name: string) => Survey): Survey {
  const own = markerAmong(folder.files, (file) => peek(() => decodeText(folder.read(file))));
  const patches = own?.format === lovely || folder.folders.some(isPatchFolder(folder));
  const sightings = sightingsIn(folder).filter(({ format }) => !patches || format !== strayLovely);
  if (own && own.format !== lovely && !sightings.some(({ file }) => file === own.file)) {
    return { ...NOTHING, mixed: true };
  }

  const searched = depth < MAX_DEPTH && sightings.every(({ format, nested }) => format.loose && !nested);
  const passedOver = isLovely(folder.name) ? LOVELYS_OWN : /^node_modules$/i;
  const names = searched ? inner.filter((name) => !isHidden(name) && !passedOver.test(name)) : [];
  const beside = combine(names.filter((name) => !isLovely(name)).map(into));
  const amongMods = !patches && sightings.length === 0 && (beside.mixed || beside.taken.length > 0);
  const below = amongMods ? combine([beside, ...names.filter(isLovely).map(into)]) : beside;
  if (sightings.length === 0) return { ...below, mods: placedBy(folder, below.mods), mixed: below.mixed || patches };

  const alone = below.taken.length === 0 && !below.mixed && !(depth === 0 && folder.files.some(isScript));
  const whole = Boolean(own) || patches || (alone && (sightings.length === 1 || depth > 0));
  const ids = new Set<string>();
  const here = sightings.flatMap((sighting): Survey[] => {
    const path = whole || ARCHIVE.test(folder.path) ? folder.path : join(folder.path, sighting.file);
    const found = readForeign(sighting, folder, path, standInFor(sighting, folder));
    // A mod may describe itself twice, for an old version of its loader and a new one.
    if (whole && found.mods.some(({ manifest }) => ids.has(manifest.id) || !ids.add(manifest.id))) return [];
    return [{ ...NOTHING, ...found, taken: [path], patched: patches ? [path] : [] }];
  });
  return combine([...here, below]);
}

/** Whether a subfolder holds lovely's patches. In a folder of mods, one of that name holds its logs. */
function isPatchFolder(parent: Folder): (name: string) => boolean {
  return (name) =>
    isLovely(name) && Boolean(peek(() => parent.enter(name))?.files.some((file) => /\.toml$/i.test(file)));
}

function isLovely(name: string): boolean {
  return name.toLowerCase() === 'lovely';
}

function surveyFile(path: string): Survey {
  const folder = onDisk(dirname(path), [basename(path)], []);
  const [sighting] = sightingsAmong(folder, folder.files);
  if (!sighting || sighting.format === strayLovely) return NOTHING;
  return { ...NOTHING, ...readForeign(sighting, folder, path, standInFor(sighting, folder)), taken: [path] };
}

function surveyArchive(path: string): Survey {
  const isJar = /\.jar$/i.test(path);
  const descend = (folder: Folder, depth: number): Survey =>
    surveyFolder(folder, depth, folder.folders, (name) => descend(folder.enter(name), depth + 1));
  try {
    const files = openZip(readFile(path, LIMITS.totalBytes));
    const found = descend(inArchive(files, files.files, '', path), 1);
    // A zip can only be taken whole, and `findMods` must still get to modloom's own mods in it.
    return found.mixed ? { ...found, taken: [], patched: [] } : found;
  } catch (error) {
    return isJar ? { ...NOTHING, ...refused(error, path), mods: [], taken: [path] } : NOTHING;
  }
}

/** The id of a mod whose manifest gives none: the name of its file or of its folder. */
function standInFor({ format, file }: Sighting, { name, path }: Folder): string {
  if (format.namedByFile) return stemOf(file);
  return format.nest?.test(name) ? basename(dirname(path)) : name;
}

function listed(path: string): Folder {
  const files: string[] = [];
  const folders: string[] = [];
  for (const entry of listFolder(path)) {
    const kind = entry.isSymbolicLink() ? peek(() => statSync(join(path, entry.name))) : entry;
    if (isJunk(entry.name)) continue;
    if (kind?.isDirectory()) folders.push(entry.name);
    else if (kind?.isFile()) files.push(entry.name);
  }
  return onDisk(path, files.sort(compareText), folders.sort(compareText));
}

function onDisk(path: string, files: string[], folders: string[]): Folder {
  return {
    path,
    name: basename(path),
    files,
    folders,
    read: (file) => readFile(join(path, file), LIMITS.sourceBytes),
    enter: (name) => listed(join(path, name)),
  };
}

/** `below` are the paths under `prefix`, without it. */
function inArchive(archive: ModPackage, below: readonly string[], prefix: string, path: string): Folder {
  const folders = new Map<string, string[]>();
  for (const file of below.filter((name) => name.includes('/'))) {
    const name = file.slice(0, file.indexOf('/'));
    const rest = file.slice(name.length + 1);
    if (!folders.get(name)?.push(rest)) folders.set(name, [rest]);
  }
  return {
    path,
    name: prefix ? basename(prefix) : stemOf(path),
    files: below.filter((name) => !name.includes('/')),
    folders: [...folders.keys()],
    wrapped: prefix !== '',
    read: (file) => archive.read(prefix + file, LIMITS.sourceBytes),
    enter: (name) => inArchive(archive, folders.get(name) ?? [], `${prefix}${name}/`, path),
  };
}

function combine(all: readonly Survey[]): Survey {
  return {
    mods: all.flatMap(({ mods }) => mods),
    problems: all.flatMap(({ problems }) => problems),
    unreadable: all.flatMap(({ unreadable }) => unreadable),
    taken: all.flatMap(({ taken }) => taken),
    patched: all.flatMap(({ patched }) => patched),
    mixed: all.some(({ mixed }) => mixed),
  };
}
