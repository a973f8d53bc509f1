import type { PokerMod } from 'modloom/games/poker';
import { remembered } from './habits.js';

const SUITS = ['S', 'H', 'C', 'D'];

/** Jokers that want another rank or suit each round. It is drawn for the run, whether or not they are owned. */
export function addRoamingJokers(mod: PokerMod): void {
  const { jokers } = mod.content;
  const wanted = mod.storage.run('wanted', {
    default: { idolRank: 'A', idolSuit: 'S', mailRank: 'A', castleSuit: 'S', ancientSuit: '' },
  });
  const redraw = (): void => {
    const { game } = mod;
    const { ante } = game.state;
    const cards = game.oldestFirst(game.deck().filter(game.rankOf));
    const { value } = wanted;
    const idol = game.pick(`idol${ante}`, cards);
    const otherSuits = SUITS.filter((suit) => suit !== value.ancientSuit);
    value.idolRank = idol?.rank ?? 'A';
    value.idolSuit = idol?.suit ?? 'S';
    value.mailRank = game.pick(`mail${ante}`, cards)?.rank ?? 'A';
    value.castleSuit = game.pick(`cas${ante}`, cards)?.suit ?? 'S';
    value.ancientSuit = game.pick(`anc${ante}`, otherSuits) ?? 'S';
  };
  mod.on('runStarted', redraw);
  mod.on('roundEnded', redraw);
  jokers.add('j_idol', {
    name: 'The Idol',
    text: 'A scored {rank} of {suit} gives ×{xMult} Mult. It wants another card each round',
    order: 127,
    rarity: 'uncommon',
    cost: 6,
    values: { xMult: 2 },
    shows: () => ({ rank: wanted.value.idolRank, suit: wanted.value.idolSuit }),
    cardScored: ({ game, card, values }) =>
      game.rankOf(card) === wanted.value.idolRank && game.isSuit(card, wanted.value.idolSuit) ? values : undefined,
  });
  jokers.add('j_mail', {
    name: 'Mail-In Rebate',
    text: 'A discarded {rank} pays ${money}. It wants another rank each round',
    order: 83,
    cost: 4,
    values: { money: 5 },
    shows: () => ({ rank: wanted.value.mailRank }),
    cardDiscarded: ({ game, card, values }) =>
      !card.debuffed && game.rankOf(card) === wanted.value.mailRank ? values : undefined,
  });
  jokers.add('j_ancient', {
    name: 'Ancient Joker',
    text: 'Scored {suit} give ×{xMult} Mult each. It wants another suit each round',
    order: 99,
    rarity: 'rare',
    cost: 8,
    values: { xMult: 1.5 },
    shows: () => ({ suit: wanted.value.ancientSuit }),
    cardScored: ({ game, card, values }) => (game.isSuit(card, wanted.value.ancientSuit) ? values : undefined),
  });
  jokers.add('j_castle', {
    name: 'Castle',
    text: '+{chips} Chips. Gains {gain} from each of the {suit} you discard. It wants another suit each round',
    order: 103,
    rarity: 'uncommon',
    cost: 6,
    never: ['perishable'],
    values: { gain: 3 },
    memory: { chips: 0 },
    shows: () => ({ suit: wanted.value.castleSuit }),
    handScored: remembered,
    cardDiscarded: ({ game, card, values, memory }) => {
      if (game.isSuit(card, wanted.value.castleSuit)) memory.chips += values.gain;
    },
  });
}
