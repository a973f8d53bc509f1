import type { AssetFile } from '../../kernel/assets.js';
import type { Bundle } from '../../kernel/bundle.js';
import type { Result } from '../../kernel/problem.js';
import { hashOf } from '../../loader/digest.js';
import { type ModTag, ROUTES } from '../../online/wire.js';

const PATIENCE_MS = 15_000;
const verified = new Map<string, Bundle>();

/** The client half of exactly this edition of a mod. */
export async function fetchHalf(tag: ModTag): Promise<Result<Bundle>> {
  const known = verified.get(tag.hash);
  if (known) return { ok: true, value: known };
  const half: Bundle | undefined = await fetch(`${ROUTES.mods}/${tag.hash}`, {
    signal: AbortSignal.timeout(PATIENCE_MS),
  })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  if (half && (await matches(half, tag))) {
    verified.set(tag.hash, half);
    return { ok: true, value: half };
  }
  const cause = half ? 'what the server sent is not the edition that the match uses' : 'it could not be fetched';
  const message = `${tag.name} ${tag.version} was not loaded in this page: ${cause}.`;
  const fix = 'Reload the page. The match goes on meanwhile.';
  return { ok: false, problems: [{ code: 'half-missing', severity: 'error', mod: tag.id, message, fix }] };
}

export function servedAssetUrl(mods: readonly ModTag[], { mod, path }: AssetFile): string {
  const edition = mods.find(({ id }) => id === mod)?.hash.slice(0, 12) ?? 'base';
  return ['', 'assets', mod, edition, ...path.split('/')].map(encodeURIComponent).join('/');
}

async function matches(half: Bundle, { id, hash, digest }: ModTag): Promise<boolean> {
  if (half.id !== id || half.hash !== hash) return false;
  // Browsers withhold digests from a plain http: address, where the page itself could be forged just as well.
  return !crypto.subtle || (await hashOf(JSON.stringify(half))) === digest;
}
