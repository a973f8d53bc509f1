import { posix } from 'node:path';
import type { Bundle } from '../../kernel/bundle.js';
import { decodeText, type FoundMod, type ModPackage } from '../../loader/index.js';
import { mediaTypeOf } from '../../loader/media-types.js';
import { dataUrl } from '../../runtime/host/listing.js';
import { declaredNamesOf } from '../code/index.js';
import type { ModText, PageMod } from './link.js';

const CSS_URL = /\burl\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"')]*))\s*\)/gi;

/** Gathers what the page needs of a compiled mod. Throws a `ProblemError` when a style or a script cannot be read. */
export function pageModOf(mod: FoundMod, bundle: Bundle): PageMod {
  const { styles = [], scripts = [] } = mod.manifest;
  const read = (file: string): ModText => ({ file, text: decodeText(mod.package.read(file)) });
  const assets = Object.values(bundle.assets).flatMap((path) => {
    const url = dataUrl(mod, path);
    return url ? [[path, url] as const] : [];
  });
  return {
    bundle,
    styles: styles.map(read).map(({ file, text }) => ({ file, text: withMedia(mod, file, text) })),
    scripts: scripts.map(read),
    assets: Object.fromEntries(assets),
    declared: declaredNamesOf(mod),
  };
}

/** Puts the mod's own images and fonts into its style sheet. Any other URL is left to be found from the game's page. */
function withMedia(mod: FoundMod, file: string, css: string): string {
  return css.replace(CSS_URL, (whole, double?: string, single?: string, bare?: string) => {
    const path = mediaAt(mod.package, file, double ?? single ?? bare ?? '');
    const url = path && dataUrl(mod, path);
    return url ? `url("${url}")` : whole;
  });
}

function mediaAt(files: ModPackage, from: string, url: string): string | undefined {
  if (/^([a-z]+:|\/|#)/i.test(url)) return undefined;
  const path = files.find(posix.join(posix.dirname(from), url.replace(/[?#].*/, '').replaceAll('%20', ' ')));
  return path && mediaTypeOf(path) ? path : undefined;
}
