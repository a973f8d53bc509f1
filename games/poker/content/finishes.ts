import type { PokerMod } from 'modloom/games/poker';
import { giveConsumable } from './gifts.js';

/** Enhancements, editions and seals. */
export function addFinishes({ content: { enhancements, editions, seals, consumables } }: PokerMod): void {
  enhancements.add('m_bonus', { name: 'Bonus Card', text: '+{chips} Chips', order: 1, gives: { chips: 30 } });
  enhancements.add('m_mult', { name: 'Mult Card', text: '+{mult} Mult', order: 2, gives: { mult: 4 } });
  enhancements.add('m_wild', { name: 'Wild Card', text: 'Belongs to every suit', order: 3, wild: true });
  enhancements.add('m_glass', {
    name: 'Glass Card',
    text: '×{xMult} Mult. Breaks after scoring {luck} time in {odds}',
    order: 4,
    gives: { xMult: 2 },
    values: { odds: 4 },
    breaks: ({ game, values }) => game.chance('glass', values.odds),
  });
  enhancements.add('m_steel', {
    name: 'Steel Card',
    text: '×{xMult} Mult when kept back from a play',
    order: 5,
    values: { xMult: 1.5 },
    held: ({ values }) => ({ xMult: values.xMult }),
  });
  enhancements.add('m_stone', {
    name: 'Stone Card',
    text: '+{chips} Chips. Always scores, and has neither rank nor suit',
    order: 6,
    gives: { chips: 50 },
    blank: true,
  });
  enhancements.add('m_gold', {
    name: 'Gold Card',
    text: 'Pays ${money} if still in your hand as the round ends',
    order: 7,
    values: { money: 3 },
    heldAtEnd: ({ values }) => ({ money: values.money }),
  });
  enhancements.add('m_lucky', {
    name: 'Lucky Card',
    text: '+{mult} Mult {luck} time in {multOdds}, and ${money} {luck} time in {moneyOdds}',
    order: 8,
    values: { mult: 20, multOdds: 5, money: 20, moneyOdds: 15 },
    scored: ({ game, values }) => {
      const mult = game.chance('lucky_mult', values.multOdds) ? values.mult : 0;
      const money = game.chance('lucky_money', values.moneyOdds) ? values.money : 0;
      if (mult || money) game.signal('lucky');
      return { mult, money };
    },
  });

  editions.add('e_negative', {
    name: 'Negative',
    text: 'Brings its own slot',
    order: 1,
    cost: 5,
    chance: 0.003,
    fixedChance: true,
    slots: 1,
  });
  editions.add('e_polychrome', {
    name: 'Polychrome',
    text: '×{xMult} Mult',
    order: 2,
    cost: 5,
    chance: 0.003,
    gives: { xMult: 1.5 },
  });
  editions.add('e_holo', {
    name: 'Holographic',
    text: '+{mult} Mult',
    order: 3,
    cost: 3,
    chance: 0.014,
    gives: { mult: 10 },
  });
  editions.add('e_foil', {
    name: 'Foil',
    text: '+{chips} Chips',
    order: 4,
    cost: 2,
    chance: 0.02,
    gives: { chips: 50 },
  });

  seals.add('Purple', {
    name: 'Purple Seal',
    text: 'Discard it for a Tarot, if you have room',
    order: 1,
    discarded: ({ game }) => giveConsumable(game, 'Tarot', '8ba'),
  });
  seals.add('Gold', { name: 'Gold Seal', text: 'Pays ${money} whenever it scores', order: 2, gives: { money: 3 } });
  seals.add('Blue', {
    name: 'Blue Seal',
    text: 'Keep it until the round ends for the Planet of your last hand, if you have room',
    order: 3,
    heldAtEnd: ({ game, play }) => {
      const planet = play && consumables.all().find(({ levels }) => levels === play.hand);
      if (!planet || game.room('consumables') === 0) return undefined;
      game.add(game.makeConsumable({ key: planet.id }));
      return { message: '+1 Planet' };
    },
  });
  seals.add('Red', { name: 'Red Seal', text: 'The card takes effect twice', order: 4, repeats: 1 });
}
