import type { Card, PokerApi, PokerMod } from 'modloom/games/poker';

const SUIT_LOVERS = [
  [2, 'j_greedy_joker', 'Greedy Joker', 'D'],
  [3, 'j_lusty_joker', 'Lusty Joker', 'H'],
  [4, 'j_wrathful_joker', 'Wrathful Joker', 'S'],
  [5, 'j_gluttenous_joker', 'Gluttonous Joker', 'C'],
] as const;

/** Jokers that answer to single cards, scored or kept back. */
export function addCardJokers({ content: { jokers, ranks } }: PokerMod): void {
  for (const [order, key, name, suit] of SUIT_LOVERS) {
    jokers.add(key, {
      name,
      text: 'Scored {suit} give +{mult} Mult each',
      order,
      cost: 5,
      values: { suit, mult: 3 },
      cardScored: ({ game, card, values }) => (game.isSuit(card, values.suit) ? { mult: values.mult } : undefined),
    });
  }
  jokers.add('j_rough_gem', {
    name: 'Rough Gem',
    text: 'Scored Diamonds pay ${money} each',
    order: 116,
    rarity: 'uncommon',
    cost: 7,
    values: { money: 1 },
    cardScored: ({ game, card, values }) => (game.isSuit(card, 'D') ? values : undefined),
  });
  jokers.add('j_bloodstone', {
    name: 'Bloodstone',
    text: 'Scored Hearts each give ×{xMult} Mult {luck} time in {odds}',
    order: 117,
    rarity: 'uncommon',
    cost: 7,
    values: { xMult: 1.5, odds: 2 },
    cardScored: ({ game, card, values }) =>
      game.isSuit(card, 'H') && game.chance('bloodstone', values.odds) ? { xMult: values.xMult } : undefined,
  });
  jokers.add('j_arrowhead', {
    name: 'Arrowhead',
    text: 'Scored Spades give +{chips} Chips each',
    order: 118,
    rarity: 'uncommon',
    cost: 7,
    values: { chips: 50 },
    cardScored: ({ game, card, values }) => (game.isSuit(card, 'S') ? values : undefined),
  });
  jokers.add('j_onyx_agate', {
    name: 'Onyx Agate',
    text: 'Scored Clubs give +{mult} Mult each',
    order: 119,
    rarity: 'uncommon',
    cost: 7,
    values: { mult: 7 },
    cardScored: ({ game, card, values }) => (game.isSuit(card, 'C') ? values : undefined),
  });
  jokers.add('j_fibonacci', {
    name: 'Fibonacci',
    text: 'A scored Ace, 2, 3, 5 or 8 gives +{mult} Mult',
    order: 31,
    rarity: 'uncommon',
    cost: 8,
    values: { mult: 8 },
    cardScored: ({ game, card, values }) => (among(game, card, 'A2358') ? values : undefined),
  });
  jokers.add('j_even_steven', {
    name: 'Even Steven',
    text: 'A scored 2, 4, 6, 8 or 10 gives +{mult} Mult',
    order: 39,
    cost: 4,
    values: { mult: 4 },
    cardScored: ({ game, card, values }) => (among(game, card, '2468T') ? values : undefined),
  });
  jokers.add('j_odd_todd', {
    name: 'Odd Todd',
    text: 'A scored Ace, 3, 5, 7 or 9 gives +{chips} Chips',
    order: 40,
    cost: 4,
    values: { chips: 31 },
    cardScored: ({ game, card, values }) => (among(game, card, 'A3579') ? values : undefined),
  });
  jokers.add('j_scholar', {
    name: 'Scholar',
    text: 'A scored Ace gives +{chips} Chips and +{mult} Mult',
    order: 41,
    cost: 4,
    values: { chips: 20, mult: 4 },
    cardScored: ({ game, card, values }) => (among(game, card, 'A') ? values : undefined),
  });
  jokers.add('j_walkie_talkie', {
    name: 'Walkie Talkie',
    text: 'A scored 10 or 4 gives +{chips} Chips and +{mult} Mult',
    order: 101,
    cost: 4,
    values: { chips: 10, mult: 4 },
    cardScored: ({ game, card, values }) => (among(game, card, 'T4') ? values : undefined),
  });
  jokers.add('j_triboulet', {
    name: 'Triboulet',
    text: 'A scored King or Queen gives ×{xMult} Mult',
    order: 147,
    rarity: 'legendary',
    cost: 20,
    values: { xMult: 2 },
    cardScored: ({ game, card, values }) => (among(game, card, 'KQ') ? values : undefined),
  });
  jokers.add('j_scary_face', {
    name: 'Scary Face',
    text: 'A scored face card gives +{chips} Chips',
    order: 33,
    cost: 4,
    values: { chips: 30 },
    cardScored: ({ game, card, values }) => (game.isFace(card) ? values : undefined),
  });
  jokers.add('j_smiley', {
    name: 'Smiley Face',
    text: 'A scored face card gives +{mult} Mult',
    order: 104,
    cost: 4,
    values: { mult: 5 },
    cardScored: ({ game, card, values }) => (game.isFace(card) ? values : undefined),
  });
  jokers.add('j_photograph', {
    name: 'Photograph',
    text: 'The leftmost scoring face card gives ×{xMult} Mult',
    order: 78,
    cost: 5,
    values: { xMult: 2 },
    cardScored: ({ game, play, card, values }) => (card === play.scoring.find(game.isFace) ? values : undefined),
  });
  jokers.add('j_hiker', {
    name: 'Hiker',
    text: 'A card keeps +{chips} Chips for good each time it scores',
    order: 56,
    rarity: 'uncommon',
    cost: 5,
    values: { chips: 5 },
    cardScored: ({ card, values }) => {
      card.bonus += values.chips;
      return { message: 'Stronger' };
    },
  });
  jokers.add('j_midas_mask', {
    name: 'Midas Mask',
    text: 'Face cards turn to Gold as they score',
    order: 76,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    beforeScoring: ({ game, play }) => {
      const faces = play.scoring.filter(game.isFace);
      for (const card of faces) card.enhancement = 'm_gold';
      return faces.length > 0 ? { message: 'Gilded' } : undefined;
    },
  });
  jokers.add('j_raised_fist', {
    name: 'Raised Fist',
    text: 'The lowest card you keep back gives {times} times its Chips as Mult',
    order: 29,
    cost: 5,
    values: { times: 2 },
    cardHeld: ({ game, card, values }) => {
      const heightOf = ({ rank }: Card): number => ranks.resolve(rank).height;
      const ranked = game.state.hand.filter(game.rankOf);
      const lowest = ranked.reduce((low, next) => (heightOf(next) <= heightOf(low) ? next : low), ranked[0] ?? card);
      return card === lowest && game.rankOf(card) ? { mult: values.times * ranks.resolve(card.rank).chips } : undefined;
    },
  });
  jokers.add('j_baron', {
    name: 'Baron',
    text: 'A King you keep back gives ×{xMult} Mult',
    order: 72,
    rarity: 'rare',
    cost: 8,
    values: { xMult: 1.5 },
    cardHeld: ({ game, card, values }) => (among(game, card, 'K') ? values : undefined),
  });
  jokers.add('j_shoot_the_moon', {
    name: 'Shoot the Moon',
    text: 'A Queen you keep back gives +{mult} Mult',
    order: 140,
    cost: 5,
    values: { mult: 13 },
    cardHeld: ({ game, card, values }) => (among(game, card, 'Q') ? values : undefined),
  });
  jokers.add('j_mime', {
    name: 'Mime',
    text: 'Cards you keep back take effect again',
    order: 19,
    rarity: 'uncommon',
    cost: 5,
    values: { repeats: 1 },
    repeatsHeld: ({ values }) => values.repeats,
  });
  jokers.add('j_dusk', {
    name: 'Dusk',
    text: 'In your last hand, every card scores again',
    order: 28,
    rarity: 'uncommon',
    cost: 5,
    values: { repeats: 1 },
    repeatsScored: ({ game, values }) => (game.state.handsLeft === 0 ? values.repeats : 0),
  });
  jokers.add('j_hack', {
    name: 'Hack',
    text: 'A 2, 3, 4 or 5 scores again',
    order: 36,
    rarity: 'uncommon',
    cost: 6,
    values: { repeats: 1 },
    repeatsScored: ({ game, card, values }) => (among(game, card, '2345') ? values.repeats : 0),
  });
  jokers.add('j_sock_and_buskin', {
    name: 'Sock and Buskin',
    text: 'Face cards score again',
    order: 109,
    rarity: 'uncommon',
    cost: 6,
    values: { repeats: 1 },
    repeatsScored: ({ game, card, values }) => (game.isFace(card) ? values.repeats : 0),
  });
  jokers.add('j_hanging_chad', {
    name: 'Hanging Chad',
    text: 'The leftmost scoring card scores {repeats} more times',
    order: 115,
    cost: 4,
    values: { repeats: 2 },
    repeatsScored: ({ play, card, values }) => (card === play.scoring[0] ? values.repeats : 0),
  });
}

function among(game: PokerApi, card: Card, ranks: string): boolean {
  const rank = game.rankOf(card);
  return rank !== undefined && ranks.includes(rank);
}
