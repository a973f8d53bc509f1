// The files in which other loaders keep what the player has chosen.
import { decodeGuessing } from '../code-pages.js';
import { type ForeignDialect, type ForeignMod, UNLISTED } from '../formats/foreign/format.js';
import { FOREIGN_FORMATS } from '../formats/foreign/index.js';
import { peek } from '../read.js';
import type { Folder } from './read.js';

/** The ids in a dialect's `orderFile`. */
export interface Places {
  dialect: ForeignDialect;
  byId: Map<string, number>;
}

export function isLovely(name: string): boolean {
  return name.toLowerCase() === 'lovely';
}

/** Whether lovely and Steamodded pass over this folder. */
export function isIgnored({ files }: Folder): boolean {
  return files.includes('.lovelyignore');
}

/** The entries of a folder of mods that were switched off in Steamodded's menu. */
export function blacklistIn(folder: Folder): Set<string> {
  const name = folder.folders.find(isLovely);
  const text = name && peek(() => textIn(folder.enter(name), 'blacklist.txt'));
  return new Set(text ? text.split('\n') : []);
}

export function placesIn(folder: Folder): Places[] {
  return FOREIGN_FORMATS.flatMap(({ dialect }) => {
    const list = dialect.orderFile;
    const entries = list ? [...(textIn(folder, list.name) ?? '').matchAll(list.entry)] : [];
    return entries.length > 0
      ? [{ dialect, byId: new Map(entries.map(([, id = ''], place) => [id.trim(), place])) }]
      : [];
  });
}

/** The list holds for the mods in every folder, such as those from the Workshop. */
export function placed(mod: ForeignMod, lists: readonly Places[]): ForeignMod {
  const list = lists.find(({ dialect }) => dialect === mod.dialect);
  return list ? { ...mod, place: list.byId.get(mod.manifest.id) ?? UNLISTED } : mod;
}

function textIn(folder: Folder, name: string): string | undefined {
  const file = folder.files.find((other) => other.toLowerCase() === name);
  return file && peek(() => decodeGuessing(folder.read(file)).text);
}
