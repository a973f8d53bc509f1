import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../../kernel/problem.js';
import { LIMITS } from '../limits.js';
import { INSTALLED, LEDGER } from './installed.js';

/** Editors save in several steps, and those of one save come closer together than this. */
const QUIET_MS = 50;
/** A folder that never goes quiet is still read this often. */
const LONGEST_WAIT_MS = 1000;
const ROOT_POLL_MS = 500;
/** Elsewhere Node imitates recursive watching by watching every file, which loses those that are replaced. */
const NATIVE_RECURSION = process.platform === 'darwin' || process.platform === 'win32';

/**
 * Tells which of a folder's entries have changed anywhere inside, or names the folder itself when it has come, gone
 * or been replaced. Returns the undo.
 *
 * A watch follows the directory it was set on, not its name. So the watches of an entry that has changed are set
 * anew before it is reported: whatever happens later is seen, and whatever happened earlier is about to be read.
 */
export function watchFolder(
  root: string,
  changed: (paths: string[]) => void,
  report: (problem: Problem) => void,
): () => void {
  const watchers = new Map<string, FSWatcher[]>();
  const pending = new Set<string>();
  let identity = identityOf(root);
  let timer: NodeJS.Timeout | undefined;
  let deadline = 0;
  let warned = false;

  function note(path: string): void {
    if (pending.size === 0) deadline = Date.now() + LONGEST_WAIT_MS;
    pending.add(path);
    clearTimeout(timer);
    timer = setTimeout(flush, Math.min(QUIET_MS, deadline - Date.now()));
  }

  function flush(): void {
    const now = identityOf(root);
    const paths = pending.has(root) || now !== identity ? [root] : [...pending];
    identity = now;
    pending.clear();
    for (const path of paths) {
      if (path === root) watchRoot();
      else watchEntry(path);
    }
    changed(paths);
  }

  function watchRoot(): void {
    for (const path of watchers.keys()) drop(path);
    add(root, root, false, (name) => note(name ? join(root, name) : root));
    for (const { name } of entriesOf(root)) watchEntry(join(root, name));
  }

  function watchEntry(entry: string): void {
    drop(entry);
    let count = 0;
    function descend(path: string): void {
      add(entry, path, NATIVE_RECURSION, (name) => isHidden(name ?? '') || note(entry));
      if (NATIVE_RECURSION) return;
      for (const child of entriesOf(path)) {
        const wanted = child.isDirectory() && !isHidden(child.name) && child.name !== 'node_modules';
        if (wanted && ++count < LIMITS.files) descend(join(path, child.name));
      }
    }
    const name = entry.slice(root.length + 1);
    // Nothing is installed until the ledger changes.
    if (name === INSTALLED) add(entry, entry, false, (file) => (file ?? LEDGER) === LEDGER && note(entry));
    else if (!isHidden(name)) descend(entry);
  }

  function add(owner: string, path: string, recursive: boolean, listener: (name: string | null) => void): void {
    try {
      const watcher = watch(path, { recursive }, (_, name) => listener(name)).on('error', () => note(owner));
      if (!watchers.get(owner)?.push(watcher)) watchers.set(owner, [watcher]);
    } catch (error) {
      // What is gone or forbidden needs no watch, and whoever reads it says so.
      if (warned || !['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? '')) return;
      warned = true;
      report({
        code: 'cannot-watch',
        severity: 'warning',
        message: `Edits in ${root} may go unnoticed: the system allows no more folders to be watched.`,
        fix: 'Close other programs that watch files, or restart the game after an edit.',
      });
    }
  }

  function drop(owner: string): void {
    for (const watcher of watchers.get(owner) ?? []) watcher.close();
    watchers.delete(owner);
  }

  watchRoot();
  const poll = setInterval(() => identityOf(root) === identity || note(root), ROOT_POLL_MS);
  return () => {
    clearInterval(poll);
    clearTimeout(timer);
    for (const path of watchers.keys()) drop(path);
  };
}

/** Changes when a folder is replaced, or a file is changed at all. */
function identityOf(path: string): string {
  try {
    const stats = statSync(path);
    return `${stats.ino} ${stats.birthtimeMs} ${stats.isDirectory() || stats.ctimeMs}`;
  } catch {
    return 'absent';
  }
}

function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Version control and editors keep their own files in these, and no mod is read from them. */
function isHidden(relative: string): boolean {
  return /(^|[\\/])\./.test(relative);
}
