import type { PokerMod } from 'modloom/games/poker';
import { owns } from './habits.js';

/** Jokers that earn or save money. */
export function addMoneyJokers({ content: { jokers, consumables, packs } }: PokerMod): void {
  jokers.add('j_golden', {
    name: 'Golden Joker',
    text: 'Adds ${money} to every payout',
    order: 90,
    cost: 6,
    copyable: false,
    values: { money: 4 },
    payout: ({ values }) => values.money,
  });
  jokers.add('j_delayed_grat', {
    name: 'Delayed Gratification',
    text: 'Pays ${money} per discard after a round in which you used none',
    order: 35,
    cost: 4,
    copyable: false,
    values: { money: 2 },
    payout: ({ game: { state }, values }) => (state.discardsUsed === 0 ? values.money * state.discardsLeft : 0),
  });
  jokers.add('j_cloud_9', {
    name: 'Cloud 9',
    text: 'Adds ${money} to every payout for each 9 you own',
    order: 73,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    values: { money: 1 },
    payout: ({ game, values }) => values.money * game.deck().filter((card) => game.rankOf(card) === '9').length,
  });
  jokers.add('j_rocket', {
    name: 'Rocket',
    text: 'Adds ${money} to every payout, and ${gain} more with each boss you beat',
    order: 74,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    never: ['perishable'],
    values: { gain: 2 },
    memory: { money: 1 },
    roundEnded: ({ game, values, memory }) => {
      if (game.atBoss()) memory.money += values.gain;
    },
    payout: ({ memory }) => memory.money,
  });
  jokers.add('j_satellite', {
    name: 'Satellite',
    text: 'Adds ${money} to every payout for each different Planet you have used',
    order: 139,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    values: { money: 1 },
    payout: ({ game, values }) =>
      values.money * Object.keys(game.state.used).filter((key) => consumables.get(key)?.kind === 'Planet').length,
  });
  jokers.add('j_to_the_moon', {
    name: 'To the Moon',
    text: '{interest} dollar of interest on each $5 that earns any',
    order: 84,
    rarity: 'uncommon',
    cost: 5,
    copyable: false,
    rules: { interest: 1 },
  });
  jokers.add('j_credit_card', {
    name: 'Credit Card',
    text: 'You may spend {credit} dollars that you do not have',
    order: 20,
    cost: 1,
    copyable: false,
    rules: { credit: 20 },
  });
  jokers.add('j_chaos', {
    name: 'Chaos the Clown',
    text: '{freeRerolls} reroll on the house in every shop',
    order: 30,
    cost: 4,
    copyable: false,
    rules: { freeRerolls: 1 },
  });
  jokers.add('j_astronomer', {
    name: 'Astronomer',
    text: 'Planets and Celestial Packs cost nothing',
    order: 143,
    rarity: 'uncommon',
    cost: 8,
    copyable: false,
    makesFree: ({ item }) =>
      item.type === 'pack'
        ? packs.resolve(item.key).family === 'Celestial'
        : item.type === 'consumable' && consumables.resolve(item.key).kind === 'Planet',
  });
  jokers.add('j_egg', {
    name: 'Egg',
    text: 'Sells for ${gain} more after each round',
    order: 46,
    cost: 4,
    copyable: false,
    values: { gain: 3 },
    roundEnded: ({ self, values }) => {
      self.bonusValue += values.gain;
      return { message: 'Worth more' };
    },
  });
  jokers.add('j_gift', {
    name: 'Gift Card',
    text: 'Your jokers and consumables sell for ${gain} more after each round',
    order: 79,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    values: { gain: 1 },
    roundEnded: ({ game: { state }, values }) => {
      for (const item of [...state.jokers, ...state.consumables]) item.bonusValue += values.gain;
      return { message: 'Worth more' };
    },
  });
  jokers.add('j_business', {
    name: 'Business Card',
    text: 'A scored face card pays ${money} {luck} time in {odds}',
    order: 42,
    cost: 4,
    values: { money: 2, odds: 2 },
    cardScored: ({ game, card, values }) =>
      game.isFace(card) && game.chance('business', values.odds) ? { money: values.money } : undefined,
  });
  jokers.add('j_reserved_parking', {
    name: 'Reserved Parking',
    text: 'A face card you keep back pays ${money} {luck} time in {odds}',
    order: 82,
    cost: 6,
    values: { money: 1, odds: 2 },
    cardHeld: ({ game, card, values }) =>
      game.isFace(card) && game.chance('parking', values.odds) ? { money: values.money } : undefined,
  });
  jokers.add('j_ticket', {
    name: 'Golden Ticket',
    text: 'A scored Gold Card pays ${money}',
    order: 106,
    cost: 5,
    values: { money: 4 },
    available: owns('m_gold'),
    cardScored: ({ card, values }) => (card.enhancement === 'm_gold' ? values : undefined),
  });
  jokers.add('j_faceless', {
    name: 'Faceless Joker',
    text: 'Pays ${money} for a discard with at least {faces} face cards in it',
    order: 57,
    cost: 4,
    values: { money: 5, faces: 3 },
    discarded: ({ game, cards, values }) =>
      cards.filter(game.isFace).length >= values.faces ? { money: values.money } : undefined,
  });
  jokers.add('j_trading', {
    name: 'Trading Card',
    text: 'Open your discards with a single card to trade it away for ${money}',
    order: 95,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    values: { money: 3 },
    cardDiscarded: ({ game, card, cards, values }) => {
      if (game.state.discardsUsed > 0 || cards.length > 1) return undefined;
      game.destroy(card);
      return values;
    },
  });
  jokers.add('j_matador', {
    name: 'Matador',
    text: 'Pays ${money} when the boss acts against your play',
    order: 129,
    rarity: 'uncommon',
    cost: 7,
    values: { money: 8 },
    handForbidden: ({ play, values }) => (play.blindActed ? values : undefined),
    handScored: ({ play, values }) => (play.blindActed ? values : undefined),
  });
  jokers.add('j_todo_list', {
    name: 'To Do List',
    text: 'Pays ${money} for a {hand}. It wants another hand each round',
    order: 60,
    cost: 4,
    values: { money: 4 },
    memory: { hand: 'high_card' },
    created: ({ game, memory }) => {
      memory.hand = game.pick('to_do', game.visibleHands()) ?? memory.hand;
    },
    beforeScoring: ({ play, values, memory }) => (play.hand === memory.hand ? values : undefined),
    roundEnded: ({ game, memory, copied }) => {
      const others = game.visibleHands().filter((hand) => hand !== memory.hand);
      if (!copied) memory.hand = game.pick('to_do', others) ?? memory.hand;
    },
  });
}
