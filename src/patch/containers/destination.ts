import { lstatSync, readdirSync, realpathSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { mistake } from '../../kernel/problem.js';
import { folderOf, pathInside } from '../../loader/paths.js';
import { quote } from '../../loader/refusal.js';
import type { CopyOptions, GameFiles } from '../container.js';
import type { Changes } from './archive.js';
import { holds } from './folder.js';
import { isSystemError } from './limits.js';

const CAUSES: Record<string, string> = {
  EACCES: 'you may not write there, or may not read a file of the game',
  EPERM: 'the system does not allow it',
  EROFS: 'that disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program is using it',
  ENOTDIR: 'a file is where a folder should be',
  EEXIST: 'a file is where a folder should be',
  ENAMETOOLONG: 'a name is too long',
};

export interface Destination extends CopyOptions {
  out: string;
  shape: 'file' | 'folder';
  /** The game's own files and folders. */
  game: readonly string[];
  /** What may be written beside `out`, relative to its folder. */
  beside?: readonly string[];
}

/** Has `write` make everything in a temporary folder, then moves it into place: all of it, or none. */
export async function writeWhole(destination: Destination, write: (to: string) => Promise<void>): Promise<void> {
  const out = realPlaceOf(destination.out);
  const folder = dirname(out);
  const beside = destination.beside ?? [];
  let stage: string | undefined;
  try {
    checkPlace(out, destination);
    for (const name of beside) checkPlace(realPlaceOf(join(folder, name)), destination, 'either');
    await mkdir(folder, { recursive: true });
    stage = await mkdtemp(join(folder, '.modloom-'));
    await mkdir(join(stage, 'new'));
    await write(join(stage, 'new', basename(out)));
    await moveIn(stage, folder, [...beside, basename(out)]);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    refuseOut('unwritable', out, CAUSES[error.code ?? ''] ?? error.message);
  } finally {
    if (stage) await rm(stage, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Refuses a change that would leave the copy, or make one name both a file and a folder. */
export function checkChanges(out: string, files: GameFiles, changes: Changes): void {
  const paths = new Set([...files.paths, ...changes.keys()]);
  const folders = new Set<string>();
  for (const path of paths) for (let up = folderOf(path); up && !folders.has(up); up = folderOf(up)) folders.add(up);
  const fix = 'Switch off the mod that adds it.';
  for (const path of changes.keys()) {
    if (!path || pathInside(path) !== path) refuseOut('unsafe-path', out, `${quote(path)} is no path in the game`, fix);
  }
  const both = [...folders].find((folder) => paths.has(folder));
  if (both) refuseOut('unsafe-path', out, `${quote(both)} would be both a file and a folder`, fix);
}

/** A path with the links in it followed, as far as it exists. */
export function realPlaceOf(written: string): string {
  const path = resolve(written);
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPlaceOf(dirname(path)), basename(path));
  }
}

export function refuseOut(code: string, out: string, cause: string, fix = 'Choose another place with --out.'): never {
  throw mistake(code, `Nothing was written to ${out}: ${cause}.`, fix);
}

function checkPlace(place: string, destination: Destination, shape: string = destination.shape): void {
  for (const own of destination.game.map(realPlaceOf)) {
    const [inside, above] = [holds(own, place), holds(place, own)];
    const cause = inside && above ? 'is the game itself' : inside ? 'is inside the game' : 'holds the game';
    if (inside || above) refuseOut('out-is-game', place, `it ${cause}, which modloom never changes`);
  }
  const found = lstatSync(place, { throwIfNoEntry: false });
  if (!found) return;
  if (found.isDirectory()) {
    if (shape === 'file') {
      const example = join(place, basename(destination.game[0] ?? 'game'));
      refuseOut('out-exists', place, 'it is a folder, and this copy is a file', `Name a file, such as ${example}.`);
    }
    if ([process.cwd(), homedir()].some((vital) => holds(place, realPlaceOf(vital)))) {
      refuseOut('out-exists', place, 'it would replace your home folder or the one you are in', 'Name a new folder.');
    }
    if (readdirSync(place).length === 0) return;
  }
  if (!destination.replace) {
    refuseOut('out-exists', place, 'something is already there', 'Choose another place, or add --force to replace it.');
  }
}

async function moveIn(stage: string, folder: string, names: readonly string[]): Promise<void> {
  const done: [from: string, to: string][] = [];
  async function move(from: string, to: string): Promise<void> {
    if (!lstatSync(from, { throwIfNoEntry: false })) return;
    await mkdir(dirname(to), { recursive: true });
    await rename(from, to);
    done.unshift([from, to]);
  }
  try {
    for (const name of names) {
      await move(join(folder, name), join(stage, 'old', name));
      await move(join(stage, 'new', name), join(folder, name));
    }
  } catch (error) {
    for (const [from, to] of done) await rename(to, from);
    throw error;
  }
}
