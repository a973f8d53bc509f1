import { isRecord } from '../../../kernel/data.js';
import { ProblemError } from '../../../kernel/problem.js';
import { decodeGuessing } from '../../../loader/code-pages.js';
import { parseJson } from '../../../loader/json.js';
import { fileNameOf } from '../../../loader/paths.js';
import { quote, refuse } from '../../../loader/refusal.js';
import { download, isNotFound, MAX_BYTES, type Network } from '../download.js';
import type { Listing, Place } from '../offer.js';
import { INDEX_FILE, isSourceIndex } from '../source-index.js';
import { readBalamod } from './balamod.js';
import { downloadOf } from './github.js';
import { readJsonList } from './json-list.js';
import { type Registry, searchNpm } from './npm.js';
import { readOurs } from './ours.js';

const INDEX_NAME = /\.(json|index)$/i;

export function isNpm(address: string): boolean {
  return /^npm(:|$)/.test(address);
}

/** An address in the one form in which it is stored. */
export function cleanAddress(typed: string): string {
  const address = typed.trim();
  if (isNpm(address)) return address.replace(/[:/]+$/, '');
  if (/^(https?|file):/i.test(address) && URL.canParse(address)) return new URL(address).href.replace(/#.*/, '');
  return refuse({
    code: 'invalid-source',
    message: `${quote(address)} is not the address of a source.`,
    fix: 'Give a URL that starts with https://, or "npm".',
  });
}

/** Reads a source of any kind, which is told by what it holds. */
export async function readSource(source: string, network: Omit<Registry, 'source'>): Promise<Listing> {
  const listing = isNpm(source) ? await searchNpm({ ...network, source }) : await findIndex(source, network);
  const { host, pathname } = new URL(source.replace(/^npm:?/, '') || 'npm:');
  const folder = fileNameOf(pathname.replace(/\/([^/]*\.(json|index))?$/i, ''));
  return { ...listing, name: listing.name.trim().slice(0, 100) || host || folder || source };
}

async function findIndex(source: string, network: Network): Promise<Listing> {
  const urls = placesOf(new URL(source));
  for (const url of urls) {
    const bytes = await download({ url: url.href, name: 'The list of mods', limit: MAX_BYTES.index }, network).catch(
      (error) => {
        if (urls.length === 1 || !isNotFound(error)) throw error;
      },
    );
    const listing = bytes && readIndex(decodeGuessing(bytes).text, { source, url });
    if (listing) return listing;
  }
  return refuse({
    code: 'invalid-source',
    message: `There is no list of mods at ${source}.`,
    fix: `Give the address of a JSON list or a mods.index, or of a folder that holds an ${INDEX_FILE}.`,
  });
}

/** Where the index of an address may be. */
function placesOf(address: URL): URL[] {
  const { url: file, wrapping } = downloadOf(address);
  if (wrapping === 'none' && INDEX_NAME.test(file.pathname)) return [file];
  const inside = [INDEX_FILE, 'mods.index', 'manifest.json'].map((name) => {
    const url = new URL(address);
    const branch = wrapping === 'github' && !url.pathname.includes('/tree/') ? '/tree/HEAD' : '';
    url.pathname = `${url.pathname.replace(/\/+$/, '')}${branch}/${name}`;
    return downloadOf(url).url;
  });
  if (wrapping === 'github') return inside;
  return address.protocol === 'file:' ? [...inside, address] : [address, ...inside];
}

/** Nothing for text that is no index, such as a page to browse. */
function readIndex(text: string, place: Place): Listing | undefined {
  const { pathname, href } = place.url;
  if (text.trimStart().startsWith('<')) return undefined;
  if (!text.trimStart().startsWith('{') && !/\.json$/i.test(pathname)) {
    const listing = readBalamod(text, place);
    const blank = listing.skipped.length === 0 && /\.index$/i.test(pathname);
    return listing.offers.length > 0 || blank ? listing : undefined;
  }
  const parsed = parseJson(text, href);
  if (!parsed.ok)
    throw new ProblemError(...parsed.problems.map((cause) => ({ ...cause, message: `${cause.message}.` })));
  const json = parsed.value;
  if (!isRecord(json) || !Array.isArray(json.mods)) return undefined;
  return (isSourceIndex(json) ? readOurs : readJsonList)(json, json.mods, place);
}
