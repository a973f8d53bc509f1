import type { Card, PokerMod } from 'modloom/games/poker';

const HAND_LOVERS = [
  [6, 'j_jolly', 'Jolly Joker', 3, 'pair', { mult: 8 }],
  [7, 'j_zany', 'Zany Joker', 4, 'three_of_a_kind', { mult: 12 }],
  [8, 'j_mad', 'Mad Joker', 4, 'two_pair', { mult: 10 }],
  [9, 'j_crazy', 'Crazy Joker', 4, 'straight', { mult: 12 }],
  [10, 'j_droll', 'Droll Joker', 4, 'flush', { mult: 10 }],
  [11, 'j_sly', 'Sly Joker', 3, 'pair', { chips: 50 }],
  [12, 'j_wily', 'Wily Joker', 4, 'three_of_a_kind', { chips: 100 }],
  [13, 'j_clever', 'Clever Joker', 4, 'two_pair', { chips: 80 }],
  [14, 'j_devious', 'Devious Joker', 4, 'straight', { chips: 100 }],
  [15, 'j_crafty', 'Crafty Joker', 4, 'flush', { chips: 80 }],
  [131, 'j_duo', 'The Duo', 8, 'pair', { xMult: 2 }],
  [132, 'j_trio', 'The Trio', 8, 'three_of_a_kind', { xMult: 3 }],
  [133, 'j_family', 'The Family', 8, 'four_of_a_kind', { xMult: 4 }],
  [134, 'j_order', 'The Order', 8, 'straight', { xMult: 3 }],
  [135, 'j_tribe', 'The Tribe', 8, 'flush', { xMult: 2 }],
] as const;

/** Jokers that reward the hand as a whole. */
export function addHandJokers({ content: { jokers } }: PokerMod): void {
  jokers.add('j_joker', { name: 'Joker', text: '+{mult} Mult', order: 1, cost: 2, gives: { mult: 4 } });
  jokers.add('j_stuntman', {
    name: 'Stuntman',
    text: '+{chips} Chips, {handSize} hand size',
    order: 136,
    rarity: 'rare',
    cost: 7,
    gives: { chips: 250 },
    rules: { handSize: -2 },
  });
  for (const [order, key, name, cost, hand, gift] of HAND_LOVERS) {
    jokers.add(key, {
      name,
      text: `${'mult' in gift ? '+{mult} Mult' : 'chips' in gift ? '+{chips} Chips' : '×{xMult} Mult'} for a play with a {hand} in it`,
      order,
      rarity: 'xMult' in gift ? 'rare' : 'common',
      cost,
      values: { hand, ...gift },
      handScored: ({ play, values }) => (play.contains(values.hand) ? values : undefined),
    });
  }
  jokers.add('j_half', {
    name: 'Half Joker',
    text: '+{mult} Mult for a play of at most {cards} cards',
    order: 16,
    cost: 5,
    values: { mult: 20, cards: 3 },
    handScored: ({ play, values }) => (play.cards.length <= values.cards ? { mult: values.mult } : undefined),
  });
  jokers.add('j_mystic_summit', {
    name: 'Mystic Summit',
    text: '+{mult} Mult once your discards have run out',
    order: 23,
    cost: 5,
    values: { mult: 15 },
    handScored: ({ game, values }) => (game.state.discardsLeft === 0 ? { mult: values.mult } : undefined),
  });
  jokers.add('j_loyalty_card', {
    name: 'Loyalty Card',
    text: '×{xMult} Mult on one hand in {every} ({left} to go)',
    order: 25,
    rarity: 'uncommon',
    cost: 5,
    values: { xMult: 4, every: 6 },
    memory: { hands: 0 },
    shows: ({ values, memory }) => ({ left: values.every - (memory.hands % values.every) }),
    handScored: ({ values, memory }) => ((memory.hands + 1) % values.every === 0 ? { xMult: values.xMult } : undefined),
    afterScoring: ({ memory }) => {
      memory.hands++;
    },
  });
  jokers.add('j_misprint', {
    name: 'Misprint',
    text: 'Anything from +{min} to +{max} Mult',
    order: 27,
    cost: 4,
    values: { min: 0, max: 23 },
    handScored: ({ game, values: { min, max } }) => ({
      mult: min + Math.floor(game.draw('misprint') * (max - min + 1)),
    }),
  });
  jokers.add('j_supernova', {
    name: 'Supernova',
    text: '+1 Mult for every time you have played this kind of hand',
    order: 43,
    cost: 5,
    handScored: ({ game, play }) => ({ mult: game.record(play.hand).played }),
  });
  jokers.add('j_space', {
    name: 'Space Joker',
    text: '{luck} time in {odds}, the hand you play gains a level',
    order: 45,
    rarity: 'uncommon',
    cost: 5,
    values: { odds: 4 },
    beforeScoring: ({ game, play, values }) => {
      if (!game.chance('space', values.odds)) return undefined;
      game.levelUp(play.hand);
      return { message: 'Level up' };
    },
  });
  jokers.add('j_burnt', {
    name: 'Burnt Joker',
    text: 'The hand in your first discard of a round gains a level',
    order: 144,
    rarity: 'rare',
    cost: 8,
    discarding: ({ game, cards }) => {
      const hand = game.state.discardsUsed === 0 && game.playOf(cards)?.hand;
      if (!hand) return undefined;
      game.levelUp(hand);
      return { message: 'Level up' };
    },
  });
  jokers.add('j_blackboard', {
    name: 'Blackboard',
    text: '×{xMult} Mult if you keep back nothing but Spades and Clubs',
    order: 48,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 3 },
    handScored: ({ game, values }) =>
      game.state.hand.every((card) => game.showsSuit(card, 'S') || game.showsSuit(card, 'C'))
        ? { xMult: values.xMult }
        : undefined,
  });
  jokers.add('j_card_sharp', {
    name: 'Card Sharp',
    text: '×{xMult} Mult for repeating a kind of hand within a round',
    order: 62,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 3 },
    handScored: ({ game, play, values }) =>
      game.record(play.hand).playedThisRound > 1 ? { xMult: values.xMult } : undefined,
  });
  jokers.add('j_acrobat', {
    name: 'Acrobat',
    text: '×{xMult} Mult when you play your last hand',
    order: 108,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 3 },
    handScored: ({ game, values }) => (game.state.handsLeft === 0 ? { xMult: values.xMult } : undefined),
  });
  jokers.add('j_flower_pot', {
    name: 'Flower Pot',
    text: '×{xMult} Mult if a different card scores for each of the four suits',
    order: 122,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 3 },
    handScored: ({ game, play, values }) => {
      const cards = play.scoring.filter(({ debuffed, enhancement }) => !debuffed || enhancement !== 'm_wild');
      return covers(cards, [...'SHCD'], game.showsSuit) ? { xMult: values.xMult } : undefined;
    },
  });
  jokers.add('j_seeing_double', {
    name: 'Seeing Double',
    text: '×{xMult} Mult if a Club scores beside a card of another suit',
    order: 128,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 2 },
    handScored: ({ game, play: { scoring }, values }) => {
      // A wild card stands for one suit, but a card that Smeared Joker gives two suits stands for both.
      const both = (card: Card): boolean =>
        card.enhancement !== 'm_wild' && game.isSuit(card, 'C') && game.isSuit(card, 'S');
      const seen = scoring.some(both) || [...'SHD'].some((other) => covers(scoring, ['C', other], game.isSuit));
      return seen ? { xMult: values.xMult } : undefined;
    },
  });
}

/** Whether each of the suits can be given a card of its own. */
function covers(
  cards: readonly Card[],
  [suit, ...rest]: string[],
  has: (card: Card, suit: string) => boolean,
): boolean {
  if (suit === undefined) return true;
  return cards.some(
    (card) =>
      has(card, suit) &&
      covers(
        cards.filter((other) => other !== card),
        rest,
        has,
      ),
  );
}
