import { basename, dirname } from 'node:path';
import { parseJson } from '../../loader/json.js';
import { fold } from '../../loader/package.js';
import { fileNameOf, folderOf, isHidden, pathInside, stemOf } from '../../loader/paths.js';
import { compareText, decodeText } from '../../loader/text.js';
import type { Platform } from '../container.js';
import { type Archive, readWhole, under } from './archive.js';

/** Where builds put their page, best first. */
const PAGE_FOLDERS = ['www', 'dist', 'build', 'out', 'public', 'app', 'game', 'web', 'html', 'renderer', 'src'];
/** Pages that come with a game, or with what runs it. */
const PAPERWORK = /^(read.?me|licen[sc]es?|credits|change.?log|eula|manual|help|third.?party.*|404|offline)(\.|_|-|$)/i;
const NW_FIELDS = ['window', 'chromium-args', 'node-remote', 'node-main'];
const MOST_WRAPPERS = 8;

/** What a game's files say of it. */
export interface Layout {
  platform: Platform;
  /** The folder that the game's own paths start from. */
  root: string;
  /** From `root`. */
  entry?: string | undefined;
  name?: string | undefined;
  version?: string | undefined;
}

type Fields = Record<string, unknown>;

/** Finds the game in an archive, looking into few folders. `platform` is given when the wrapping has told it. */
export async function locateGame(archive: Archive, platform?: Platform): Promise<Layout | undefined> {
  let root = '';
  for (let depth = 0; depth < MOST_WRAPPERS; depth++) {
    const layout = await layoutAt(archive, root, platform);
    const [only, ...others] = archive.list(root).folders.filter((name) => !isHidden(name) && name !== 'node_modules');
    if (layout || only === undefined || others.length > 0) return layout;
    root = under(root, only);
  }
  return undefined;
}

/** What to call the game in a folder on the disk. A build is called after its project. */
export function nameOfFolder(path: string): string {
  return basename(/^(www|dist|build)$/i.test(basename(path)) ? dirname(path) : path) || basename(path);
}

export function isPage(path: string): boolean {
  return /\.x?html?$/i.test(path);
}

/** The listed path of a file, whatever its letter case. It reads only the folders on the way. */
export function fileAt(archive: Pick<Archive, 'list'>, root: string, written: string): string | undefined {
  const parts = pathInside(written)?.split('/') ?? [];
  let path = '';
  for (const [index, part] of parts.entries()) {
    const names = archive.list(under(root, path))[index === parts.length - 1 ? 'files' : 'folders'];
    const name = names.includes(part) ? part : names.find((listed) => fold(listed) === fold(part));
    if (name === undefined) return undefined;
    path = under(path, name);
  }
  return path || undefined;
}

async function layoutAt(archive: Archive, root: string, known?: Platform): Promise<Layout | undefined> {
  const find = (path: string): string | undefined => fileAt(archive, root, path);
  async function text(written: string): Promise<string> {
    const path = find(written);
    const entry = path && archive.entry(under(root, path));
    return entry ? decodeText(await readWhole(archive.path, path, entry)) : '';
  }

  if (find('main.lua') && !find('index.html') && (known ?? 'love') === 'love') {
    return {
      platform: 'love',
      root,
      name: /\.title\s*=\s*(["'])(.+?)\1\s*(?:--.*)?$/m.exec(await text('conf.lua'))?.[2],
    };
  }

  const parsed = parseJson(await text('package.json'), 'package.json');
  const manifest = fieldsOf(parsed.ok && parsed.value);
  const main = textOf(manifest.main)?.replace(/^(app:\/\/[^/]*)?\/+|[?#].*/g, '') ?? 'index.js';
  const facts = {
    name: textOf(manifest.productName) ?? textOf(fieldsOf(manifest.window).title) ?? textOf(manifest.name),
    version: textOf(manifest.version),
  };
  const mainPage = isPage(main) ? find(main) : undefined;
  if (mainPage) return { platform: known ?? 'nwjs', root, entry: mainPage, ...facts };

  const platform = known ?? platformOf(manifest);
  const pages = pagesAt(archive, root);
  if (platform !== 'web') {
    const script = (await text(main)) || (await text(`${main}.js`));
    const loaded = pagesNamedIn(script).flatMap((page) => find(page) ?? find(under(folderOf(main), page)) ?? []);
    const entry = loaded.find((page) => /^index\./i.test(fileNameOf(page))) ?? loaded[0] ?? pages[0];
    return entry || (parsed.ok && known) ? { platform, root, entry, ...facts } : undefined;
  }

  // A project's own page names sources that no browser runs; the one to play is in its build.
  const [first, second] = pages;
  const unbuilt = first && second && /<script\b[^>]{0,200}\.(tsx?|jsx)["']/i.test(await text(first));
  const entry = unbuilt ? second : first;
  if (!entry) return undefined;
  // A build expects its own folder to be the top of the site, unless it reaches above that.
  const top = folderOf(entry) && !/["'(=]\.\.\//.test(await text(entry)) ? folderOf(entry) : '';
  return { platform, root: under(root, top), entry: top ? fileNameOf(entry) : entry, ...facts };
}

function platformOf(manifest: Fields): Platform {
  if ('electron' in { ...fieldsOf(manifest.dependencies), ...fieldsOf(manifest.devDependencies) }) return 'electron';
  return NW_FIELDS.some((field) => field in manifest) ? 'nwjs' : 'web';
}

/** The pages that could start a game, best first. */
function pagesAt(archive: Archive, root: string): string[] {
  const indexes = ['', ...PAGE_FOLDERS, 'dist/renderer', 'out/renderer', '.webpack/renderer/main_window'].flatMap(
    (folder) =>
      fileAt(archive, root, under(folder, 'index.html')) ?? fileAt(archive, root, under(folder, 'index.htm')) ?? [],
  );
  const size = (name: string): number => archive.entry(under(root, name))?.size() ?? 0;
  const likely = (name: string): number => Number(/^(game|play|start|main)$/i.test(stemOf(name)));
  const others = archive.list(root).files.filter((name) => isPage(name) && !PAPERWORK.test(name));
  others.sort((a, b) => likely(b) - likely(a) || size(b) - size(a) || compareText(a, b));
  return [...new Set([...indexes, ...others])];
}

/** The pages that a main script loads, as in `loadFile(join(__dirname, 'ui', 'game.html'))`. */
function pagesNamedIn(script: string): string[] {
  const joined = script.replace(/(["'])\s*,\s*\1/g, '/');
  return [...joined.matchAll(/["'`}]\/?([\w./ -]{1,200}\.html?)["'`?#]/g)].flatMap(([, path = '']) => {
    const parts = path.split('/');
    return parts.map((_, index) => parts.slice(index).join('/'));
  });
}

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' ? { ...value } : {};
}

function textOf(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}
