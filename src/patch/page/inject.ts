import { posix } from 'node:path';
import MagicString from 'magic-string';
import { patchedRangesOf } from '../code/index.js';
import type { Draft } from '../draft.js';
import { attributeOf, isScript, type Markup, readMarkup, type Tag, textIn } from '../markup.js';
import type { PageBoot, PageLink } from './link.js';
import { widenPolicy } from './policy.js';
import { runtimeScript } from './runtime-script.js';

const SCRIPT_FILE = 'modloom-mods.js';
/** Stands for the game's root when a page's references are resolved. */
const ROOT = 'game://root/';

/**
 * Adds the page runtime to a game's entry page, and to the pages beside it that have scripts. Call it last. A `boot`
 * that is a function is asked each time a page is read, so that a server's pages start from the latest settings.
 */
export async function injectRuntime(draft: Draft, boot: PageBoot | (() => PageBoot)): Promise<void> {
  const { entry, kind, name: gameName } = draft.game;
  if (entry === undefined) return;
  const latest = typeof boot === 'function' ? boot : () => boot;
  const { link } = latest();
  const scriptOf = await runtimeScript(draft.cacheDir);
  const script = (): string => scriptOf({ ...latest(), gameName, entry, ranges: patchedRangesOf(draft) });
  const folder = posix.dirname(entry);
  const others = draft.paths.filter((path) => path !== entry && posix.dirname(path) === folder);

  for (const path of [entry, ...others.filter((other) => /\.html?$/i.test(other))]) {
    const markup = readMarkup(await draft.read(path));
    if (path !== entry && !markup.tags.some(isScript)) continue;
    const [before, after] = await prepare(draft, path, markup, link);
    // A served page may be asked for at any depth, and a base may lead anywhere.
    const inline = link !== undefined || kind === 'html' || baseOf(markup) !== undefined;
    if (!inline) draft.write(posix.join(folder, SCRIPT_FILE), () => Buffer.from(script()), []);
    const tag = (): string =>
      inline ? `<script data-modloom>${script()}</script>` : `<script data-modloom src="${SCRIPT_FILE}"></script>`;
    draft.write(path, () => markup.encode(before + tag() + after), []);
  }
}

/** The page on either side of the runtime's place, without what would refuse the runtime or a modded file. */
async function prepare(draft: Draft, path: string, markup: Markup, link?: PageLink): Promise<[string, string]> {
  const { text, tags } = markup;
  const edited = new MagicString(text);
  const fileOf = (tag: Tag): string | undefined => {
    const file = resolve(attributeOf(tag, 'src') ?? attributeOf(tag, 'href'), baseOf(markup), path);
    return file && draft.find(file);
  };
  const isChanged = (tag: Tag): boolean => draft.changes.has(fileOf(tag) ?? '');
  const rewrite = (tag: Tag, name: string, replacement: string): void => {
    const place = tag.sourceCodeLocation?.attrs?.[name];
    if (place) edited.overwrite(place.startOffset, place.endOffset, replacement);
  };

  for (const tag of tags) {
    // A copy of a modded copy gets one runtime, the new one.
    const place = tag.sourceCodeLocation;
    if (place && isRuntime(tag)) edited.remove(place.startOffset, place.endOffset);
    if (attributeOf(tag, 'integrity') !== undefined && isChanged(tag)) rewrite(tag, 'integrity', '');
    if (tag.tagName === 'meta' && attributeOf(tag, 'http-equiv')?.toLowerCase() === 'content-security-policy') {
      const policy = widenPolicy(attributeOf(tag, 'content') ?? '', link);
      rewrite(tag, 'content', `content="${policy.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`);
    }
  }

  const ownScripts = await inlineScriptsOf(draft, path, markup);
  const isPatched = (tag: Tag): boolean => (attributeOf(tag, 'src') ? isChanged(tag) : !ownScripts.has(textIn(tag)));
  const body = tags.find(({ tagName }) => tagName === 'body');
  const first = tags.find((tag) => {
    if (!isScript(tag) || isRuntime(tag) || isDeferred(tag)) return false;
    const inBody = body !== undefined && tags.indexOf(tag) > tags.indexOf(body);
    return inBody || isModule(tag) || isPatched(tag);
  });
  const frameset = tags.find(({ tagName }) => tagName === 'frameset');
  const at =
    (first ?? frameset)?.sourceCodeLocation?.startOffset ??
    body?.sourceCodeLocation?.endTag?.startOffset ??
    text.length;

  // A browser looks for the charset only near the start of a page.
  const charset = tags.find(declaresCharset)?.sourceCodeLocation;
  const early = charset && charset.startOffset > at ? text.slice(charset.startOffset, charset.endOffset) : '';
  return [edited.snip(0, at).toString() + early, edited.snip(at, text.length).toString()];
}

/** The text of each script in a page as the game shipped it. */
async function inlineScriptsOf(draft: Draft, path: string, now: Markup): Promise<Set<string>> {
  const { files } = draft.game;
  const shipped = draft.changes.has(path) && files.find(path) ? readMarkup(await files.read(path)) : now;
  return new Set(shipped.tags.filter(isScript).map(textIn));
}

/** The game's file that a page's reference means. */
function resolve(reference: string | undefined, base: string | undefined, page: string): string | undefined {
  if (!reference) return undefined;
  try {
    const url = new URL(reference, new URL(base ?? '', ROOT + page.split('/').map(encodeURIComponent).join('/')));
    return url.href.startsWith(ROOT) ? decodeURIComponent(url.pathname.slice(1)) : undefined;
  } catch {
    return undefined;
  }
}

function baseOf({ tags }: Markup): string | undefined {
  return tags.flatMap((tag) => (tag.tagName === 'base' ? (attributeOf(tag, 'href') ?? []) : []))[0];
}

function isRuntime(tag: Tag): boolean {
  return tag.tagName === 'script' && attributeOf(tag, 'data-modloom') !== undefined;
}

function isModule(tag: Tag): boolean {
  return attributeOf(tag, 'type')?.trim().toLowerCase() === 'module';
}

/** Such a script waits for the whole page, wherever it stands. */
function isDeferred(tag: Tag): boolean {
  const has = (name: string): boolean => attributeOf(tag, name) !== undefined;
  return !has('async') && (isModule(tag) || (has('defer') && has('src')));
}

function declaresCharset(tag: Tag): boolean {
  const names = attributeOf(tag, 'charset') !== undefined || /charset=/i.test(attributeOf(tag, 'content') ?? '');
  return tag.tagName === 'meta' && names;
}
