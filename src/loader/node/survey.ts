import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { misplacement } from '../foreign/placement.js';
import {
  type Folder,
  type ForeignFindings,
  readForeign,
  type Sighting,
  sightingsAmong,
  sightingsIn,
} from '../foreign/read.js';
import { blacklistIn, isIgnored, isLovely, type Places, placed, placesIn } from '../foreign/switches.js';
import type { LastRun, Packing } from '../formats/foreign/format.js';
import { steamodded } from '../formats/foreign/steamodded-dialect.js';
import { strayLovely } from '../formats/foreign/stray-lovely.js';
import { markerAmong } from '../formats/index.js';
import { lovely } from '../formats/lovely.js';
import { LIMITS } from '../limits.js';
import { isHidden, isScript, stemOf } from '../paths.js';
import { peek, refused } from '../read.js';
import { decodeText } from '../text.js';
import { openZip } from '../zip.js';
import { readFile } from './disk.js';
import { inArchive, listed, onDisk } from './folders.js';

/** The mods for other loaders at some paths. */
export interface Survey extends ForeignFindings {
  /** The files and folders that they take up, which `findMods` is to leave out. */
  taken: string[];
  /** The mods that hold patches for lovely. One that holds nothing else is not taken, since modloom loads it too. */
  patched: string[];
  /** Mods of patches alone that the player has switched off in lovely. */
  off: string[];
  /** Mods that modloom loads itself were passed over. */
  mixed: boolean;
}

/** How the search came to a folder. */
interface Way {
  depth: number;
  /** How far below a folder called "mods" it lies, or the archive that it is in. */
  level: number | undefined;
  packing: Packing;
  lastRun: LastRun;
}

/** Deep enough for a Workshop folder: `108600/<item>/Contents/mods/<mod>`. */
const MAX_DEPTH = 5;
const ARCHIVE = /\.(zip|jar)$/i;
/** What lovely writes into a folder of its name among the mods. Its dumps hold copies of their scripts. */
const LOVELYS_OWN = /^(log|dump|game-dump)$/i;
const NOTHING: Survey = { mods: [], problems: [], unreadable: [], taken: [], patched: [], off: [], mixed: false };

/** Finds the mods that modloom can check but not run. What cannot be opened is left for `findMods` to report. */
export function surveyMods(paths: readonly string[], lastRun: LastRun = new Map()): Survey {
  const seen = new Set<string>();
  const lists: Places[] = [];

  function visit(path: string, depth: number, level?: number): Survey {
    const real = peek(() => realpathSync.native(path));
    if (!real || seen.has(real)) return NOTHING;
    seen.add(real);
    const way: Way = { depth, level, packing: 'folder', lastRun };
    if (statSync(real).isFile()) return ARCHIVE.test(path) ? surveyArchive(path, way) : surveyFile(path);
    const folder = peek(() => listed(path));
    if (!folder) return NOTHING;
    lists.push(...placesIn(folder));
    const inner = [...folder.folders, ...folder.files.filter((name) => ARCHIVE.test(name))];
    const next = /^mods$/i.test(folder.name) ? 1 : level && level + 1;
    return surveyFolder(folder, way, inner, (name) => visit(join(path, name), depth + 1, next));
  }

  const survey = combine(paths.map((path) => visit(resolve(path), 0)));
  return { ...survey, mods: survey.mods.map((mod) => placed(mod, lists)) };
}

function surveyFolder(folder: Folder, way: Way, inner: readonly string[], into: (name: string) => Survey): Survey {
  const { depth, level, packing } = way;
  const own = markerAmong(folder.files, (file) => peek(() => decodeText(folder.read(file))));
  const plainly = own?.format === lovely || hasPatchFolder(folder, 0);
  const sightings = sightingsIn(folder, way.lastRun).filter(({ format }) => !plainly || format !== strayLovely);
  if (own && own.format !== lovely && !sightings.some(({ file }) => file === own.file)) {
    return { ...NOTHING, mixed: true };
  }

  const blacklist = blacklistIn(folder);
  const chosen = (name: string, survey: Survey): Survey => (blacklist.has(name) ? switchedOff(survey) : survey);
  const searched = depth < MAX_DEPTH && sightings.every(({ format, nest }) => format.loose && !nest);
  const passedOver = isLovely(folder.name) ? LOVELYS_OWN : /^node_modules$/i;
  const names = searched ? inner.filter((name) => !isHidden(name) && !passedOver.test(name)) : [];
  const beside = combine(names.filter((name) => !isLovely(name)).map((name) => chosen(name, into(name))));
  const amongMods = !plainly && sightings.length === 0 && (beside.mixed || beside.taken.length > 0);
  const below = amongMods ? combine([beside, ...names.filter(isLovely).map(into)]) : beside;
  const patches = plainly || (!amongMods && hasPatchFolder(folder, MAX_DEPTH));

  const alone = below.taken.length === 0 && !below.mixed && !(depth === 0 && folder.files.some(isScript));
  const whole = Boolean(own) || patches || (alone && (sightings.length === 1 || depth > 0));
  const ids = new Set<string>();
  const here = sightings.flatMap((sighting): Survey[] => {
    const path = whole || packing !== 'folder' ? folder.path : join(folder.path, sighting.file);
    const found = readForeign(sighting, folder, path, standInFor(sighting, folder));
    // A mod may describe itself twice, for an old version of its loader and a new one.
    if (found.mods.some(({ manifest }) => (whole || depth > 0) && (ids.has(manifest.id) || !ids.add(manifest.id))))
      return [{ ...NOTHING, taken: [path] }];
    const astray = level ? found.mods.flatMap((mod) => misplacement(mod, { level, packing, patches })) : [];
    const problems = [...found.problems, ...astray];
    return [chosen(sighting.file, { ...NOTHING, ...found, problems, taken: [path] })];
  });
  const patching = patches ? [{ ...NOTHING, patched: [folder.path], mixed: sightings.length === 0 }] : [];
  const all = combine([...here, ...patching, below]);
  return isIgnored(folder) ? switchedOff(all) : all;
}

/** What lovely's switches do: they hold for Steamodded too, and for all that lies in the folder. */
function switchedOff(survey: Survey): Survey {
  const { mods, taken, patched, off } = survey;
  if (mods.some(({ dialect }) => dialect !== steamodded)) return survey;
  const patchesAlone = patched.filter((path) => !taken.includes(path));
  return {
    ...NOTHING,
    mods: mods.map((mod) => ({ ...mod, switchedOff: true })),
    taken: [...taken, ...patchesAlone],
    off: [...off, ...patchesAlone],
    mixed: survey.mixed,
  };
}

/** Whether its `lovely` folder has patches, down to `depth`. In a folder of mods, one of that name holds logs. */
function hasPatchFolder(parent: Folder, depth: number): boolean {
  const holds = (outer: Folder, name: string, left: number): boolean => {
    const folder = peek(() => outer.enter(name));
    if (!folder) return false;
    if (folder.files.some((file) => /\.toml$/i.test(file))) return true;
    return left > 0 && folder.folders.some((inner) => !LOVELYS_OWN.test(inner) && holds(folder, inner, left - 1));
  };
  return parent.folders.some((name) => isLovely(name) && holds(parent, name, depth));
}

function surveyFile(path: string): Survey {
  const folder = onDisk(dirname(path), [basename(path)], []);
  const [sighting] = sightingsAmong(folder, folder.files);
  if (!sighting || sighting.format === strayLovely) return NOTHING;
  return { ...NOTHING, ...readForeign(sighting, folder, path, standInFor(sighting, folder)), taken: [path] };
}

function surveyArchive(path: string, way: Way): Survey {
  const packing = /\.jar$/i.test(path) ? 'jar' : 'zip';
  const descend = (folder: Folder, depth: number): Survey =>
    surveyFolder(folder, { ...way, depth, packing }, folder.folders, (name) => descend(folder.enter(name), depth + 1));
  try {
    const files = openZip(readFile(path, LIMITS.totalBytes), { foreign: true });
    const found = descend(inArchive(files, files.files, '', path), 1);
    // A zip can only be taken whole, and `findMods` must still get to modloom's own mods in it.
    if (!found.mixed) return found;
    return { ...found, taken: [], patched: found.mods.length > 0 ? [] : found.patched };
  } catch (error) {
    return packing === 'jar' ? { ...NOTHING, ...refused(error, path), mods: [], taken: [path] } : NOTHING;
  }
}

/** The id of a mod whose manifest gives none: the name of its file or of its folder. */
function standInFor({ format, file }: Sighting, { name, path }: Folder): string {
  if (format.namedByFile) return stemOf(file);
  return format.nest?.test(name) ? basename(dirname(path)) : name;
}

function combine(all: readonly Survey[]): Survey {
  return {
    mods: all.flatMap(({ mods }) => mods),
    problems: all.flatMap(({ problems }) => problems),
    unreadable: all.flatMap(({ unreadable }) => unreadable),
    taken: all.flatMap(({ taken }) => taken),
    patched: all.flatMap(({ patched }) => patched),
    off: all.flatMap(({ off }) => off),
    mixed: all.some(({ mixed }) => mixed),
  };
}
