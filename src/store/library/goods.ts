import { ProblemError } from '../../kernel/problem.js';
import { hashOf } from '../../loader/digest.js';
import { type Manifest, titleOf } from '../../loader/manifest.js';
import { listOf, refusalsOf, refuse } from '../../loader/refusal.js';
import { readArchive } from './archive.js';
import { download, isNotFound, MAX_BYTES, type Network } from './download.js';
import type { Pin } from './ledger.js';
import { compareLoosely, type Offer } from './offer.js';
import { longerBranches } from './sources/github.js';
import { unwrap } from './unwrap.js';

/** An archive in hand, with what it says of itself. */
export interface Goods {
  manifest: Manifest;
  pin: Omit<Pin, 'chosen'>;
  bytes: Uint8Array;
}

/** Downloads an offer and checks its bytes. `hash` is that of the archive, where it is known from before. */
export async function fetchArchive(offer: Offer, hash: string | undefined, network: Network): Promise<Uint8Array> {
  const { origin, digest, manifest } = offer;
  const name = titleOf(manifest);
  const matches = async (bytes: Uint8Array): Promise<boolean> =>
    !digest || (await hashOf(bytes, digest.algorithm)) === digest.hex;
  const request = { name, limit: MAX_BYTES.archive, matches, onProgress: network.onProgress };
  const urls = [origin.url, ...(origin.wrapping === 'github' ? longerBranches(origin.url) : [])];
  const { url, bytes } = await firstOf(urls, (url) => download({ ...request, url }, network));
  const archive = await unwrap(bytes, { ...origin, url }).catch((error) => {
    throw new ProblemError(...refusalsOf(error, name, manifest.id));
  });
  if (hash === undefined || (await hashOf(archive)) === hash) return archive;
  return refuse({
    code: 'wrong-hash',
    message: `${name} at ${origin.url} does not match its hash: it has changed since it was first installed.`,
    fix: 'Ask its author for a new version. If you trust the new file, download it and install it as a file.',
  });
}

/** When nothing is at any of the URLs, the failure is that of the first. */
async function firstOf(
  urls: readonly string[],
  get: (url: string) => Promise<Uint8Array>,
): Promise<{ url: string; bytes: Uint8Array }> {
  let failure: unknown;
  for (const url of urls) {
    try {
      return { url, bytes: await get(url) };
    } catch (error) {
      if (!isNotFound(error)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

/** Reads an archive. A script that names no id or version takes those of `known`. */
export async function goodsOf(
  bytes: Uint8Array,
  known: Pick<Pin, 'id' | 'ending' | 'origin'> & { version?: string },
): Promise<Goods> {
  const { manifest: own, format } = await readArchive(bytes, known);
  const unnumbered = (format === 'script' || own.classic !== undefined) && own.version === '0.0.0';
  const manifest = { ...own, version: (unnumbered && known.version) || own.version };
  const { id, name, version } = manifest;
  const { ending, origin } = known;
  return { manifest, bytes, pin: { id, name, version, hash: await hashOf(bytes), ending, origin } };
}

/** Refuses an archive that is not what a source or a lockfile said that it was. */
export function checkPromise(
  { manifest }: Goods,
  promised: Pick<Manifest, 'id' | 'name' | 'version'> & { permissions?: string[] | undefined },
): void {
  const unlisted = manifest.permissions.filter((permission) => promised.permissions?.includes(permission) === false);
  const same = manifest.id === promised.id && compareLoosely(manifest.version, promised.version) === 0;
  if (same && unlisted.length === 0) return;
  const cause = same
    ? `it asks for ${listOf(unlisted)}, which its source does not list`
    : `it is listed as ${promised.id} ${promised.version}, and its archive holds ${manifest.id} ${manifest.version}`;
  refuse({
    code: 'broken-promise',
    message: `${titleOf(promised)} was not installed: ${cause}.`,
    fix: 'Tell whoever keeps the source.',
  });
}
