import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from './disk.js';

const HEARTBEAT_MS = 10_000;
/** A lock this old was left behind, whichever process has its number by now. */
const STALE_MS = 60_000;
const held = new Set<string>();

/**
 * Claims a file for this launch. Returns the release, or nothing when another launch has it.
 * The lock names its process, so that a launch just after a crash need not wait for it to go stale.
 */
export function claim(file: string): (() => void) | undefined {
  const lock = `${file}.lock`;
  if (held.has(lock)) return undefined;
  try {
    mkdirSync(dirname(lock), { recursive: true });
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
  } catch (error) {
    const taken = codeOf(error) === 'EEXIST' && (error as NodeJS.ErrnoException).syscall === 'open';
    // Where no lock can be written, no save can be either, so there is nothing to guard.
    return taken ? undefined : () => {};
  }
  held.add(lock);
  const heartbeat = setInterval(() => quietly(() => utimesSync(lock, new Date(), new Date())), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    if (held.delete(lock)) quietly(() => rmSync(lock));
  };
}

function isAbandoned(lock: string): boolean {
  const stats = statSync(lock, { throwIfNoEntry: false });
  if (!stats) return false;
  if (Date.now() - stats.mtimeMs > STALE_MS) return true;
  const pid = Number(readFileSync(lock, 'utf8'));
  // An empty lock is one that its owner is about to fill in.
  if (!(pid > 0)) return false;
  try {
    process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    return codeOf(error) !== 'EPERM';
  }
}

/** A lock that someone has removed is no reason to stop the game. */
function quietly(change: () => void): void {
  try {
    change();
  } catch {}
}
