import type { PokerMod } from 'modloom/games/poker';
import { GLOWING } from './modifiers.js';
import { litFireworks, POWER_UP } from './power-ups.js';

export const SPECIAL = 'night-market:special';

type Kind = 'hit' | 'discard' | 'powerUp' | 'round' | 'hand' | 'game';

/** Two special cards of each of six kinds. They outweigh the game's own jokers, which still turn up. */
export function addSpecials({ content: { jokers, consumables } }: PokerMod): void {
  const special = (kind: Kind, asset: string): { weight: number; attributes: string[]; art: { asset: string } } => ({
    weight: 100,
    attributes: [SPECIAL, kind],
    art: { asset },
  });

  jokers.add('moth', {
    ...special('hit', 'moth'),
    name: 'Moth',
    text: 'Each scored Glowing Card gives ×{xMult} Mult',
    rarity: 'uncommon',
    cost: 7,
    values: { xMult: 1.25 },
    cardScored: ({ card, values }) => (card.enhancement === GLOWING ? values : undefined),
  });
  jokers.add('dumplings', {
    ...special('hit', 'dumplings'),
    name: 'Dumpling Steamer',
    text: 'Each scored card below 7 gives +{chips} Chips and +{mult} Mult',
    values: { chips: 12, mult: 2 },
    cardScored: ({ game, card, values }) => (Number(game.rankOf(card)) < 7 ? values : undefined),
  });

  jokers.add('cat', {
    ...special('discard', 'cat'),
    name: 'Alley Cat',
    text: 'Each discarded Ace or King pays ${money}',
    values: { money: 1 },
    cardDiscarded: ({ game, card, values }) => (['A', 'K'].includes(game.rankOf(card) ?? '') ? values : undefined),
  });
  jokers.add('lamplighter', {
    ...special('discard', 'lamplighter'),
    name: 'Lamplighter',
    text: 'A plain card that you discard alone begins to glow',
    rarity: 'uncommon',
    cost: 6,
    cardDiscarded: ({ card, cards }) => {
      if (cards.length > 1 || card.enhancement) return undefined;
      card.enhancement = GLOWING;
      return { message: 'Aglow' };
    },
  });

  jokers.add('pond', {
    ...special('powerUp', 'pond'),
    name: 'Still Pond',
    text: 'Reflects every lit Firework, so that it counts twice',
    cost: 5,
    scoringStarted: ({ game }) =>
      litFireworks(game).reduce((sum, lit) => ({ chips: sum.chips + lit.chips, mult: sum.mult + lit.mult }), {
        chips: 0,
        mult: 0,
      }),
  });
  jokers.add('kite', {
    ...special('powerUp', 'kite'),
    name: 'Fire Kite',
    text: '×{xMult} Mult. Gains ×{gain} with each Firework you light',
    rarity: 'rare',
    cost: 8,
    values: { gain: 0.25 },
    memory: { xMult: 1 },
    handScored: ({ memory }) => memory,
    consumableUsed: ({ item, values, memory }) => {
      if (consumables.resolve(item.key).kind === POWER_UP) memory.xMult += values.gain;
    },
  });

  jokers.add('gong', {
    ...special('round', 'gong'),
    name: 'Opening Gong',
    text: '+{chips} Chips and +{mult} Mult on the first play of a round',
    cost: 5,
    values: { chips: 60, mult: 6 },
    handScored: ({ game, values }) => (game.state.handsUsed === 0 ? values : undefined),
  });
  jokers.add('owl', {
    ...special('round', 'owl'),
    name: 'Night Owl',
    text: '×{each} Mult more for each play already made in this round',
    rarity: 'uncommon',
    cost: 6,
    values: { each: 0.75 },
    handScored: ({ game, values }) => ({ xMult: 1 + values.each * game.state.handsUsed }),
  });

  jokers.add('chopsticks', {
    ...special('hand', 'chopsticks'),
    name: 'Chopsticks',
    text: 'A {hand} gives +{mult} Mult and ${money}',
    values: { hand: 'two_pair', mult: 8, money: 1 },
    handScored: ({ play, values: { hand, ...gift } }) => (play.hand === hand ? gift : undefined),
  });
  jokers.add('noodles', {
    ...special('hand', 'noodles'),
    name: 'Long Noodles',
    text: 'A play with a {hand} in it gives +{chips} Chips, and a Firework if you have room',
    rarity: 'uncommon',
    cost: 6,
    values: { hand: 'straight', chips: 60 },
    handScored: ({ game, play, values }) => {
      if (!play.contains(values.hand)) return undefined;
      if (game.room('consumables') > 0) game.add(game.makeConsumable({ kind: POWER_UP, source: 'noodles' }));
      return { chips: values.chips };
    },
  });

  jokers.add('fan', {
    ...special('game', 'fan'),
    name: 'Folding Fan',
    text: '{handSize} hand size',
    rarity: 'uncommon',
    cost: 7,
    rules: { handSize: 2 },
  });
  jokers.add('tea', {
    ...special('game', 'tea'),
    name: 'Midnight Tea',
    text: '{hands} play and {discards} discard in each round',
    rarity: 'rare',
    cost: 8,
    rules: { hands: 1, discards: 1 },
  });
}
