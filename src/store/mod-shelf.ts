import { lstatSync, readdirSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { formatOf } from '../loader/formats/index.js';
import type { Findings } from '../loader/index.js';
import { markerIn } from '../loader/node/find.js';
import { findMods, findModsInEntry } from '../loader/node/index.js';
import { INSTALLED } from '../loader/node/installed.js';
import { isJunk } from '../loader/paths.js';

/** What editors and browsers leave beside a file while they save or download it. */
const TRANSIENT = /^[.#]|~$|^node_modules$|\.(tmp|swp|bak|part|crdownload)$/i;

/** A folder of mods, seen as entries that can be read one by one. One that is itself a mod is its only entry. */
export class Shelf {
  readonly path: string;
  readonly bundled: boolean;
  #whole = false;

  constructor(path: string, bundled: boolean) {
    this.path = path;
    this.bundled = bundled;
  }

  entries(): string[] {
    try {
      const names = readdirSync(this.path);
      this.#whole = markerIn(this.path, names) !== undefined;
      return this.#whole ? [this.path] : names.sort().map((name) => join(this.path, name));
    } catch {
      this.#whole = true;
      return [this.path];
    }
  }

  /** The entry that a path lies in: the shelf's own path when all must be listed again, nothing when it is outside. */
  entryOf(path: string): string | undefined {
    if (path === this.path) return path;
    if (!path.startsWith(this.path + sep)) return undefined;
    const [name = ''] = path.slice(this.path.length + 1).split(sep);
    return this.#whole || formatOf(name) ? this.path : join(this.path, name);
  }

  /** Nothing when the entry is gone, or is none of our business. */
  async read(entry: string): Promise<Findings | undefined> {
    if (!isPresent(entry)) return undefined;
    if (entry === this.path) return this.#whole ? findMods([entry]) : undefined;
    const name = basename(entry);
    const ignored = name !== INSTALLED && (isJunk(name) || TRANSIENT.test(name));
    return this.#whole || ignored ? undefined : findModsInEntry(entry);
  }
}

function isPresent(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
