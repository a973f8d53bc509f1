import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Metafile } from 'esbuild';
import { cacheFile, writeWhole } from './cache.js';

/** What a build has made, and the absolute paths of the files that it read. */
export interface Built<T> {
  value: T;
  inputs: string[];
}

interface Entry {
  version: typeof VERSION;
  inputs: string[];
  payload: Buffer;
  seal: string;
}

const VERSION = 1;
/** These steer the bundler from any folder above a source. */
const SETTINGS = ['package.json', 'tsconfig.json', 'jsconfig.json'];
/** In milliseconds. The times of files come from a coarser clock than `Date.now`. */
const CLOCK_SLACK = 50;

/**
 * Builds a game's own code, or gives what was built before by the same recipe, if nothing that went into it has
 * changed. Without a `cacheDir` it always builds.
 */
export async function cachedBuild<T>(
  cacheDir: string | undefined,
  recipe: object,
  build: () => Promise<Built<T>>,
): Promise<Built<T>> {
  if (cacheDir === undefined) return build();
  const file = cacheFile(cacheDir, `game-${createHash('sha1').update(JSON.stringify(recipe)).digest('hex')}`);
  const kept = recall<T>(file);
  if (kept) return kept;
  const started = Date.now();
  const built = await build();
  const payload = serialize(built.value);
  const entry: Entry = { version: VERSION, inputs: built.inputs, payload, seal: sealOf(built.inputs, payload) };
  if (isRepeatable(built.inputs, started)) writeWhole(file, serialize(entry));
  return built;
}

/** The files that esbuild read, when it worked in `folder`. */
export function inputsOf(metafile: Metafile | undefined, folder = '.'): string[] {
  const real = realpathSync(folder);
  return Object.keys(metafile?.inputs ?? {}).map((path) => resolve(real, path));
}

function recall<T>(file: string): Built<T> | undefined {
  try {
    const { version, inputs, payload, seal }: Entry = deserialize(readFileSync(file));
    return version === VERSION && seal === sealOf(inputs, payload)
      ? { value: deserialize(payload), inputs }
      : undefined;
  } catch {
    return undefined;
  }
}

function sealOf(inputs: string[], payload: Buffer): string {
  // A game's code is trusted, so an entry in a data folder that came from someone else must never count.
  const installed = statSync(createRequire(import.meta.url).resolve('modloom/package.json'), { bigint: true });
  const hash = createHash('sha256').update(`${installed.ino} ${installed.ctimeNs}`).update(payload);
  for (const path of [...inputs, ...settingsOver(inputs)]) {
    const bytes = contentOf(path);
    hash.update(`\0${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}

/** Whether the seal stands for what was built: nothing was edited meanwhile, and no settings lie out of its sight. */
function isRepeatable(inputs: string[], started: number): boolean {
  const settings = settingsOver(inputs);
  const edited = (path: string): boolean => (statOf(path)?.ctimeMs ?? 0) > started - CLOCK_SLACK;
  const inherits = (path: string): boolean => path.endsWith('config.json') && contentOf(path).includes('"extends"');
  return ![...inputs, ...settings].some(edited) && !settings.some(inherits);
}

/** What decides where imports lead: the folders of the inputs, where a new file may hide another, and settings. */
function settingsOver(inputs: string[]): string[] {
  const own = new Set(inputs.map((path) => dirname(path)));
  const all = new Set(own);
  for (const folder of all) all.add(dirname(folder));
  // Libraries come compiled, whatever settings they carry.
  const namesIn = (folder: string): string[] => (folder.includes('node_modules') ? ['package.json'] : SETTINGS);
  return [...own, ...[...all].flatMap((folder) => namesIn(folder).map((name) => join(folder, name)))];
}

/** A file's bytes, or a folder's names. */
function contentOf(path: string): Buffer | string {
  try {
    const stats = statOf(path);
    if (!stats) return 'absent';
    return stats.isDirectory() ? readdirSync(path).join('\0') : readFileSync(path);
  } catch {
    return 'unreadable';
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
