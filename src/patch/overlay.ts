import { conflictsAmong } from '../kernel/conflicts.js';
import { isRecord, type Json } from '../kernel/data.js';
import { mistake, type Problem, ProblemError } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { type FoundMod, parseJson, titleOf } from '../loader/index.js';
import { fold, readText } from '../loader/package.js';
import { folderOf } from '../loader/paths.js';
import { quote } from '../loader/refusal.js';
import { type Draft, foldersOf } from './draft.js';

const USUAL_FOLDER = 'overlay';
const JSON_FILE = /\.json$/i;

/** What a mod lays claim to, such as `file img/logo.png` or `data.json: hero.speed`. */
type Claim = [subject: string, mod: string];

/** Lays mods' files over the game's. JSON objects merge by key, and of two mods on one thing the later wins. */
export async function layOver(draft: Draft, mods: readonly FoundMod[]): Promise<void> {
  const claims: Claim[] = [];
  for (const mod of mods) {
    for (const [source, written] of overlayOf(draft, mod)) {
      try {
        claims.push(...(await lay(draft, mod, source, targetOf(draft, written))));
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        for (const cause of error.problems)
          report(draft, mod, { ...cause, message: `left out ${source}: ${cause.message}` });
      }
    }
  }
  draft.conflicts.push(...conflictsAmong(claims));
}

/** Each file of a mod's overlay folders, with its path in the game. */
function overlayOf(draft: Draft, mod: FoundMod): [source: string, target: string][] {
  const { files } = mod.package;
  const { overlay } = mod.manifest;
  return (overlay ?? [USUAL_FOLDER]).flatMap((folder) => {
    const depth = folder ? folder.split('/').length : 0;
    const inside = files.filter((path) => fold(path).startsWith(folder && `${fold(folder)}/`));
    if (overlay && inside.length === 0) {
      const message = `has no files in its overlay folder ${quote(folder)}.${didYouMean(folder, files.map(folderOf))}`;
      report(draft, mod, { code: 'missing-file', severity: 'warning', message });
    }
    return inside.map((path): [string, string] => [path, path.split('/').slice(depth).join('/')]);
  });
}

/** Paths start at the game's root. One that is found only beside the game's page, as in `www/`, is meant there. */
function targetOf(draft: Draft, written: string): string {
  const home = folderOf(draft.game.entry ?? '');
  if (!home || draft.hasFolder(folderOf(written)) || draft.find(written)) return written;
  const beside = `${home}/${written}`;
  return draft.find(beside) || (folderOf(written) && draft.hasFolder(folderOf(beside))) ? beside : written;
}

async function lay(draft: Draft, mod: FoundMod, source: string, target: string): Promise<Claim[]> {
  const { id } = mod.manifest;
  const blocker = draft.hasFolder(target) ? target : foldersOf(target).find((parent) => draft.find(parent));
  if (blocker) {
    const message = `${quote(blocker)} would have to be both a file and a folder.`;
    throw mistake('overlay-clash', message, 'Rename it in the mod.');
  }
  const existing = draft.find(target);
  const old = existing && JSON_FILE.test(existing) ? readLeniently(await draft.readText(existing)) : undefined;
  if (existing && typeof old === 'object' && old !== null) {
    const patch = parseJson(readText(mod.package, source, Infinity), source);
    if (!patch.ok) throw new ProblemError(...patch.problems);
    const paths: string[] = [];
    draft.write(existing, JSON.stringify(merged(old, patch.value, '', paths)), [id]);
    return paths.map((path) => [path ? `${existing}: ${path}` : `file ${existing}`, id]);
  }
  const path = draft.write(target, () => mod.package.read(source), [id]);
  // A JSON file that one mod adds and another merges into is contended key by key.
  const added = JSON_FILE.test(path) ? readLeniently(readText(mod.package, source, Infinity)) : undefined;
  const keys: string[] = [];
  if (isRecord(added)) merged({}, added, '', keys);
  return [[`file ${path}`, id], ...keys.map((key): Claim => [`${path}: ${key}`, id])];
}

/**
 * Objects merge by key, and `null` takes a key away. An object whose keys are all indices changes those items of a
 * list. Anything else replaces what was there. `paths` collects what was set.
 */
function merged(old: Json | undefined, patch: Json, path: string, paths: string[]): Json {
  if (!isRecord(patch)) {
    paths.push(path);
    return patch;
  }
  const entries = Object.entries(patch) as [string, Json][];
  const inner = (was: Json | undefined, value: Json, key: string): Json =>
    merged(was, value, path ? `${path}.${key}` : key, paths);
  if (
    Array.isArray(old) &&
    entries.every(([key]) => /^(0|[1-9]\d*)$/.test(key) && Number(key) < old.length + entries.length)
  ) {
    const items = [...old];
    for (const [key, value] of entries) items[Number(key)] = inner(items[Number(key)], value, key);
    return items;
  }
  const fields = new Map(isRecord(old) ? (Object.entries(old) as [string, Json][]) : []);
  for (const [key, value] of entries) {
    const result = inner(fields.get(key), value, key);
    if (value === null && fields.get(key) !== undefined && fields.get(key) !== null) fields.delete(key);
    else fields.set(key, result);
  }
  return Object.fromEntries(fields);
}

function readLeniently(text: string): Json | undefined {
  const result = parseJson(text, '');
  return result.ok ? result.value : undefined;
}

function report(draft: Draft, { manifest }: FoundMod, problem: Problem): void {
  draft.problems.push({ ...problem, mod: manifest.id, message: `${titleOf(manifest)} ${problem.message}` });
}
