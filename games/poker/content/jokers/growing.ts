import type { PokerMod } from 'modloom/games/poker';
import { owns, remembered } from './habits.js';

/** Jokers that build up a bonus in their `memory`. */
export function addGrowingJokers({ content: { jokers, consumables } }: PokerMod): void {
  jokers.add('j_ceremonial', {
    name: 'Ceremonial Dagger',
    text: '+{mult} Mult. As a blind begins, it destroys the joker to its right and gains {times} times its sell value',
    order: 21,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { times: 2 },
    memory: { mult: 0 },
    handScored: remembered,
    blindSelected: ({ game, self, values, memory, copied }) => {
      const { jokers: owned, lineUp = [] } = game.state;
      const victim = owned.find(({ serial }) => serial === lineUp[lineUp.indexOf(self.serial) + 1]);
      if (!copied && victim && game.destroy(victim)) memory.mult += values.times * game.sellValue(victim);
    },
  });
  jokers.add('j_ride_the_bus', {
    name: 'Ride the Bus',
    text: '+{mult} Mult. Gains {gain} with each hand, and starts over when a face card scores',
    order: 44,
    cost: 6,
    never: ['perishable'],
    values: { gain: 1 },
    memory: { mult: 0 },
    handScored: remembered,
    beforeScoring: ({ game, play, values, memory }) => {
      memory.mult = play.scoring.some(game.isFace) ? 0 : memory.mult + values.gain;
    },
  });
  jokers.add('j_runner', {
    name: 'Runner',
    text: '+{chips} Chips. Gains {gain} from a play with a Straight in it',
    order: 49,
    cost: 5,
    never: ['perishable'],
    values: { gain: 15 },
    memory: { chips: 0 },
    handScored: remembered,
    beforeScoring: ({ play, values, memory }) => {
      if (play.contains('straight')) memory.chips += values.gain;
    },
  });
  jokers.add('j_square', {
    name: 'Square Joker',
    text: '+{chips} Chips. Gains {gain} from a play of four cards',
    order: 65,
    cost: 4,
    never: ['perishable'],
    values: { gain: 4 },
    memory: { chips: 0 },
    handScored: remembered,
    beforeScoring: ({ play, values, memory }) => {
      if (play.cards.length === 4) memory.chips += values.gain;
    },
  });
  jokers.add('j_trousers', {
    name: 'Spare Trousers',
    text: '+{mult} Mult. Gains {gain} from a play with Two Pair in it',
    order: 98,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { gain: 2 },
    memory: { mult: 0 },
    handScored: remembered,
    beforeScoring: ({ play, values, memory }) => {
      if (play.contains('two_pair')) memory.mult += values.gain;
    },
  });
  jokers.add('j_green_joker', {
    name: 'Green Joker',
    text: '+{mult} Mult. Gains {gain} when you play, and loses {loss} when you discard',
    order: 58,
    cost: 4,
    never: ['perishable'],
    values: { gain: 1, loss: 1 },
    memory: { mult: 0 },
    handScored: remembered,
    beforeScoring: ({ values, memory }) => {
      memory.mult += values.gain;
    },
    discarded: ({ values, memory }) => {
      memory.mult = Math.max(0, memory.mult - values.loss);
    },
  });
  jokers.add('j_red_card', {
    name: 'Red Card',
    text: '+{mult} Mult. Gains {gain} when you skip a pack',
    order: 63,
    cost: 5,
    never: ['perishable'],
    values: { gain: 3 },
    memory: { mult: 0 },
    handScored: remembered,
    packSkipped: ({ values, memory }) => {
      memory.mult += values.gain;
    },
  });
  jokers.add('j_flash', {
    name: 'Flash Card',
    text: '+{mult} Mult. Gains {gain} when you reroll the shop',
    order: 96,
    rarity: 'uncommon',
    cost: 5,
    never: ['perishable'],
    values: { gain: 2 },
    memory: { mult: 0 },
    handScored: remembered,
    shopRerolled: ({ values, memory }) => {
      memory.mult += values.gain;
    },
  });
  jokers.add('j_wee', {
    name: 'Wee Joker',
    text: '+{chips} Chips. Gains {gain} when a 2 scores',
    order: 124,
    rarity: 'rare',
    cost: 8,
    never: ['perishable'],
    values: { gain: 8 },
    memory: { chips: 0 },
    handScored: remembered,
    cardScored: ({ game, card, values, memory }) => {
      if (game.rankOf(card) === '2') memory.chips += values.gain;
    },
  });
  jokers.add('j_constellation', {
    name: 'Constellation',
    text: '×{xMult} Mult. Gains {gain} when you use a Planet',
    order: 55,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { gain: 0.1 },
    memory: { xMult: 1 },
    handScored: remembered,
    consumableUsed: ({ item, values, memory }) => {
      if (consumables.resolve(item.key).kind === 'Planet') memory.xMult += values.gain;
    },
  });
  jokers.add('j_madness', {
    name: 'Madness',
    text: '×{xMult} Mult. As a small or big blind begins, it gains {gain} and destroys another joker',
    order: 64,
    rarity: 'uncommon',
    cost: 7,
    never: ['perishable'],
    values: { gain: 0.5 },
    memory: { xMult: 1 },
    handScored: remembered,
    blindSelected: ({ game, self, values, memory, copied }) => {
      if (copied || game.atBoss()) return;
      memory.xMult += values.gain;
      const present = game.state.jokers.filter(({ serial }) => game.state.lineUp?.includes(serial));
      const victim = game.pickItem(
        'madness',
        present.filter((joker) => joker !== self && !game.isPermanent(joker)),
      );
      if (victim) game.destroy(victim);
    },
  });
  jokers.add('j_vampire', {
    name: 'Vampire',
    text: '×{xMult} Mult. Drains the enhancement of each scoring card to gain {gain}',
    order: 68,
    rarity: 'uncommon',
    cost: 7,
    never: ['perishable'],
    values: { gain: 0.1 },
    memory: { xMult: 1 },
    handScored: remembered,
    beforeScoring: ({ play, values, memory, copied }) => {
      const drained = copied ? [] : play.scoring.filter(({ enhancement, debuffed }) => enhancement && !debuffed);
      for (const card of drained) card.enhancement = undefined;
      memory.xMult += values.gain * drained.length;
    },
  });
  jokers.add('j_hologram', {
    name: 'Hologram',
    text: '×{xMult} Mult. Gains {gain} when a card joins your deck',
    order: 70,
    rarity: 'uncommon',
    cost: 7,
    never: ['perishable'],
    values: { gain: 0.25 },
    memory: { xMult: 1 },
    handScored: remembered,
    cardAdded: ({ values, memory }) => {
      memory.xMult += values.gain;
    },
  });
  jokers.add('j_obelisk', {
    name: 'Obelisk',
    text: '×{xMult} Mult. Gains {gain} with each hand, and starts over when you play the kind you play most',
    order: 75,
    rarity: 'rare',
    cost: 8,
    never: ['perishable'],
    values: { gain: 0.2 },
    memory: { xMult: 1 },
    handScored: remembered,
    beforeScoring: ({ game, play, values, memory }) => {
      const { played } = game.record(play.hand);
      const rivalled = game.visibleHands().some((hand) => hand !== play.hand && game.record(hand).played >= played);
      memory.xMult = rivalled ? memory.xMult + values.gain : 1;
    },
  });
  jokers.add('j_lucky_cat', {
    name: 'Lucky Cat',
    text: '×{xMult} Mult. Gains {gain} when a Lucky Card comes good',
    order: 91,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { gain: 0.25 },
    memory: { xMult: 1 },
    available: owns('m_lucky'),
    handScored: remembered,
    signalled: ({ signal, values, memory }) => {
      if (signal === 'lucky') memory.xMult += values.gain;
    },
  });
  jokers.add('j_campfire', {
    name: 'Campfire',
    text: '×{xMult} Mult. Gains {gain} when you sell anything, and starts over after a boss',
    order: 105,
    rarity: 'rare',
    cost: 9,
    values: { gain: 0.25 },
    memory: { xMult: 1 },
    handScored: remembered,
    itemSold: ({ values, memory }) => {
      memory.xMult += values.gain;
    },
    roundEnded: ({ game, memory }) => {
      if (game.atBoss()) memory.xMult = 1;
    },
  });
  jokers.add('j_glass', {
    name: 'Glass Joker',
    text: '×{xMult} Mult. Gains {gain} when a Glass Card is destroyed',
    order: 120,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { gain: 0.75 },
    memory: { xMult: 1 },
    available: owns('m_glass'),
    handScored: remembered,
    cardDestroyed: ({ card, values, memory }) => {
      if (card.enhancement === 'm_glass') memory.xMult += values.gain;
    },
  });
  jokers.add('j_hit_the_road', {
    name: 'Hit the Road',
    text: '×{xMult} Mult. Gains {gain} when you discard a Jack, and starts over after the round',
    order: 130,
    rarity: 'rare',
    cost: 8,
    values: { gain: 0.5 },
    memory: { xMult: 1 },
    handScored: remembered,
    cardDiscarded: ({ game, card, values, memory }) => {
      if (!card.debuffed && game.rankOf(card) === 'J') memory.xMult += values.gain;
    },
    roundEnded: ({ memory }) => {
      memory.xMult = 1;
    },
  });
  jokers.add('j_caino', {
    name: 'Caino',
    text: '×{xMult} Mult. Gains {gain} when a face card is destroyed',
    order: 146,
    rarity: 'legendary',
    cost: 20,
    values: { gain: 1 },
    memory: { xMult: 1 },
    handScored: remembered,
    cardDestroyed: ({ game, card, values, memory }) => {
      if (game.isFace(card)) memory.xMult += values.gain;
    },
  });
  jokers.add('j_yorick', {
    name: 'Yorick',
    text: '×{xMult} Mult. Gains {gain} whenever you have discarded {every} more cards ({cards} so far)',
    order: 148,
    rarity: 'legendary',
    cost: 20,
    values: { gain: 1, every: 23 },
    memory: { xMult: 1, cards: 0 },
    handScored: remembered,
    cardDiscarded: ({ values, memory }) => {
      memory.cards = (memory.cards + 1) % values.every;
      if (memory.cards === 0) memory.xMult += values.gain;
    },
  });
}
