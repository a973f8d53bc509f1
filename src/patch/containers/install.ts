import type { Platform } from '../container.js';
import { type Archive, under } from './archive.js';
import { fileAt } from './locate.js';

/** A file or folder of an install that may hold the game. */
export interface Lead {
  path: string;
  platform?: Platform;
  /** A program, which more often than not has no game joined to it. */
  guess?: boolean;
}

const PROGRAM = /^[^.]+$|\.(exe|x86|x86_64|x64|bin)$/i;
const MOST_PROGRAMS = 32;

/** Where Electron, NW.js and LÖVE keep a game in a folder, on any system, best first. */
export function leadsIn(archive: Archive, folder = '', depth = 0): Lead[] {
  const { files, folders } = archive.list(folder);
  const named = (names: string[], pattern: RegExp): string[] =>
    names.filter((name) => pattern.test(name)).map((name) => under(folder, name));
  const apps = /(^|\/)resources$/i.test(folder) ? named(folders, /^app$/i) : [];
  const onward = named(folders, /^(resources|contents)$|\.app$/i);
  // Some installs have one folder for each system, or one around everything.
  const builds = named(folders, folders.length === 1 && !depth ? /./ : /^(bin|(win|linux|mac|osx|x64|x86)[\w-]*)$/i);
  return [
    ...named(files, /^app\.asar$/i).map((path): Lead => ({ path, platform: 'electron' })),
    ...apps
      .filter((path) => fileAt(archive, path, 'package.json'))
      .map((path): Lead => ({ path, platform: 'electron' })),
    ...named([...files, ...folders], /\.nw$/i).map((path): Lead => ({ path, platform: 'nwjs' })),
    ...named([...files, ...folders], /\.love$/i).map((path): Lead => ({ path, platform: 'love' })),
    ...(depth < 4 ? [...new Set([...onward, ...builds])].flatMap((next) => leadsIn(archive, next, depth + 1)) : []),
    ...named(files, PROGRAM)
      .slice(0, MOST_PROGRAMS)
      .map((path) => ({ path, guess: true })),
  ];
}
