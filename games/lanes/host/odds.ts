import { type CatalogueCard, RARITIES, type Rarity } from '../rules/view.js';

/** Gives a whole number from 0 up to, but not including, `sides`. */
export type Die = (sides: number) => number;

/** Whole weights. A rarity that is left out never comes up. */
export type Odds = Partial<Record<Rarity, number>>;

/** Rolls a rarity among those that the pool has, then a card of it. Where the odds allow none, any card will do. */
export function drawCard(pool: readonly CatalogueCard[], odds: Odds, die: Die): CatalogueCard {
  const lots = RARITIES.filter((rarity) => pool.some((card) => card.rarity === rarity)).flatMap((rarity) =>
    Array<Rarity>(odds[rarity] ?? 0).fill(rarity),
  );
  if (lots.length === 0) return pick(pool, die);
  const rarity = pick(lots, die);
  const ofRarity = pool.filter((card) => card.rarity === rarity);
  return pick(ofRarity, die);
}

export function pick<T>(items: readonly T[], die: Die): T {
  const item = items.length > 0 ? items[die(items.length)] : undefined;
  if (item === undefined) throw new RangeError('The mods of this server have left too few cards to draw from.');
  return item;
}
