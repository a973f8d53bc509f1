import type { PokerMod } from 'modloom/games/poker';

export const MODIFIER = 'night-market:trimming';
export const GLOWING = 'night-market:glowing';

/** Modifier cards change playing cards for good. */
export function addModifiers({ content: { consumableKinds, consumables, enhancements, hands } }: PokerMod): void {
  consumableKinds.add('trimming', { name: 'Trimming', art: { hue: 165 } });
  enhancements.add('glowing', {
    name: 'Glowing Card',
    text: '+{chips} Chips and +{mult} Mult',
    art: { motif: 'spark', hue: 40 },
    gives: { chips: 15, mult: 2 },
  });
  const hand = hands.add('lantern_row', {
    name: 'Lantern Row',
    text: 'Five Glowing Cards',
    strength: hands.resolve('four_of_a_kind').strength + 0.5,
    chips: 70,
    mult: 8,
    perLevel: { chips: 30, mult: 3 },
    match: ({ cards }) =>
      cards.length >= 5 && cards.every((card) => card.enhancement === GLOWING) ? cards : undefined,
  });
  consumables.add('harvest_moon', {
    name: 'Harvest Moon',
    text: 'Raises {hand} by a level',
    art: { motif: 'moon', hue: 40 },
    kind: 'Planet',
    levels: hand,
    values: { hand },
    available: ({ game }) => game.record(hand).played > 0,
  });

  const trimming = { kind: MODIFIER, weight: 100, cost: 3 };
  consumables.add('candle', {
    ...trimming,
    name: 'Candle Stub',
    text: 'Makes up to {max} cards glow',
    art: { asset: 'candle' },
    targets: { max: 3 },
    use: ({ cards }) => {
      for (const card of cards) card.enhancement = GLOWING;
    },
  });
  consumables.add('tassel', {
    ...trimming,
    name: 'Tassel',
    text: 'Up to {max} cards gain +{chips} Chips for good',
    art: { asset: 'tassel' },
    targets: { max: 2 },
    values: { chips: 20 },
    use: ({ cards, values }) => {
      for (const card of cards) card.bonus += values.chips;
    },
  });
  consumables.add('dye', {
    ...trimming,
    name: 'Dye Pot',
    text: 'Choose up to {max} cards. All take the suit of the leftmost',
    art: { asset: 'dye' },
    targets: { min: 2, max: 4 },
    use: ({ cards }) => {
      for (const card of cards) card.suit = cards[0]?.suit ?? card.suit;
    },
  });
}
