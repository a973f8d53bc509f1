import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { fold } from '../../loader/package.js';
import { pathInside } from '../../loader/paths.js';
import { compareText } from '../../loader/text.js';
import { type Block, blockIn, parseVdf, textIn } from './vdf.js';

const VDF_BYTES = 4 * 1024 * 1024;
/** Steamworks' shared installers. Steam's other tools have a toolmanifest.vdf. */
const REDISTRIBUTABLES = '228980';

/** A game that Steam has installed. */
export interface Install {
  appId: string;
  name: string;
  path: string;
  /** The Windows that Proton keeps for it, where its saves are. */
  protonPrefix?: string | undefined;
}

/** The games in these Steam folders and in every library that they name, by name. A broken file costs only itself. */
export function findInstalls(homes: readonly string[]): {
  libraries: string[];
  installs: Install[];
  problems: Problem[];
} {
  const problems: Problem[] = [];

  function read(file: string | undefined): Block | undefined {
    try {
      return file && statSync(file).size <= VDF_BYTES ? parseVdf(readFileSync(file), file) : undefined;
    } catch (error) {
      if (error instanceof ProblemError) problems.push(...error.problems);
      return undefined;
    }
  }

  const steams = new Set(homes.flatMap((home) => placeIn(home) ?? []));
  const named = [...steams].flatMap((home) =>
    ['steamapps', 'config'].flatMap((folder) => librariesIn(read(placeIn(home, folder, 'libraryfolders.vdf')))),
  );
  const libraries = [...new Set([...steams, ...named].flatMap((library) => placeIn(library, 'steamapps') ?? []))];

  function installOf(library: string, manifest: string): Install | [] {
    const app = blockIn(read(join(library, manifest)), 'appstate');
    const appId = manifest.replace(/\D/g, '');
    const folder = pathInside(textIn(app, 'installdir') ?? '');
    const path = folder && placeIn(library, 'common', ...folder.split('/'));
    if (!folder || !path || appId === REDISTRIBUTABLES || existsSync(join(path, 'toolmanifest.vdf'))) return [];
    // A Steam Deck keeps the prefix on its own disk when the game is on a card.
    const prefixes = [library, ...libraries].map((place) => join(place, 'compatdata', appId, 'pfx'));
    const name = textIn(app, 'name') ?? textIn(blockIn(app, 'userconfig'), 'name') ?? folder;
    return { appId, name, path, protonPrefix: prefixes.find((prefix) => existsSync(prefix)) };
  }

  const installs = libraries.flatMap((library) =>
    namesIn(library)
      .filter((name) => /^appmanifest_\d+\.acf$/i.test(name))
      .flatMap((manifest) => installOf(library, manifest)),
  );
  return { libraries, installs: installs.sort((a, b) => compareText(fold(a.name), fold(b.name))), problems };
}

/** The installs that a player means by a name, a part of one, or an app id. */
export function installsNamed<T extends Install>(installs: readonly T[], typed: string): T[] {
  const plain = (name: string): string =>
    name
      .replace(/[™®]/g, '')
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = plain(typed);
  const exact = installs.filter(({ appId, name }) => appId === typed || name === typed || plain(name) === wanted);
  return exact.length > 0 || !wanted ? exact : installs.filter(({ name }) => plain(name).includes(wanted));
}

/** Each library is a numbered key: its path in old files, and a block with a path in new ones. */
function librariesIn(file: Block | undefined): string[] {
  const list = blockIn(file, 'libraryfolders');
  return [...(list?.keys() ?? [])]
    .filter((key) => /^\d+$/.test(key))
    .flatMap((key) => textIn(list, key) ?? textIn(blockIn(list, key), 'path') ?? [])
    .filter((path) => isAbsolute(path));
}

/** The real path of something in a folder, whatever its letter case: old libraries have SteamApps. */
function placeIn(folder: string, ...names: string[]): string | undefined {
  const spelt = (parent: string, name: string): string =>
    existsSync(join(parent, name)) ? name : (namesIn(parent).find((listed) => fold(listed) === fold(name)) ?? name);
  try {
    return realpathSync.native(names.reduce((parent, name) => join(parent, spelt(parent, name)), folder));
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
