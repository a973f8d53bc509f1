import { type Item, type PokerApi, type PokerMod, STANDARD_RULES } from 'modloom/games/poker';
import { MODIFIER } from './modifiers.js';
import { POWER_UP } from './power-ups.js';

interface Stall {
  setting: string;
  label: string;
  usual: number;
  /** The types of item, or kinds of consumable, that it sells. */
  sells: string[];
  make(game: PokerApi): Item;
}

const SPECIALS: Stall = {
  setting: 'specialCards',
  label: 'Special cards',
  usual: 2,
  sells: ['joker'],
  make: (game) => game.makeJoker({ source: 'sho', soldIn: 'shop' }),
};

const STALLS: Stall[] = [
  SPECIALS,
  {
    setting: 'powerUps',
    label: 'Power-ups',
    usual: 1,
    sells: [POWER_UP],
    make: (game) => game.makeConsumable({ kind: POWER_UP, source: 'sho' }),
  },
  {
    setting: 'modifierCards',
    label: 'Modifier cards',
    usual: 1,
    sells: [MODIFIER, 'Tarot'],
    make: (game) => game.makeConsumable({ key: game.poll({ types: [MODIFIER, 'Tarot'] }) ?? 'c_strength' }),
  },
  {
    setting: 'pokerHands',
    label: 'Poker hands to level up',
    usual: 1,
    sells: ['Planet'],
    make: (game) => game.makeConsumable({ kind: 'Planet', source: 'sho' }),
  },
  {
    setting: 'traditionalCards',
    label: 'Playing cards',
    usual: 1,
    sells: ['card'],
    make: (game) => game.makeCard({ ...game.rollFace('market'), enhancement: game.poll({ type: 'enhancements' }) }),
  },
];

/** These vouchers work on wares and packs that this shop does not have. */
const POINTLESS = ['v_tarot_merchant', 'v_planet_merchant', 'v_magic_trick', 'v_telescope', 'v_omen_globe'];

/** A shop with a set number of each thing, in place of slots filled by chance. */
export function configureShop(mod: PokerMod): void {
  const { wares, stakes, vouchers, consumables } = mod.content;
  const quantity = (name: string, label: string, usual: number): { value: number } =>
    mod.settings.slider(name, { label, category: 'Shop', default: usual, min: 0, max: 5 });
  const stalls = STALLS.map((stall) => ({ ...stall, quantity: quantity(stall.setting, stall.label, stall.usual) }));
  const lootBoxes = quantity('lootBoxes', 'Loot boxes', 2);

  stakes.modify('stake_white', () => ({
    rules: {
      shopSlots: stalls.reduce((sum, stall) => sum + stall.quantity.value, 0) - STANDARD_RULES.shopSlots,
      shopPacks: lootBoxes.value - STANDARD_RULES.shopPacks,
    },
  }));
  for (const key of POINTLESS) vouchers.modify(key, { weight: 0 });

  const sortOf = (item: Item): string => (item.type === 'consumable' ? consumables.resolve(item.key).kind : item.type);
  const market = wares.add('stalls', {
    name: 'Market stalls',
    make: ({ game }) => {
      const stocked = game.state.shop?.cards.map(({ item }) => sortOf(item)) ?? [];
      const short = stalls.find(
        (stall) => stocked.filter((sort) => stall.sells.includes(sort)).length < stall.quantity.value,
      );
      return (short ?? SPECIALS).make(game);
    },
  });
  mod.on('weighing', (weighing) => {
    if (!weighing.types.includes('wares')) return;
    for (const entry of weighing.pool) if (entry.key !== market) entry.weight = 0;
  });
}
