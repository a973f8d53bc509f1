import { basename, dirname, join } from 'node:path';
import { mediaTypeOf } from '../../loader/media-types.js';
import { folderOf, isHidden, pathInside, stemOf } from '../../loader/paths.js';
import { quote } from '../../loader/refusal.js';
import { compareText, decodeText } from '../../loader/text.js';
import type { Container, GameFiles } from '../container.js';
import { type Changes, gameFiles, type Listing } from './archive.js';
import { checkChanges, realPlaceOf, refuseOut, writeWhole } from './destination.js';
import { openFolder, putFile } from './folder.js';
import { fileAt, nameOfFolder } from './locate.js';

/** With images, sounds and fonts, what a page may have of its folder, which is often all of someone's downloads. */
const GAME_FILE =
  /\.([cm]?js|css|html?|json|map|xml|txt|csv|wasm|data|mem|pck|bin|unityweb|atlas|fnt|tmx|tsx|glsl|gltf|glb|ogv|midi?|eot|cur|swf)$/i;
const NAMED_FILE = /(?:["'`(=[]|&quot;)([^"'`()<>=[\]&?#\n]{1,200}\.\w{2,8})(?=["'`)>\]&?#\s])/g;
const LISTING_MS = 1000;

/** One HTML file, with the files that it uses around it. Its folder is never walked. */
export async function openLonePage(path: string): Promise<Container> {
  const real = realPlaceOf(path);
  const folder = openFolder(dirname(real));
  const entry = basename(real);
  const listings = new Map<string, Listing & { until: number }>();

  function list(name: string): Listing {
    const kept = listings.get(name);
    if (kept && kept.until > Date.now()) return kept;
    const fresh = { ...folder.list(name), until: Date.now() + LISTING_MS };
    listings.set(name, fresh);
    return fresh;
  }

  function find(written: string): string | undefined {
    if (written === entry) return entry;
    const found = mediaTypeOf(written) || GAME_FILE.test(written) ? fileAt({ list }, '', written) : undefined;
    return found && !isHidden(found) ? found : undefined;
  }

  const files = gameFiles(path, () => paths, find, folder.entry);
  const paths: string[] = await filesNamedFrom(entry, files);

  /** Whether a file belongs beside the copy, and is not there yet. */
  async function isWanted(place: string, file: string, changes: Changes): Promise<boolean> {
    const there = folder.entry(file) && realPlaceOf(join(place, file)) === realPlaceOf(join(folder.path, file));
    const changed = changes.get(file);
    if (!there) return true;
    if (!changed || Buffer.compare(changed, await files.read(file)) === 0) return false;
    const cause = `the copy needs another ${quote(file)} beside it, and the one there is the game's own`;
    return refuseOut('out-is-game', place, cause, 'Put the copy in another folder.');
  }

  return {
    kind: 'html',
    platform: 'web',
    path,
    name: /^index$/i.test(stemOf(path)) ? nameOfFolder(dirname(path)) : stemOf(path),
    files,
    entry,
    async writeCopy(out, changes, options) {
      checkChanges(out, files, changes);
      const place = dirname(realPlaceOf(out));
      const beside: string[] = [];
      for (const file of new Set([...paths, ...changes.keys()])) {
        if (file !== entry && (await isWanted(place, file, changes))) beside.push(file);
      }
      const game = [real, ...paths.map((file) => join(folder.path, file))];
      await writeWhole({ ...options, out, shape: 'file', game, beside }, async (to) => {
        for (const file of beside) await putFile(join(dirname(to), file), changes.get(file) ?? files.stream(file));
        await putFile(to, changes.get(entry) ?? files.stream(entry));
      });
    },
    close: folder.close,
  };
}

/** The page, the files that it names, and those that its scripts and styles name in turn. */
async function filesNamedFrom(entry: string, files: GameFiles): Promise<string[]> {
  const found = new Set([entry]);
  for (const path of found) {
    if (path !== entry && !/\.([cm]?js|css)$/i.test(path)) continue;
    const text = decodeText(await files.read(path));
    for (const name of new Set(Array.from(text.matchAll(NAMED_FILE), ([, name = '']) => unescaped(name)))) {
      for (const from of new Set([folderOf(path), ''])) {
        const file = files.find(pathInside(name.replace(/^\/(?!\/)/, ''), from) ?? '');
        if (file) found.add(file);
      }
    }
  }
  return [...found].sort(compareText);
}

function unescaped(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
