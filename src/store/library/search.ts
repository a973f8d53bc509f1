import type { Manifest } from '../../loader/manifest.js';
import { type GameIdentity, misfitWith } from '../../loader/plan/game.js';
import { compareText } from '../../loader/text.js';
import type { Hit } from '../../runtime/library.js';
import type { Pin } from './ledger.js';
import { bestFirst, type Listing } from './offer.js';

/** The mods for a game that have all the words, those with them in their names first. */
export function search(
  listings: readonly Listing[],
  words: string,
  game: GameIdentity,
  owned: readonly (Pick<Manifest, 'id' | 'version'> & Pick<Pin, 'origin'>)[],
): Hit[] {
  const versions = new Map(owned.map(({ id, version, origin }) => [keyOf(id, origin), version]));
  const offers = listings.flatMap(({ name, offers }) => offers.map((offer) => ({ ...offer, source: name })));
  const hits = new Map<string, Hit>();
  for (const { manifest, origin, source, preview, bytes } of offers.sort(bestFirst)) {
    const id = keyOf(manifest.id, origin);
    if (hits.has(id) || misfitWith(manifest, game)) continue;
    const { name, version, description, authors, permissions, contentWarning } = manifest;
    const installed = versions.get(id);
    hits.set(id, {
      id,
      name,
      version,
      description,
      authors,
      source,
      preview,
      bytes,
      permissions,
      contentWarning,
      installed,
    });
  }

  const terms = plain(words).split(/\s+/).filter(Boolean);
  const ranked = [...hits.values()].flatMap((hit) => {
    const title = plain(`${hit.name} ${hit.id}`);
    const all = `${title} ${plain([hit.description, ...hit.authors].join(' '))}`;
    if (!terms.every((term) => all.includes(term))) return [];
    const exact = [hit.id, hit.name].map(plain).includes(terms.join(' '));
    return { hit, title, rank: Number(exact) + terms.filter((term) => title.includes(term)).length };
  });
  return ranked.sort((a, b) => b.rank - a.rank || compareText(a.title, b.title)).map(({ hit }) => hit);
}

/** What to ask for in order to install it. */
function keyOf(id: string, origin: Pin['origin']): string {
  return origin?.package ? `npm:${origin.package}` : id;
}

function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}
