import { ProblemError } from '../../kernel/problem.js';
import { decodeGuessing, guessedCodePage } from '../code-pages.js';
import { compareDotted } from '../formats/foreign/dotted-versions.js';
import type { ForeignFormat, ForeignMod } from '../formats/foreign/format.js';
import { FOREIGN_FORMATS } from '../formats/foreign/index.js';
import { completeManifest, idIn } from '../formats/mod-fields.js';
import { LIMITS } from '../limits.js';
import { titleOf } from '../manifest.js';
import { packageOf, refuseSize } from '../package.js';
import { type Findings, peek, refused } from '../read.js';
import type { Cause } from '../refusal.js';

/** A folder, on disk or in an archive. */
export interface Folder {
  /** Where the player finds it. All folders of an archive have the archive's path. */
  path: string;
  name: string;
  files: readonly string[];
  folders: readonly string[];
  /** It lies in an archive, below the root. */
  wrapped?: boolean;
  read(file: string): Uint8Array;
  enter(folder: string): Folder;
}

/** A file that a foreign format claims. */
export interface Sighting {
  format: ForeignFormat;
  file: string;
  text: string;
  codePage?: string;
  /** It lies in one of the format's nests. */
  nested?: boolean;
}

export interface ForeignFindings extends Findings {
  mods: ForeignMod[];
}

const NO_FILES = packageOf({});
const PLACEHOLDER = /\$\{[^{}]*\}|\{\{[^{}]*\}\}/;

/** The manifests of a folder, all for one loader. The one for the newest build of the game hides the others. */
export function sightingsIn(folder: Folder): Sighting[] {
  const nests = folder.folders.filter((name) => FOREIGN_FORMATS.some(({ nest }) => nest?.test(name)));
  const nested = nests
    .sort((a, b) => compareDotted(b, a))
    .flatMap((name) => {
      const inner = peek(() => folder.enter(name));
      return inner ? sightingsAmong(inner, inner.files).filter(({ format }) => format.nest?.test(name)) : [];
    });
  const all = sightingsAmong(folder, folder.files);
  if (nested[0] && all.every(({ format }) => format === nested[0]?.format)) return [{ ...nested[0], nested: true }];
  return all.filter(({ format }) => format.dialect === all[0]?.format.dialect);
}

/** The manifests among some of a folder's files, in the order of their formats. */
export function sightingsAmong(folder: Folder, files: readonly string[]): Sighting[] {
  const sightings = files.flatMap((file): Sighting[] => {
    const named = FOREIGN_FORMATS.filter(({ fileName }) => fileName.test(file));
    const decoded = named.length > 0 && peek(() => decodeGuessing(folder.read(file)));
    const format = decoded && named.find(({ claims }) => claims(decoded.text, folder.files, folder));
    return format ? [{ format, file, ...decoded }] : [];
  });
  return sightings.sort((a, b) => FOREIGN_FORMATS.indexOf(a.format) - FOREIGN_FORMATS.indexOf(b.format));
}

/** Reads one mod. `standIn` is its id when the manifest gives none. */
export function readForeign(sighting: Sighting, folder: Folder, path: string, standIn: string): ForeignFindings {
  const { format, file, text, codePage } = sighting;
  const { dialect } = format;
  try {
    if (text.length > LIMITS.manifestBytes && !/\.lua$/i.test(file))
      refuseSize(file, text.length, LIMITS.manifestBytes);
    const { id, name, version, priority = 0, faults = [], warnings = [], ...rest } = format.read(text, file);
    const typed = { id: id || null, name: name || null, version: version || null };
    const manifest = completeManifest({ ...rest, id: id || standIn, name: name ?? '', version: version ?? '', typed });
    if (dialect.rootOnly && folder.wrapped) faults.push(wrappedManifest(file, dialect.name));
    const doubts = [
      ...warnings,
      ...unbuilt(`${id} ${version}`),
      ...(codePage ? [guessedCodePage(file, codePage)] : []),
    ];
    const sheet = format.readSettings?.(text);
    const switchedOff = folder.files.some((other) => other.toLowerCase() === dialect.offSwitch);
    return {
      mods: [{ manifest, format: format.name, path, package: NO_FILES, dialect, priority, faults, switchedOff, sheet }],
      problems: doubts.map((doubt) => ({
        ...doubt,
        severity: 'warning',
        file: path,
        mod: manifest.id,
        message: `${titleOf(manifest)} ${doubt.message}`,
      })),
      unreadable: [],
    };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { ...refused(error, path, idIn(text.replace(/modid/i, 'id')) ?? standIn), mods: [] };
  }
}

/** Gives the mods inside a folder their places in the list that their loader keeps there. */
export function placedBy(folder: Folder, mods: ForeignMod[]): ForeignMod[] {
  const list = mods[0]?.dialect.orderFile;
  const file = list && folder.files.find((name) => name.toLowerCase() === list.name);
  const text = file && peek(() => decodeGuessing(folder.read(file)).text);
  if (!list || !text) return mods;
  const places = new Map([...text.matchAll(list.entry)].map(([, id = ''], place) => [id.trim(), place]));
  return mods.map((mod) => ({ ...mod, place: places.get(mod.manifest.id) }));
}

function wrappedManifest(file: string, loader: string): Cause {
  return {
    code: 'misplaced-manifest',
    message: `its ${file} lies in a folder inside the archive, and ${loader} looks only at the root`,
    fix: "Get the mod's release rather than its source, or pack the folder's contents without the folder.",
  };
}

function unbuilt(identity: string): Cause[] {
  const [placeholder] = PLACEHOLDER.exec(identity) ?? [];
  if (!placeholder) return [];
  const message = `looks like source that was not built: its manifest still holds ${placeholder}.`;
  return [{ code: 'placeholder', message, fix: "Get the mod's release instead." }];
}
