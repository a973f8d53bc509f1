import type { Consumable, Joker, PokerApi, PokerMod } from 'modloom/games/poker';
import { giveConsumable, giveJokers, needsJokerSlot } from './gifts.js';

const ENHANCERS = [
  [2, 'c_magician', 'The Magician', 'm_lucky', 2],
  [4, 'c_empress', 'The Empress', 'm_mult', 2],
  [6, 'c_heirophant', 'The Hierophant', 'm_bonus', 2],
  [7, 'c_lovers', 'The Lovers', 'm_wild', 1],
  [8, 'c_chariot', 'The Chariot', 'm_steel', 1],
  [9, 'c_justice', 'Justice', 'm_glass', 1],
  [16, 'c_devil', 'The Devil', 'm_gold', 1],
  [17, 'c_tower', 'The Tower', 'm_stone', 1],
] as const;
const DYES = [
  [18, 'c_star', 'The Star', 'D'],
  [19, 'c_moon', 'The Moon', 'C'],
  [20, 'c_sun', 'The Sun', 'H'],
  [22, 'c_world', 'The World', 'S'],
] as const;
const SUMMONERS = [
  [3, 'c_high_priestess', 'The High Priestess', 'Planet', 'pri'],
  [5, 'c_emperor', 'The Emperor', 'Tarot', 'emp'],
] as const;

export function addTarots(mod: PokerMod): void {
  const { consumables, consumableKinds, ranks } = mod.content;
  const kind = consumableKinds.add('Tarot', { name: 'Tarot', fallback: 'c_strength', art: { hue: 275 } });

  for (const [order, key, name, enhancement, max] of ENHANCERS) {
    consumables.add(key, {
      name,
      text: '{max, plural, one {Turns a card} other {Turns each of up to # cards}} into a {enhancement}',
      kind,
      order,
      targets: { max },
      values: { enhancement },
      use: ({ cards, values }) => {
        for (const card of cards) card.enhancement = values.enhancement;
      },
    });
  }
  for (const [order, key, name, suit] of DYES) {
    consumables.add(key, {
      name,
      text: 'Turns up to {max} cards into {suit}',
      kind,
      order,
      targets: { max: 3 },
      values: { suit },
      use: ({ cards, values }) => {
        for (const card of cards) card.suit = values.suit;
      },
    });
  }
  for (const [order, key, name, gift, source] of SUMMONERS) {
    consumables.add(key, {
      name,
      text: 'Brings {count} random {gift} cards, as far as you have room',
      kind,
      order,
      values: { gift, count: 2 },
      blocked: needsSlot,
      use: ({ game, values }) => {
        for (let given = 0; given < values.count; given++) giveConsumable(game, values.gift, source);
      },
    });
  }

  const lastUsed = mod.storage.run('last-used', { default: '' });
  mod.on('consumableUsed', ({ item }) => {
    if (['Tarot', 'Planet'].includes(consumables.resolve(item.key).kind)) lastUsed.value = item.key;
  });
  const repeatable = (): string | undefined =>
    lastUsed.value === 'c_fool' ? undefined : consumables.get(lastUsed.value)?.name;
  consumables.add('c_fool', {
    name: 'The Fool',
    text: 'Brings back the last Tarot or Planet you used (now: {last})',
    kind,
    order: 1,
    shows: () => ({ last: repeatable() ?? 'none' }),
    blocked: (context) => (repeatable() ? needsSlot(context) : 'Use another Tarot or a Planet first.'),
    use: ({ game }) => {
      if (game.room('consumables') > 0) game.add(game.makeConsumable({ key: lastUsed.value }));
    },
  });
  consumables.add('c_hermit', {
    name: 'The Hermit',
    text: 'Matches your money, up to ${most}',
    kind,
    order: 10,
    values: { most: 20 },
    use: ({ game, values }) => ({ money: Math.max(0, Math.min(game.state.money, values.most)) }),
  });
  consumables.add('c_wheel_of_fortune', {
    name: 'The Wheel of Fortune',
    text: '{luck} time in {odds}, one of your plain jokers gains an edition',
    kind,
    order: 11,
    values: { odds: 4 },
    blocked: needsPlainJoker,
    use: ({ game, values }) => {
      const stream = 'wheel_of_fortune';
      const joker = game.chance(stream, values.odds) && game.pickItem(stream, plainJokers(game));
      if (!joker) return { message: 'No luck' };
      joker.edition = game.rollEdition(stream, { guaranteed: true });
      return { message: 'Lucky' };
    },
  });
  consumables.add('c_strength', {
    name: 'Strength',
    text: 'Moves up to {max} cards one rank higher',
    kind,
    order: 12,
    targets: { max: 2 },
    use: ({ cards }) => {
      const rising = ranks.all().toSorted((a, b) => a.height - b.height);
      for (const card of cards) {
        const next = rising.find(({ height }) => height > ranks.resolve(card.rank).height) ?? rising[0];
        card.rank = next?.id ?? card.rank;
      }
    },
  });
  consumables.add('c_hanged_man', {
    name: 'The Hanged Man',
    text: 'Takes up to {max} cards out of your deck for good',
    kind,
    order: 13,
    targets: { max: 2 },
    use: ({ game, cards }) => {
      for (const card of cards) game.destroy(card);
    },
  });
  consumables.add('c_death', {
    name: 'Death',
    text: 'Of {max} cards, the left one becomes a copy of the right one',
    kind,
    order: 14,
    targets: { min: 2, max: 2 },
    use: ({ cards }) => {
      const model = cards.at(-1);
      if (!model) return;
      const { rank, suit, enhancement, edition, seal, bonus, playedThisAnte } = model;
      for (const card of cards) Object.assign(card, { rank, suit, enhancement, edition, seal, bonus, playedThisAnte });
    },
  });
  consumables.add('c_temperance', {
    name: 'Temperance',
    text: 'Pays what your jokers would sell for, up to ${most} (now ${worth})',
    kind,
    order: 15,
    values: { most: 50 },
    shows: ({ game, values }) => ({ worth: Math.min(worthOfJokers(game), values.most) }),
    use: ({ game, values }) => ({ money: Math.min(worthOfJokers(game), values.most) }),
  });
  consumables.add('c_judgement', {
    name: 'Judgement',
    text: 'Brings a random joker',
    kind,
    order: 21,
    blocked: needsJokerSlot,
    use: ({ game }) => giveJokers(game, 1, 'jud'),
  });
}

export function plainJokers(game: PokerApi): Joker[] {
  return game.state.jokers.filter(({ edition }) => !edition);
}

export function needsPlainJoker({ game }: { game: PokerApi }): string | undefined {
  return plainJokers(game).length > 0 ? undefined : 'It needs a joker that has no edition.';
}

/** A card that is held frees its own slot. */
function needsSlot({ game, self }: { game: PokerApi; self: Consumable }): string | undefined {
  return game.room('consumables') > 0 || game.state.consumables.includes(self)
    ? undefined
    : 'It needs a free consumable slot.';
}

function worthOfJokers(game: PokerApi): number {
  return game.state.jokers.reduce((sum, joker) => sum + game.sellValue(joker), 0);
}
