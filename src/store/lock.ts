import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from './disk.js';

const HEARTBEAT_MS = 10_000;
/** A lock this old was left behind, whichever process has its number by now. */
const STALE_MS = 60_000;
/** An empty lock is one that its owner is about to fill in, unless it has been empty for this long. */
const UNSIGNED_MS = 5000;
const held = new Set<string>();

/** Like `lock`, for a game that goes on when it cannot write: where no lock can be written, no save can be either. */
export function claim(file: string): (() => void) | undefined {
  try {
    return lock(file);
  } catch {
    return () => {};
  }
}

/**
 * Locks a file for this launch. Returns the release, or nothing when another launch has it. Throws the system's error.
 * The lock names its process, so that a launch just after a crash need not wait for it to go stale.
 */
export function lock(file: string): (() => void) | undefined {
  const path = `${file}.lock`;
  if (held.has(path)) return undefined;
  mkdirSync(dirname(path), { recursive: true });
  if (isAbandoned(path)) clear(path);
  if (!create(path)) return undefined;
  held.add(path);
  const heartbeat = setInterval(() => quietly(() => utimesSync(path, new Date(), new Date())), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    if (held.delete(path)) quietly(() => rmSync(path));
  };
}

function create(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    // A full disk allows the file and refuses its text.
    quietly(() => ownerOf(path) === '' && rmSync(path));
    throw error;
  }
}

/** One launch at a time does this, or the slower of two would remove the lock that the faster has just made. */
function clear(path: string): void {
  const turn = `${path}.clearing`;
  if (isAbandoned(turn)) rmSync(turn, { force: true });
  if (!create(turn)) return;
  try {
    if (isAbandoned(path)) rmSync(path, { force: true });
  } finally {
    rmSync(turn, { force: true });
  }
}

function isAbandoned(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  const owner = stats && ownerOf(path);
  if (!stats || owner === undefined) return false;
  const age = Date.now() - stats.mtimeMs;
  if (age > STALE_MS) return true;
  const pid = Number(owner);
  if (!(pid > 0)) return age > UNSIGNED_MS;
  try {
    process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    // The owner may have ended in good order just now, and the lock be another's.
    return codeOf(error) !== 'EPERM' && ownerOf(path) === owner;
  }
}

function ownerOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** A lock that someone has removed is no reason to stop the game. */
function quietly(change: () => void): void {
  try {
    change();
  } catch {}
}
