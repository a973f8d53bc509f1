import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { BuildOptions, Metafile } from 'esbuild';
import { cacheFile, cacheFor } from './cache.js';
import { PACKAGE_ROOT } from './package-root.js';
import { writeWhole } from './write-whole.js';

/** What a build has made, and the absolute paths of the files that it read. */
export interface Built<T> {
  value: T;
  inputs: string[];
}

interface Entry {
  version: typeof VERSION;
  watched: string[];
  payload: Buffer;
  seal: string;
}

const VERSION = 1;
/** These steer the bundler from any folder above a source. */
const SETTINGS = ['package.json', 'tsconfig.json', 'jsconfig.json'];
/** In milliseconds. The times of files come from a coarser clock than `Date.now`, very much so on some disks. */
const SLACK = { usual: 20, wholeSeconds: 2000 };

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
  const watched = watchedFor(built.inputs);
  const payload = serialize(built);
  const entry: Entry = { version: VERSION, watched, payload, seal: sealOf(watched, payload) };
  if (!watched.some((path) => isInDoubt(path, started))) writeWhole(file, serialize(entry));
  return built;
}

/** The one script that esbuild makes, working in `absWorkingDir`. A plugin counts in the recipe by its name alone. */
export async function bundleScript(
  given: BuildOptions & { absWorkingDir: string },
  cacheDir?: string,
): Promise<string> {
  const options: BuildOptions = { bundle: true, write: false, logLevel: 'silent', ...given };
  const folder = cacheFor(given.absWorkingDir, cacheDir);
  const { value } = await cachedBuild(folder, options, async () => {
    const { build } = await import('esbuild');
    const { outputFiles = [], metafile } = await build({ ...options, metafile: folder !== undefined });
    return { value: outputFiles.map(({ text }) => text).join(''), inputs: inputsOf(metafile, given.absWorkingDir) };
  });
  return value;
}

/** The files that esbuild read, when it worked in `folder`. */
export function inputsOf(metafile: Metafile | undefined, folder: string): string[] {
  const real = realpathSync(folder);
  return Object.keys(metafile?.inputs ?? {}).map((path) => resolve(real, path));
}

function recall<T>(file: string): Built<T> | undefined {
  try {
    const { version, watched, payload, seal }: Entry = deserialize(readFileSync(file));
    return version === VERSION && seal === sealOf(watched, payload) ? deserialize(payload) : undefined;
  } catch {
    return undefined;
  }
}

/** Any write to a file moves its time of change, which no program can set back. */
function sealOf(watched: string[], payload: Buffer): string {
  // A game's code is trusted, so an entry in a data folder that came from someone else must never count.
  const stamps = [join(PACKAGE_ROOT, 'package.json'), ...watched]
    .map(statOf)
    .map((at) => at && [at.ino, at.size, at.mtimeMs, at.ctimeMs]);
  return createHash('sha1').update(JSON.stringify(stamps)).update(payload).digest('hex');
}

/** The inputs, and what decides where imports lead: their folders, where a new file may hide another, and settings. */
function watchedFor(inputs: string[]): string[] {
  const own = new Set(inputs.map((path) => dirname(path)));
  const all = new Set(own);
  for (const folder of all) all.add(dirname(folder));
  return [...inputs, ...own, ...[...all].flatMap((folder) => SETTINGS.map((name) => join(folder, name)))];
}

/** Whether a file may have changed during the build, or takes settings from one that is not watched. */
function isInDoubt(path: string, started: number): boolean {
  const changed = statOf(path)?.ctimeMs;
  if (changed === undefined) return false;
  if (changed > started - (changed % 1000 === 0 ? SLACK.wholeSeconds : SLACK.usual)) return true;
  const steers = /[tj]sconfig\.json$/.test(path) && !path.includes('node_modules');
  return steers && readFileSync(path, 'utf8').includes('"extends"');
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
