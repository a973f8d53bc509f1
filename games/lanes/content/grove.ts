import type { LanesMod } from 'modloom/games/lanes';

/** Grove starts small, and grows. */
export function addGrove({ content: { cards, elements }, game }: LanesMod): void {
  const element = elements.add('grove', { name: 'Grove', color: '#58b368', artSymbol: '🌿' });

  cards.add('acorn-scout', {
    number: 3,
    name: 'Acorn Scout',
    element,
    rarity: 'common',
    cost: 1,
    power: 1,
    artSymbol: '🌰',
    flavor: 'Has big plans, on a scale of centuries.',
    text: 'Round end: gain {growth} power if you have another card here.',
    effect: 'grow_with_ally',
    values: { growth: { base: 1, upgrade: 1 } },
    roundEnd: ({ card, allies, values }) => allies.length > 0 && game.boost(card, values.growth),
  });

  cards.add('hedge-warden', {
    number: 8,
    name: 'Hedge Warden',
    element,
    rarity: 'common',
    cost: 2,
    power: 2,
    artSymbol: '🦔',
    flavor: 'Prickly with strangers, and with friends.',
    text: 'Reveal: gain {power} power, which is more for each of your other cards here.',
    effect: 'gain_per_ally',
    values: { power: { base: 1, upgrade: 1, calculate: ({ value, allies }) => value * (1 + allies.length) } },
    reveal: ({ card, values }) => game.boost(card, values.power),
  });

  cards.add('orchard-bear', {
    number: 13,
    name: 'Orchard Bear',
    element,
    rarity: 'common',
    cost: 3,
    power: 4,
    artSymbol: '🐻',
    flavor: 'Shares everything but the pears.',
    text: 'Reveal: your other cards here gain {power} power.',
    effect: 'boost_allies',
    values: { power: { base: 2, upgrade: 1 } },
    reveal: ({ allies, values }) => game.boost(allies, values.power),
  });

  cards.add('seed-sower', {
    number: 18,
    name: 'Seed Sower',
    element,
    rarity: 'common',
    cost: 2,
    power: 2,
    artSymbol: '🐿️',
    flavor: 'Forgets where, which is how forests happen.',
    text: 'Reveal: plant a Seedling on each other bridge.',
    effect: 'summon',
    reveal({ seat, lane }) {
      for (const other of game.laneNames.keys()) if (other !== lane) game.summon('seedling', seat, other);
    },
  });

  cards.add('creeping-ivy', {
    number: 23,
    name: 'Creeping Ivy',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 2,
    artSymbol: '🍃',
    flavor: 'It was not there yesterday.',
    text: 'Round end: gain {growth} power.',
    effect: 'grow',
    values: { growth: { base: 1, upgrade: 1 } },
    roundEnd: ({ card, values }) => game.boost(card, values.growth),
  });

  cards.add('honey-keeper', {
    number: 28,
    name: 'Honey Keeper',
    element,
    rarity: 'uncommon',
    cost: 1,
    power: 1,
    artSymbol: '🐝',
    flavor: 'Every guest gets a spoonful.',
    text: 'After you reveal another card here, it gains {power} power.',
    effect: 'boost_newcomer',
    values: { power: { base: 1, upgrade: 1 } },
    joined: ({ values }, ally) => game.boost(ally, values.power),
  });

  cards.add('barkskin-druid', {
    number: 33,
    name: 'Barkskin Druid',
    element,
    rarity: 'rare',
    cost: 2,
    power: 3,
    artSymbol: '🧙',
    flavor: 'Knock, and he answers in spring.',
    text: 'Reveal: your other cards here get Barkskin, which adds power and wards them.',
    effect: 'ward_allies',
    reveal: ({ allies }) => game.attach(allies, 'barkskin'),
  });

  cards.add('toadstool-ring', {
    number: 38,
    name: 'Toadstool Ring',
    element,
    rarity: 'rare',
    cost: 3,
    power: 3,
    artSymbol: '🍄',
    flavor: 'One of them is the mushroom. The rest are opinions.',
    text: 'Ongoing: your other Grove cards have {power} more power.',
    effect: 'aura_element',
    values: { power: { base: 1, upgrade: 1 } },
    ongoing: ({ card, seat, values }) => ({
      cards: game.cards(seat).filter((other) => other !== card && game.element(other) === 'grove'),
      power: values.power,
    }),
  });

  cards.add('antlered-elder', {
    number: 43,
    name: 'Antlered Elder',
    element,
    rarity: 'epic',
    cost: 3,
    power: 5,
    artSymbol: '🦌',
    flavor: 'Each tine is a winter that lost.',
    text: 'Reveal: upgrade every card in your hand.',
    effect: 'upgrade_hand',
    reveal: ({ seat }) => game.upgrade(game.hand(seat)),
  });

  cards.add('first-oak', {
    number: 48,
    name: 'The First Oak',
    element,
    rarity: 'legendary',
    cost: 4,
    power: 5,
    artSymbol: '🌳',
    flavor: 'The bridges were cut from one of its twigs.',
    text: 'Ongoing: your other cards have {power} more power.',
    effect: 'aura_all',
    values: { power: { base: 1, upgrade: 1 } },
    ongoing: ({ card, seat, values }) => ({
      cards: game.cards(seat).filter((other) => other !== card),
      power: values.power,
    }),
  });

  cards.add('seedling', {
    number: 51,
    name: 'Seedling',
    element,
    rarity: 'common',
    cost: 1,
    power: 1,
    artSymbol: '🌱',
    flavor: 'Give it time.',
    collectible: false,
  });
}
