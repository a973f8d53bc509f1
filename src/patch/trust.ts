import { join } from 'node:path';
import * as z from 'zod';
import type { Problem } from '../kernel/problem.js';
import { type Manifest, titleOf } from '../loader/index.js';
import type { DataFolder } from '../store/data-folder.js';
import type { Disk } from '../store/disk.js';
import { JsonFile } from '../store/json-file.js';
import type { Platform } from './container.js';

const ENGINES: Record<Exclude<Platform, 'web'>, string> = { electron: 'Electron', nwjs: 'NW.js', love: 'LÖVE' };

/** What the `page` permission allows in a game of this kind, for the player to read before granting it. */
export function reachOf(platform: Platform): string {
  return platform === 'web'
    ? "It is not sandboxed. It can do anything that the game's page can: change the game, read and change the saves that it keeps in the browser, and use the network."
    : `It is not sandboxed, and ${ENGINES[platform]} gives a game the whole computer. It can do anything that you can: read, change and delete your files, run programs and use the network.`;
}

/** Why a mod that the player has not trusted is left out. */
export function untrusted(manifest: Manifest): Problem {
  const id = /^[\w.-]+$/.test(manifest.id) ? manifest.id : JSON.stringify(manifest.id);
  return {
    code: 'not-trusted',
    severity: 'error',
    mod: manifest.id,
    message: `${titleOf(manifest)} was not loaded: it changes the game's own files, and needs the page permission for that.`,
    fix: `If you trust its author, grant it with --trust ${id}.`,
  };
}

const schema = z.looseObject({ page: z.array(z.string()).default([]) });

/** The mods of one game to which the player has granted the `page` permission, by id. */
export class Grants {
  readonly #file: JsonFile<z.infer<typeof schema>>;

  constructor(data: Pick<DataFolder, 'root'>, disk: Disk) {
    this.#file = new JsonFile(join(data.root, 'trust.json'), { version: 1, schema, empty: () => ({ page: [] }) }, disk);
  }

  has(id: string): boolean {
    return this.#file.value.page.includes(id);
  }

  grant(ids: readonly string[]): void {
    if (ids.every((id) => this.has(id))) return;
    this.#file.update((value) => {
      value.page = [...new Set([...value.page, ...ids])].sort();
    });
  }

  revoke(id: string): void {
    this.#file.update((value) => {
      value.page = value.page.filter((other) => other !== id);
    });
  }
}
