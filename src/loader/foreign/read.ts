import { type Problem, ProblemError } from '../../kernel/problem.js';
import { decodeGuessing, guessedCodePage } from '../code-pages.js';
import { compareDotted } from '../formats/foreign/dotted-versions.js';
import type { ForeignFormat, ForeignMod, LastRun } from '../formats/foreign/format.js';
import { FOREIGN_FORMATS } from '../formats/foreign/index.js';
import { completeManifest, idIn } from '../formats/mod-fields.js';
import { LIMITS } from '../limits.js';
import { type FoundMod, titleOf } from '../manifest.js';
import { packageOf, refuseSize } from '../package.js';
import { pathInside } from '../paths.js';
import { type Findings, peek, refused } from '../read.js';
import { type Cause, quote } from '../refusal.js';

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
  /** Which of the format's nests it lies in. */
  nest?: string;
}

export interface ForeignFindings extends Findings {
  mods: ForeignMod[];
}

const NO_FILES = packageOf({});
const PLACEHOLDER = /\$\{[^{}]*\}|\{\{[^{}]*\}\}/;

/** The manifests of a folder, all for one loader. The one for the build that ran last, or the newest, hides the others. */
export function sightingsIn(folder: Folder, lastRun: LastRun): Sighting[] {
  const nests = folder.folders.filter((name) => FOREIGN_FORMATS.some(({ nest }) => nest?.test(name)));
  const nested = nests
    .sort((a, b) => compareDotted(b, a))
    .flatMap((name) => {
      const inner = peek(() => folder.enter(name));
      const inside = inner ? sightingsAmong(inner, inner.files) : [];
      return inside.flatMap((sighting) => (sighting.format.nest?.test(name) ? [{ ...sighting, nest: name }] : []));
    });
  const all = sightingsAmong(folder, folder.files);
  const suits = ({ format: { dialect, buildsFor }, nest }: Sighting): boolean => {
    const build = lastRun.get(dialect)?.version;
    return Boolean(build && buildsFor && dialect.satisfies?.(build, buildsFor(nest).range));
  };
  if (nested[0] && all.every(({ format }) => format === nested[0]?.format))
    return [[...nested, ...all].find(suits) ?? nested[0]];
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
    const { id, name, version, priority = 0, faults = [], warnings = [], ...more } = format.read(text, file);
    const { runsOn = [], prefix, script, ...rest } = more;
    if (format.buildsFor) runsOn.unshift(format.buildsFor(sighting.nest));
    const typed = { id: id || null, name: name || null, version: version || null };
    const manifest = completeManifest({ ...rest, id: id || standIn, name: name ?? '', version: version ?? '', typed });
    if (dialect.rootOnly && folder.wrapped) faults.push(wrappedManifest(file, dialect.name));
    const doubts = [
      ...warnings,
      ...(script ? withoutScript(folder, script, file) : []),
      ...unbuilt(`${id} ${version}`),
      ...(codePage ? [guessedCodePage(file, codePage)] : []),
    ];
    const sheet = format.readSettings?.(text);
    const switchedOff = folder.files.some((other) => other.toLowerCase() === dialect.offSwitch);
    const found = { manifest, format: format.name, path, package: NO_FILES };
    const mod = { ...found, dialect, priority, runsOn, prefix, faults, switchedOff, sheet };
    return { mods: [mod], problems: doubts.map((doubt) => warningOn(mod, doubt)), unreadable: [] };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { ...refused(error, path, idIn(text.replace(/modid/i, 'id')) ?? standIn), mods: [] };
  }
}

/** `doubt` is a clause that follows the mod's name. */
export function warningOn({ manifest, path }: FoundMod, doubt: Cause): Problem {
  const message = `${titleOf(manifest)} ${doubt.message}`;
  return { file: path, ...doubt, severity: 'warning', mod: manifest.id, message };
}

/** A manifest with nothing beside it is being checked by itself, so its script is not looked for. */
function withoutScript(folder: Folder, script: string, file: string): Cause[] {
  if (folder.files.length + folder.folders.length === 1 || holds(folder, script)) return [];
  const message = `cannot start: ${file} names the script ${quote(script)}, which is not there.`;
  return [{ code: 'missing-file', message, fix: 'Download the mod again.' }];
}

function holds(root: Folder, path: string): boolean {
  const steps = (pathInside(path.replace(/^[\\/]+/, '')) ?? '').toLowerCase().split('/');
  const file = steps.pop();
  let folder: Folder | undefined = root;
  for (const step of steps) {
    const outer: Folder | undefined = folder;
    const name: string | undefined = outer?.folders.find((other) => other.toLowerCase() === step);
    folder = name === undefined ? undefined : peek(() => outer?.enter(name));
  }
  return folder?.files.some((name) => name.toLowerCase() === file) ?? false;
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
