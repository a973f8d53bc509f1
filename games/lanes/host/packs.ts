import { type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { type CatalogueCard, MAX_COPIES, type Rarity } from '../rules/view.js';
import { type Career, copiesOf } from './career.js';
import { type Die, drawCard, type Odds, pick } from './odds.js';
import type { PackOffer, PackType, Pull } from './page-api.js';

type Pack = Omit<PackOffer, 'type' | 'odds'> & {
  odds: Odds;
  /** The odds of its last card, where they are better. */
  finale?: Odds;
  oneElement?: boolean;
};

const PACKS: Record<PackType, Pack> = {
  forge: {
    name: 'Forge Pack',
    description: 'Five cards of any element.',
    price: 100,
    size: 5,
    odds: { common: 55, uncommon: 27, rare: 13, epic: 4, legendary: 1 },
  },
  elemental: {
    name: 'Elemental Pack',
    description: 'Five cards that share an element, with better odds.',
    price: 200,
    size: 5,
    odds: { common: 35, uncommon: 33, rare: 21, epic: 9, legendary: 2 },
    oneElement: true,
  },
  legendary: {
    name: 'Legendary Pack',
    description: 'Three cards, rare or better. The last is always legendary.',
    price: 500,
    size: 3,
    odds: { rare: 60, epic: 32, legendary: 8 },
    finale: { legendary: 1 },
  },
};

/** Low enough that opening packs never earns gold in the long run. */
const REFUNDS: Record<Rarity, number> = { common: 5, uncommon: 10, rare: 20, epic: 40, legendary: 80 };

const TYPES = Object.keys(PACKS) as PackType[];

export const packOrder = z.object({ packType: z.enum(TYPES, `must be one of ${TYPES.join(', ')}`) });

export const PACK_OFFERS: PackOffer[] = TYPES.map((type) => {
  const { name, description, price, size, odds } = PACKS[type];
  return { type, name, description, price, size, odds };
});

export type Opened = { career: Career; pulls: (Omit<Pull, 'card'> & { card: CatalogueCard })[] };

/** Pays for a pack and puts its cards into the collection. */
export function openPack(career: Career, type: PackType, cards: readonly CatalogueCard[], die: Die): Opened | Refusal {
  const { name, price, size, odds, finale = odds, oneElement } = PACKS[type];
  if (career.gold < price) {
    const message = `Not enough gold: the ${name} costs ${price}, and you have ${career.gold}. Beat another player to earn more.`;
    return refuse(message, 'not-enough-gold');
  }
  career.gold -= price;
  // Picking by card keeps a mod's element of one card from filling whole packs as often as the others.
  const element = oneElement ? pick(cards, die).element : undefined;
  const pool = element === undefined ? cards : cards.filter((card) => card.element === element);
  const pulls = Array.from({ length: size }, (_, place) => {
    const card = drawCard(pool, place === size - 1 ? finale : odds, die);
    const isDuplicate = copiesOf(career, card) >= MAX_COPIES;
    const duplicateGoldAwarded = isDuplicate ? REFUNDS[card.rarity] : 0;
    career.gold += duplicateGoldAwarded;
    if (!isDuplicate) career.collection[card.id] = copiesOf(career, card) + 1;
    return { card, ownedCount: copiesOf(career, card), isDuplicate, duplicateGoldAwarded };
  });
  return { career, pulls };
}
