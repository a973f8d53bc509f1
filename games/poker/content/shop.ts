import type { Card, Item, PokerApi, PokerMod } from 'modloom/games/poker';

interface Family {
  family: string;
  holds: string;
  /** Of a normal pack. Larger ones hold two more. */
  size: number;
  dealsHand?: boolean;
  /** One for each design, on whose number seeds depend. */
  weights: Record<keyof typeof SIZES, number[]>;
  make(game: PokerApi): Item;
}

const SIZES = {
  normal: { prefix: '', cost: 4, extra: 0, picks: 1 },
  jumbo: { prefix: 'Jumbo ', cost: 6, extra: 2, picks: 1 },
  mega: { prefix: 'Mega ', cost: 8, extra: 2, picks: 2 },
};
const COMMON = { normal: [10, 10, 10, 10], jumbo: [10, 10], mega: [2.5, 2.5] };

const FAMILIES: Family[] = [
  {
    family: 'Arcana',
    holds: 'Tarot cards to use at once',
    size: 3,
    dealsHand: true,
    weights: COMMON,
    make: (game) => game.makeConsumable({ kind: 'Tarot', source: 'ar1', inPack: true }),
  },
  {
    family: 'Celestial',
    holds: 'Planet cards to use at once',
    size: 3,
    weights: COMMON,
    make: (game) => game.makeConsumable({ kind: 'Planet', source: 'pl1', inPack: true }),
  },
  { family: 'Standard', holds: 'playing cards for your deck', size: 3, weights: COMMON, make: standardCard },
  {
    family: 'Buffoon',
    holds: 'jokers',
    size: 2,
    weights: { normal: [6, 6], jumbo: [6], mega: [1.5] },
    make: (game) => game.makeJoker({ source: 'buf', soldIn: 'pack' }),
  },
  {
    family: 'Spectral',
    holds: 'Spectral cards to use at once',
    size: 2,
    dealsHand: true,
    weights: { normal: [3, 3], jumbo: [3], mega: [0.7] },
    make: (game) => game.makeConsumable({ kind: 'Spectral', source: 'spe', inPack: true }),
  },
];

/** What the shop stocks, the rarities of jokers, and the packs. */
export function addShop({ content: { wares, rarities, packs } }: PokerMod): void {
  wares.add('Joker', {
    name: 'Jokers',
    weight: 20,
    make: ({ game }) => game.makeJoker({ source: 'sho', soldIn: 'shop' }),
  });
  wares.add('Tarot', {
    name: 'Tarots',
    weight: 4,
    make: ({ game }) => game.makeConsumable({ kind: 'Tarot', source: 'sho' }),
  });
  wares.add('Planet', {
    name: 'Planets',
    weight: 4,
    make: ({ game }) => game.makeConsumable({ kind: 'Planet', source: 'sho' }),
  });
  wares.add('Card', {
    name: 'Playing cards',
    weight: 0,
    make: ({ game }) => game.makeCard(game.rollFace(`frontsho${game.state.ante}`)),
  });
  wares.add('Spectral', {
    name: 'Spectrals',
    weight: 0,
    make: ({ game }) => game.makeConsumable({ kind: 'Spectral', source: 'sho' }),
  });

  rarities.add('common', { name: 'Common', order: 1, weight: 70, art: { hue: 205 } });
  rarities.add('uncommon', { name: 'Uncommon', order: 2, weight: 25, art: { hue: 150 } });
  rarities.add('rare', { name: 'Rare', order: 3, weight: 5, art: { hue: 5 } });
  rarities.add('legendary', { name: 'Legendary', order: 4, weight: 0, stream: 'Joker4', art: { hue: 280 } });

  for (const { family, holds, size, dealsHand, weights, make } of FAMILIES) {
    for (const grade of ['normal', 'jumbo', 'mega'] as const) {
      const { prefix, cost, extra, picks } = SIZES[grade];
      for (const [design, weight] of weights[grade].entries()) {
        const key = `p_${family.toLowerCase()}_${grade}_${design + 1}`;
        packs.add(key, {
          name: `${prefix}${family} Pack`,
          text: `Take {picks} of {size} ${holds}`,
          family,
          cost,
          weight,
          picks,
          dealsHand,
          size: size + extra,
          first: key === 'p_buffoon_normal_1',
          make: ({ game }) => make(game),
        });
      }
    }
  }
}

function standardCard(game: PokerApi): Card {
  const { ante } = game.state;
  return game.makeCard({
    enhancement: game.draw(`stdset${ante}`) > 0.6 ? game.rollEnhancement('sta') : undefined,
    ...game.rollFace(`frontsta${ante}`),
    edition: game.rollEdition(`standard_edition${ante}`, { boost: 2, forCard: true }),
    seal: game.draw(`stdseal${ante}`) > 0.8 ? game.rollSeal(`stdsealtype${ante}`) : undefined,
  });
}
