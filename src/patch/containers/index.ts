import { statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { mistake } from '../../kernel/problem.js';
import { stemOf } from '../../loader/paths.js';
import { decodeText } from '../../loader/text.js';
import type { Container, Platform } from '../container.js';
import { type Archive, type Changes, filesIn, under } from './archive.js';
import { openAsar } from './asar.js';
import { checkChanges, realPlaceOf, writeWhole } from './destination.js';
import { openFolder } from './folder.js';
import { type Lead, leadsIn } from './install.js';
import { isSystemError, refuseDamage, refuseGame } from './limits.js';
import { fileAt, isPage, type Layout, locateGame, nameOfFolder } from './locate.js';
import { openLonePage } from './lone-page.js';
import { openFile } from './open-file.js';
import { openZip } from './zip.js';

const WHAT_TO_GIVE = "Give a web game's folder, HTML file or zip, or an Electron, NW.js or LÖVE game.";

/** A game and the archive that it is in. */
interface Found {
  archive: Archive;
  layout: Layout;
}

/** Opens a finished game, whatever it came in. Throws a `ProblemError` for what is no game, damaged or unsafe. */
export async function openContainer(written: string): Promise<Container> {
  const path = resolve(written);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) refuseNoGame(`There is nothing at ${path}.`, 'Check the path, or run "modloom games".', 'not-found');
    if (stats.isDirectory()) return await openGameFolder(path);
    if (!stats.isFile()) refuseNoGame(`${path} is neither a file nor a folder.`);
    return isPage(path) ? await openLonePage(path) : await openGameFile(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return refuseGame(path, {
      code: 'unreadable',
      message: `it does not open (${error.code})`,
      fix: 'Check the path, and that you may read it.',
    });
  }
}

async function openGameFolder(path: string): Promise<Container> {
  const folder = openFolder(path);
  const isTop = (name: string): boolean => fileAt(folder, '', name) !== undefined;
  // A game's sources often lie beside its releases.
  const leads = isTop('index.html') || isTop('main.lua') ? [] : leadsIn(folder);
  for (const lead of leads) {
    const found = await follow(path, lead);
    if (found) return containerOf(installOf(folder, lead.path, found.archive), found, lead.path);
  }
  const layout = await locateGame(folder, platformByName(path));
  if (layout) return containerOf(folder, { archive: folder, layout });
  return refuseNoGame(`${path} holds no game that modloom can mod: it has no page, main.lua or packed game.`);
}

async function follow(folder: string, { path, platform, guess }: Lead): Promise<Found | undefined> {
  const place = join(folder, path);
  let archive: Archive | undefined;
  let layout: Layout | undefined;
  try {
    archive = statSync(place).isDirectory() ? openFolder(place) : await openArchive(place);
    layout = archive && (await locateGame(archive, platform));
  } catch (error) {
    if (!guess) throw error;
  } finally {
    if (layout?.platform === 'web') layout = undefined;
    if (!layout) await archive?.close();
  }
  return archive && layout && { archive, layout };
}

async function openGameFile(path: string): Promise<Container> {
  const archive = await openArchive(path);
  if (!archive) {
    if (await startsLikePage(path)) return openLonePage(path);
    return refuseNoGame(
      `${path} is not a game that modloom can mod.`,
      /\.(7z|rar|tar|t?gz|xz|dmg|appimage|msi)$/i.test(path)
        ? 'Unpack or install it first, and give the folder.'
        : `${WHAT_TO_GIVE} For an installed game, give its whole folder.`,
    );
  }
  try {
    const known = archive.kind === 'asar' ? 'electron' : platformByName(path);
    const layout = (await locateGame(archive, known)) ?? (known === 'electron' && { platform: known, root: '' });
    if (layout) return containerOf(archive, { archive, layout });
    const [lead] = leadsIn(archive).filter(({ guess, path }) => !guess || /\.exe$/i.test(path));
    return lead
      ? refuseNoGame(`${path} holds a whole install (${lead.path}).`, 'Unzip it, and give the folder.')
      : refuseNoGame(`${path} holds no game that modloom can mod: it has no page and no main.lua.`);
  } catch (error) {
    await archive.close();
    throw error;
  }
}

async function openArchive(path: string): Promise<Archive | undefined> {
  const file = await openFile(path);
  let archive: Archive | undefined;
  try {
    archive = (await openAsar(file)) ?? (await openZip(file));
    if (!archive && /\.(zip|love|nw|asar)$/i.test(path)) refuseDamage(path, 'it is cut short, or is no archive at all');
    return archive;
  } finally {
    if (!archive) await file.close();
  }
}

async function startsLikePage(path: string): Promise<boolean> {
  const file = await openFile(path);
  const start = await file.read(0, Math.min(1024, file.stats.size)).finally(file.close);
  return /^\s*<(!doctype html|html)\b/i.test(decodeText(start));
}

function platformByName(path: string): Platform | undefined {
  if (/[\\/]resources[\\/]app$/i.test(path)) return 'electron';
  return /\.nw$/i.test(path) ? 'nwjs' : undefined;
}

/** An install as one archive, whose copy is all of it with the game's own archive written anew. */
function installOf(folder: Archive, path: string, inner: Archive): Archive {
  return {
    ...folder,
    async write(to, changes) {
      await folder.write(to, new Map());
      for (const old of [path, `${path}.unpacked`]) await rm(join(to, old), { recursive: true, force: true });
      await inner.write(join(to, path), changes);
    },
    close: inner.close,
  };
}

function containerOf(outer: Archive, { archive, layout }: Found, lead = ''): Container {
  const { kind, path } = outer;
  const { platform, root, entry, name, version } = layout;
  const files = filesIn(archive, root);
  return {
    kind,
    platform: kind === 'fused' && platform === 'web' ? 'nwjs' : platform,
    path,
    inside: under(lead, root) || undefined,
    name: name ?? (kind === 'folder' ? nameOfFolder(path) : stemOf(path)),
    version,
    files,
    entry,
    async writeCopy(out, changes, options) {
      checkChanges(out, files, changes);
      const placed: Changes = new Map(
        [...changes].map(([file, bytes]) => [under(root, files.find(file) ?? file), bytes]),
      );
      const beside = kind === 'asar' ? [`${basename(realPlaceOf(out))}.unpacked`] : [];
      const game = kind === 'asar' ? [path, `${path}.unpacked`] : [path];
      const shape = kind === 'folder' ? 'folder' : 'file';
      await writeWhole({ ...options, out, shape, game, beside }, (to) => outer.write(to, placed));
    },
    close: outer.close,
  };
}

function refuseNoGame(message: string, fix = WHAT_TO_GIVE, code = 'not-a-game'): never {
  throw mistake(code, message, fix);
}
