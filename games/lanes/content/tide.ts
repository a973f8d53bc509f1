import type { LanesMod } from 'modloom/games/lanes';

/** Tide draws, spies, and wears the other side down. */
export function addTide({ content: { cards, elements }, game }: LanesMod): void {
  const element = elements.add('tide', { name: 'Tide', color: '#3b9be8', artSymbol: '🌊' });

  cards.add('puddle-hopper', {
    number: 2,
    name: 'Puddle Hopper',
    element,
    rarity: 'common',
    cost: 1,
    power: 1,
    artSymbol: '🐸',
    flavor: 'No puddle too small.',
    text: 'Reveal: draw {cards} {cards, plural, one {card} other {cards}}, which {cards, plural, one {gains} other {gain}} {power} power.',
    effect: 'draw',
    values: { cards: 1, power: { base: 1, upgrade: 1 } },
    reveal: ({ seat, values }) => game.boost(game.draw(seat, values.cards), values.power),
  });

  cards.add('ferry-otter', {
    number: 7,
    name: 'Ferry Otter',
    element,
    rarity: 'common',
    cost: 2,
    power: 4,
    artSymbol: '🦦',
    flavor: 'The fare is one clam, opened.',
  });

  cards.add('rain-caller', {
    number: 12,
    name: 'Rain Caller',
    element,
    rarity: 'common',
    cost: 3,
    power: 4,
    artSymbol: '🌧️',
    flavor: 'Seldom asked to picnics.',
    text: 'Reveal: Soak the enemies here: 1 less power, 2 for Ember.',
    effect: 'soak',
    reveal: ({ enemies }) => game.attach(enemies, 'soaked'),
  });

  cards.add('harbour-walrus', {
    number: 17,
    name: 'Harbour Walrus',
    element,
    rarity: 'common',
    cost: 4,
    power: 8,
    artSymbol: '🦭',
    flavor: 'The harbour was built around him.',
  });

  cards.add('periscope-crab', {
    number: 22,
    name: 'Periscope Crab',
    element,
    rarity: 'uncommon',
    cost: 1,
    power: 2,
    artSymbol: '🦀',
    flavor: 'Sideways, it sees everything.',
    text: 'Reveal: look at {cards} {cards, plural, one {card} other {cards}} in the opponent’s hand.',
    effect: 'peek_hand',
    values: { cards: { base: 2, upgrade: 1 } },
    reveal: ({ seat, values }) => game.peek(seat, values.cards),
  });

  cards.add('pearl-diver', {
    number: 27,
    name: 'Pearl Diver',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 3,
    artSymbol: '🦪',
    flavor: 'She comes up when she has something to show.',
    text: 'Reveal: the costliest card in your hand costs {energy} less.',
    effect: 'discount',
    values: { energy: { base: 1, upgrade: 1 } },
    reveal({ seat, values }) {
      const [costliest] = game.hand(seat).toSorted((a, b) => game.cost(b) - game.cost(a));
      game.discount(costliest, values.energy);
    },
  });

  cards.add('undertow-eel', {
    number: 32,
    name: 'Undertow Eel',
    element,
    rarity: 'rare',
    cost: 2,
    power: 3,
    artSymbol: '🐍',
    flavor: 'The river was going that way anyhow.',
    text: 'Reveal: drag the weakest enemy here one bridge to the right, going round.',
    effect: 'move_enemy',
    reveal: ({ enemies, lane }) => game.move(game.weakest(enemies), (lane + 1) % game.laneNames.length),
  });

  cards.add('fog-jelly', {
    number: 37,
    name: 'Fog Jelly',
    element,
    rarity: 'rare',
    cost: 3,
    power: 4,
    artSymbol: '🎐',
    flavor: 'Mostly water, and the rest is doubt.',
    text: 'Ongoing: enemies here have {chill} less power.',
    effect: 'aura_weaken',
    values: { chill: { base: 1, upgrade: 1 } },
    ongoing: ({ enemies, values }) => ({ cards: enemies, power: -values.chill }),
  });

  cards.add('mirror-koi', {
    number: 42,
    name: 'Mirror Koi',
    element,
    rarity: 'epic',
    cost: 3,
    power: 2,
    artSymbol: '🐟',
    flavor: 'It is always just the size of the one that got away.',
    text: 'Reveal: gain {power} power, as much as the strongest enemy here has.',
    effect: 'copy_power',
    values: {
      power: {
        base: 0,
        upgrade: 1,
        calculate: ({ value, enemies }) => value + Math.max(0, ...enemies.map(game.power)),
      },
    },
    reveal: ({ card, values }) => game.boost(card, values.power),
  });

  cards.add('old-mother-deep', {
    number: 47,
    name: 'Old Mother Deep',
    element,
    rarity: 'legendary',
    cost: 4,
    power: 6,
    artSymbol: '🐋',
    flavor: 'The tide is only her breathing.',
    text: 'Reveal: the strongest enemy on each bridge loses {drain} power.',
    effect: 'weaken_everywhere',
    values: { drain: { base: 2, upgrade: 1 } },
    reveal({ seat, values }) {
      for (const lane of game.laneNames.keys())
        game.boost(game.strongest(game.cards(game.opponent(seat), lane)), -values.drain);
    },
  });
}
