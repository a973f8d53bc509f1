import type { Joker, PokerApi, PokerMod } from 'modloom/games/poker';
import { giveJokers, needsJokerSlot } from './gifts.js';
import { needsPlainJoker, plainJokers } from './tarots.js';

/** In the order that seeds depend on. */
const SUITS = [...'SHDC'];
const RANKS = [...'23456789TJQKA'];

const CONJURERS = [
  [1, 'familiar', 'Familiar', 3, 'face cards', [...'JQK']],
  [2, 'grim', 'Grim', 2, 'Aces', ['A']],
  [3, 'incantation', 'Incantation', 4, 'number cards', [...'23456789T']],
] as const;
const SEALERS = [
  [4, 'c_talisman', 'Talisman', 'Gold'],
  [12, 'c_deja_vu', 'Deja Vu', 'Red'],
  [14, 'c_trance', 'Trance', 'Blue'],
  [15, 'c_medium', 'Medium', 'Purple'],
] as const;

export function addSpectrals(mod: PokerMod): void {
  const { consumables, consumableKinds, enhancements, hands } = mod.content;
  const spectral = {
    kind: consumableKinds.add('Spectral', { name: 'Spectral', fallback: 'c_incantation', art: { hue: 225 } }),
    cost: 4,
  };

  for (const [order, id, name, count, what, ranks] of CONJURERS) {
    consumables.add(`c_${id}`, {
      ...spectral,
      name,
      text: `Trades a random card of your hand for {count} enhanced ${what}`,
      order,
      values: { count },
      blocked: needsHand,
      use: ({ game, values }) => {
        const victim = game.pickItem('random_destroy', game.state.hand);
        if (victim) game.destroy(victim);
        const finishes = enhancements.all().filter(({ blank }) => !blank);
        for (let made = 0; made < values.count; made++) {
          const rank = (ranks.length > 1 ? game.pick(`${id}_create`, ranks) : ranks[0]) ?? 'A';
          const suit = game.pick(`${id}_create`, SUITS) ?? 'S';
          game.add(
            game.makeCard({ rank, suit, enhancement: game.pickEntry('spe_card', 'enhancements', finishes)?.id }),
            'hand',
          );
        }
      },
    });
  }
  for (const [order, key, name, seal] of SEALERS) {
    consumables.add(key, {
      ...spectral,
      name,
      text: 'Stamps a card with a {seal} Seal',
      order,
      targets: { max: 1 },
      values: { seal },
      use: ({ cards, values }) => {
        for (const card of cards) card.seal = values.seal;
      },
    });
  }
  consumables.add('c_aura', {
    ...spectral,
    name: 'Aura',
    text: 'Gives a plain card a random edition',
    order: 5,
    targets: { max: 1 },
    blocked: ({ cards }) => (cards.some(({ edition }) => edition) ? 'That card has an edition already.' : undefined),
    use: ({ game, cards }) => {
      for (const card of cards) card.edition = game.rollEdition('aura', { guaranteed: true });
    },
  });
  consumables.add('c_wraith', {
    ...spectral,
    name: 'Wraith',
    text: 'Brings a rare joker, and your money becomes $0',
    order: 6,
    blocked: needsJokerSlot,
    use: ({ game }) => ({ ...giveJokers(game, 1, 'wra', 'rare'), money: -game.state.money }),
  });
  consumables.add('c_sigil', {
    ...spectral,
    name: 'Sigil',
    text: 'Your whole hand takes on one random suit',
    order: 7,
    blocked: needsHand,
    use: ({ game }) => {
      const suit = game.pick('sigil', SUITS);
      for (const card of game.state.hand) card.suit = suit ?? card.suit;
    },
  });
  consumables.add('c_ouija', {
    ...spectral,
    name: 'Ouija',
    text: 'Your whole hand takes on one random rank. −{cost} hand size',
    order: 8,
    values: { cost: 1 },
    blocked: needsHand,
    use: ({ game, values }) => {
      const rank = game.pick('ouija', RANKS);
      for (const card of game.state.hand) card.rank = rank ?? card.rank;
      game.adjust('handSize', -values.cost);
    },
  });
  consumables.add('c_ectoplasm', {
    ...spectral,
    name: 'Ectoplasm',
    text: 'One of your plain jokers turns Negative. −{cost} hand size',
    order: 9,
    shows: ({ game }) => ({ cost: (game.state.used.c_ectoplasm ?? 0) + 1 }),
    blocked: needsPlainJoker,
    use: ({ game }) => {
      const joker = game.pickItem('ectoplasm', plainJokers(game));
      if (joker) joker.edition = 'e_negative';
      game.adjust('handSize', -(game.state.used.c_ectoplasm ?? 1));
    },
  });
  consumables.add('c_immolate', {
    ...spectral,
    name: 'Immolate',
    text: 'Trades {cards} random cards of your hand for ${money}',
    order: 10,
    values: { cards: 5, money: 20 },
    blocked: needsHand,
    use: ({ game, values }) => {
      for (const card of game.shuffled('immolate', game.state.hand).slice(0, values.cards)) game.destroy(card);
      return { money: values.money };
    },
  });
  consumables.add('c_ankh', {
    ...spectral,
    name: 'Ankh',
    text: 'One of your jokers is doubled, and the rest are destroyed',
    order: 11,
    blocked: (context) => (context.game.state.jokers.length > 0 ? needsJokerSlot(context) : 'It needs a joker.'),
    use: ({ game }) => {
      const chosen = game.pickItem('ankh_choice', game.state.jokers);
      if (!chosen) return;
      destroyAllBut(game, chosen);
      game.add(twinOf(game, chosen));
    },
  });
  consumables.add('c_hex', {
    ...spectral,
    name: 'Hex',
    text: 'One of your plain jokers turns Polychrome, and the rest are destroyed',
    order: 13,
    blocked: needsPlainJoker,
    use: ({ game }) => {
      const chosen = game.pickItem('hex', plainJokers(game));
      if (!chosen) return;
      chosen.edition = 'e_polychrome';
      destroyAllBut(game, chosen);
    },
  });
  consumables.add('c_cryptid', {
    ...spectral,
    name: 'Cryptid',
    text: 'Adds {copies} copies of a card to your hand',
    order: 16,
    targets: { max: 1 },
    values: { copies: 2 },
    use: ({ game, cards, values }) => {
      for (const card of cards) for (let made = 0; made < values.copies; made++) game.add(game.copy(card), 'hand');
    },
  });
  consumables.add('c_soul', {
    ...spectral,
    name: 'The Soul',
    text: 'Brings a legendary joker',
    order: 17,
    secret: { among: ['Tarot', 'Spectral'], chance: 0.003 },
    blocked: needsJokerSlot,
    use: ({ game }) => giveJokers(game, 1, 'sou', 'legendary'),
  });
  consumables.add('c_black_hole', {
    ...spectral,
    name: 'Black Hole',
    text: 'Raises every hand by a level',
    order: 18,
    secret: { among: ['Planet', 'Spectral'], chance: 0.003 },
    use: ({ game }) => {
      for (const { id } of hands.all()) game.levelUp(id);
    },
  });
}

/** A copy of a joker, which is never Negative. */
export function twinOf(game: PokerApi, joker: Joker): Joker {
  const twin = game.copy(joker);
  if (twin.edition === 'e_negative') twin.edition = undefined;
  return twin;
}

function needsHand({ game }: { game: PokerApi }): string | undefined {
  return game.state.hand.length > 1 ? undefined : 'It needs cards in your hand.';
}

function destroyAllBut(game: PokerApi, spared: Joker): void {
  for (const joker of game.state.jokers.filter((other) => other !== spared)) game.destroy(joker);
}
