import type { LanesMod } from 'modloom/games/lanes';

const MIDDLE = 1;
const FULL_SIDE = 4;

/** Stone holds its ground, and gets in the way. */
export function addStone({ content: { cards, elements }, game }: LanesMod): void {
  const element = elements.add('stone', { name: 'Stone', color: '#b39b78', artSymbol: '⛰️' });

  cards.add('pebble-guard', {
    number: 5,
    name: 'Pebble Guard',
    element,
    rarity: 'common',
    cost: 1,
    power: 2,
    artSymbol: '🪨',
    flavor: 'Small, but it has never once moved.',
    text: 'Warded: it cannot be weakened or destroyed.',
    effect: 'warded',
    warded: true,
  });

  cards.add('keystone-mason', {
    number: 10,
    name: 'Keystone Mason',
    element,
    rarity: 'common',
    cost: 2,
    power: 3,
    artSymbol: '🧱',
    flavor: 'Everything leans on the middle.',
    text: 'Ongoing: {power} more power on the middle bridge.',
    effect: 'strong_in_middle',
    values: { power: { base: 2, upgrade: 1 } },
    ongoing: ({ card, lane, values }) => (lane === MIDDLE ? { cards: [card], power: values.power } : undefined),
  });

  cards.add('toll-troll', {
    number: 15,
    name: 'Toll Troll',
    element,
    rarity: 'common',
    cost: 3,
    power: 4,
    artSymbol: '👹',
    flavor: 'Groups pay extra.',
    text: 'Reveal: gain {power} power, which is more for each enemy here.',
    effect: 'gain_per_enemy',
    values: { power: { base: 1, upgrade: 1, calculate: ({ value, enemies }) => value * (1 + enemies.length) } },
    reveal: ({ card, values }) => game.boost(card, values.power),
  });

  cards.add('slate-tortoise', {
    number: 20,
    name: 'Slate Tortoise',
    element,
    rarity: 'common',
    cost: 4,
    power: 7,
    artSymbol: '🐢',
    flavor: 'Set out for the battle last spring.',
    text: 'Warded: it cannot be weakened or destroyed.',
    effect: 'warded',
    warded: true,
  });

  cards.add('quarry-mole', {
    number: 25,
    name: 'Quarry Mole',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 3,
    artSymbol: '⛏️',
    flavor: 'It has to put the hole somewhere.',
    text: 'Reveal: dump Rubble on the enemy side here.',
    effect: 'clog',
    reveal: ({ seat, lane }) => game.summon('rubble', game.opponent(seat), lane),
  });

  cards.add('whetstone-smith', {
    number: 30,
    name: 'Whetstone Smith',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 3,
    artSymbol: '⚒️',
    flavor: 'Leaves everyone a little sharper.',
    text: 'Reveal: upgrade your other cards here.',
    effect: 'upgrade_allies',
    reveal: ({ allies }) => game.upgrade(allies),
  });

  cards.add('cairn-builder', {
    number: 35,
    name: 'Cairn Builder',
    element,
    rarity: 'rare',
    cost: 1,
    power: 1,
    artSymbol: '🗿',
    flavor: 'One more on top. One more. One more.',
    text: 'After you reveal another card here, gain {power} power.',
    effect: 'grow_on_join',
    values: { power: { base: 2, upgrade: 1 } },
    joined: ({ card, values }) => game.boost(card, values.power),
  });

  cards.add('rampart-golem', {
    number: 40,
    name: 'Rampart Golem',
    element,
    rarity: 'rare',
    cost: 3,
    power: 5,
    artSymbol: '🏰',
    flavor: 'A wall, once its friends arrive.',
    text: 'Ongoing: {power} more power while your side here is full.',
    effect: 'strong_when_full',
    values: { power: { base: 6, upgrade: 2 } },
    ongoing: ({ card, allies, values }) =>
      allies.length + 1 >= FULL_SIDE ? { cards: [card], power: values.power } : undefined,
  });

  cards.add('geode-sphinx', {
    number: 45,
    name: 'Geode Sphinx',
    element,
    rarity: 'epic',
    cost: 2,
    power: 3,
    artSymbol: '💎',
    flavor: 'Plain outside. Ask it what is inside.',
    text: 'Reveal: look at {cards} cards in the opponent’s hand, and upgrade the strongest in yours.',
    effect: 'peek_hand',
    values: { cards: { base: 4, upgrade: 1 } },
    reveal({ seat, values }) {
      game.peek(seat, values.cards);
      game.upgrade(game.strongest(game.hand(seat)));
    },
  });

  cards.add('grandfather-mountain', {
    number: 50,
    name: 'Grandfather Mountain',
    element,
    rarity: 'legendary',
    cost: 4,
    power: 12,
    artSymbol: '🏔️',
    flavor: 'When he sits down, the valleys tilt.',
    text: 'Ongoing: your cards on other bridges have {weight} less power.',
    effect: 'aura_burden',
    values: { weight: 1 },
    ongoing: ({ seat, lane, values }) => ({
      cards: game.cards(seat).filter((other) => other.lane !== lane),
      power: -values.weight,
    }),
  });

  cards.add('rubble', {
    number: 52,
    name: 'Rubble',
    element,
    rarity: 'common',
    cost: 1,
    power: -1,
    artSymbol: '🕳️',
    flavor: 'Somebody else’s problem.',
    collectible: false,
  });
}
