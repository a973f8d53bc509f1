import type { Card, LanesMod } from 'modloom/games/lanes';

/** Gale moves about, and reaches other bridges. */
export function addGale({ content: { cards, elements }, game }: LanesMod): void {
  const element = elements.add('gale', { name: 'Gale', color: '#9fb8e8', artSymbol: '🌪️' });
  const elsewhere = (seat: number, lane: number): Card[] => game.cards(seat).filter((card) => card.lane !== lane);

  cards.add('paper-kite', {
    number: 4,
    name: 'Paper Kite',
    element,
    rarity: 'common',
    cost: 1,
    power: 1,
    artSymbol: '🪁',
    flavor: 'Happiest with the whole sky to itself.',
    text: 'Ongoing: {power} more power while it is your only card here.',
    effect: 'strong_alone',
    values: { power: { base: 2, upgrade: 1 } },
    ongoing: ({ card, allies, values }) => (allies.length === 0 ? { cards: [card], power: values.power } : undefined),
  });

  cards.add('post-pigeon', {
    number: 9,
    name: 'Post Pigeon',
    element,
    rarity: 'common',
    cost: 2,
    power: 2,
    artSymbol: '🕊️',
    flavor: 'Good news, slightly pecked.',
    text: 'Reveal: your weakest card on another bridge gains {power} power.',
    effect: 'boost_elsewhere',
    values: { power: { base: 3, upgrade: 1 } },
    reveal: ({ seat, lane, values }) => game.boost(game.weakest(elsewhere(seat, lane)), values.power),
  });

  cards.add('cliff-hawk', {
    number: 14,
    name: 'Cliff Hawk',
    element,
    rarity: 'common',
    cost: 3,
    power: 5,
    artSymbol: '🦅',
    flavor: 'Prefers to arrive unannounced.',
    text: 'Reveal: gain {power} power if there is no enemy here.',
    effect: 'gain_unopposed',
    values: { power: { base: 2, upgrade: 1 } },
    reveal: ({ card, enemies, values }) => enemies.length === 0 && game.boost(card, values.power),
  });

  cards.add('cloud-ram', {
    number: 19,
    name: 'Cloud Ram',
    element,
    rarity: 'common',
    cost: 4,
    power: 6,
    artSymbol: '🐏',
    flavor: 'Soft until the last yard.',
    text: 'Reveal: your weakest card on each other bridge gains {power} power.',
    effect: 'boost_flanks',
    values: { power: { base: 2, upgrade: 1 } },
    reveal({ seat, lane, values }) {
      for (const other of game.laneNames.keys())
        if (other !== lane) game.boost(game.weakest(game.cards(seat, other)), values.power);
    },
  });

  cards.add('tumbleweed', {
    number: 24,
    name: 'Tumbleweed',
    element,
    rarity: 'uncommon',
    cost: 1,
    power: 1,
    artSymbol: '🌾',
    flavor: 'Just passing through.',
    text: 'Round end: roll one bridge to the right, going round, and gain {growth} power.',
    effect: 'wander',
    values: { growth: { base: 1, upgrade: 1 } },
    roundEnd: ({ card, lane, values }) =>
      game.move(card, (lane + 1) % game.laneNames.length) && game.boost(card, values.growth),
  });

  cards.add('weathercock', {
    number: 29,
    name: 'Weathercock',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 3,
    artSymbol: '🐓',
    flavor: 'Always agrees with the latest wind.',
    text: 'Ongoing: {power} more power while there are more enemies here than cards of yours.',
    effect: 'strong_outnumbered',
    values: { power: { base: 3, upgrade: 1 } },
    ongoing: ({ card, allies, enemies, values }) =>
      enemies.length > allies.length + 1 ? { cards: [card], power: values.power } : undefined,
  });

  cards.add('hush-owl', {
    number: 34,
    name: 'Hush Owl',
    element,
    rarity: 'rare',
    cost: 2,
    power: 3,
    artSymbol: '🦉',
    flavor: 'Runs the library, and the forest around it.',
    text: 'Reveal: silence the enemies here, so that their abilities do nothing.',
    effect: 'silence',
    reveal: ({ enemies }) => game.silence(enemies),
  });

  cards.add('wind-piper', {
    number: 39,
    name: 'Wind Piper',
    element,
    rarity: 'rare',
    cost: 3,
    power: 3,
    artSymbol: '🎶',
    flavor: 'Best heard from the next valley.',
    text: 'Ongoing: your cards on other bridges have {power} more power.',
    effect: 'aura_elsewhere',
    values: { power: { base: 1, upgrade: 1 } },
    ongoing: ({ seat, lane, values }) => ({ cards: elsewhere(seat, lane), power: values.power }),
  });

  cards.add('canyon-echo', {
    number: 44,
    name: 'Canyon Echo',
    element,
    rarity: 'epic',
    cost: 3,
    power: 4,
    artSymbol: '🦇',
    flavor: 'Has never had the first word, or missed the last.',
    text: 'Reveal: repeat the Reveal abilities of your other cards here.',
    effect: 'repeat_reveals',
    reveal({ allies }) {
      for (const ally of allies) game.repeat(ally);
    },
  });

  cards.add('zephyrine', {
    number: 49,
    name: 'Zephyrine, Storm Queen',
    element,
    rarity: 'legendary',
    cost: 4,
    power: 7,
    artSymbol: '⚡',
    flavor: 'She goes where she is least expected, and most needed.',
    text: 'Round end: if not needed here, fly to your closest fight.',
    effect: 'reinforce',
    roundEnd({ card, seat, lane }) {
      if (game.lead(seat, lane) <= game.power(card)) return;
      const wanting = [...game.laneNames.keys()].filter(
        (other) => game.lead(seat, other) <= 0 && game.room(seat, other) > 0,
      );
      const [closest] = wanting.toSorted((a, b) => game.lead(seat, b) - game.lead(seat, a));
      if (closest !== undefined) game.move(card, closest);
    },
  });
}
