import { own } from '../../kernel/data.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { completeManifest } from '../../loader/formats/mod-fields.js';
import { titleOf } from '../../loader/manifest.js';
import { misfitWith } from '../../loader/plan/game.js';
import { refuse } from '../../loader/refusal.js';
import { type Context, type Outcome, stored, warning } from './draft.js';
import { checkPromise, type Goods } from './goods.js';
import { archivesOf, type ModSet, type Pin } from './ledger.js';
import { compareLoosely, type Offer } from './offer.js';
import type { Item, Stock } from './selection.js';

/** Exactly the archives and switches of a profile or a lockfile. Nothing is resolved anew. */
export async function reproduce(set: ModSet, stock: Stock, context: Context): Promise<Outcome> {
  const items: Item[] = [];
  const warnings: Problem[] = [];
  for (const pin of set.mods) {
    if (stock.present.some(({ id }) => id === pin.id)) {
      const message = `Your own copy of ${pin.name} stands in for ${pin.version}, and may differ from it.`;
      warnings.push(warning('placed-by-hand', message, pin.id));
      continue;
    }
    const goods = (await stored(pin, context.vault)) ?? (await obtain(pin, context));
    checkPromise(goods, pin);
    const misfit = misfitWith(goods.manifest, stock.game);
    if (misfit) warnings.push(warning(misfit.code, `${titleOf(pin)} will not load: ${misfit.message}.`, pin.id));
    items.push({ ...goods, pin: { ...goods.pin, origin: pin.origin, chosen: pin.chosen } });
  }

  // A mod that came from a file could not be fetched again, so it is only switched off.
  const kept = archivesOf({ ...context.ledger, mods: [] });
  const spared = stock.installed.filter(
    ({ pin }) => !pin.origin && !kept.has(pin.hash) && !set.mods.some(({ id }) => id === pin.id),
  );
  const ids = [...[...items, ...spared].map(({ pin }) => pin), ...stock.present].map(({ id }) => id);
  for (const [id, on] of Object.entries(set.enabled)) {
    const message = `${id} is on in the profile, but it was put there by hand and you do not have it.`;
    if (on && !ids.includes(id)) warnings.push(warning('missing-mod', message, id));
  }
  const isOn = (id: string): boolean => own(set.enabled, id) ?? set.mods.some((pin) => pin.id === id);
  return { items: [...items, ...spared], warnings, switches: Object.fromEntries(ids.map((id) => [id, isOn(id)])) };
}

/** The same bytes, from where they first came or else from any source that has them. */
async function obtain(pin: Pin, { market, signal }: Context): Promise<Goods> {
  const { id, name, version, origin, ending, hash } = pin;
  let failure: ProblemError | undefined;
  async function attempt(offer: Offer): Promise<Goods | undefined> {
    try {
      return await market.fetch(offer, signal, hash);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      failure ??= error;
      return undefined;
    }
  }

  // A file: URL with a host would reach for a share on someone else's computer.
  const usable = origin && /^(https?:\/\/|file:\/\/\/[^\\/])/.test(origin.url) && URL.canParse(origin.url);
  const original = usable && (await attempt({ manifest: completeManifest({ id, name, version }), origin, ending }));
  if (original) return original;
  for (const offer of await market.offersOf(id)) {
    const goods = compareLoosely(offer.manifest.version, version) === 0 && (await attempt(offer));
    if (goods) return goods;
  }
  if (failure) throw failure;
  return refuse({
    code: 'unknown-mod',
    message: `${titleOf(pin)} came from a file, and no source offers it.`,
    fix: 'Install the same file here first.',
  });
}
