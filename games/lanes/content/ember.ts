import type { LanesMod } from 'modloom/games/lanes';

/** Ember hits hard, and does not mind what it burns. */
export function addEmber({ content: { cards, elements }, game }: LanesMod): void {
  const element = elements.add('ember', { name: 'Ember', color: '#e8743b', artSymbol: '🔥' });

  cards.add('cinder-pup', {
    number: 1,
    name: 'Cinder Pup',
    element,
    rarity: 'common',
    cost: 1,
    power: 2,
    artSymbol: '🐕',
    flavor: 'Fetches sticks. Returns charcoal.',
  });

  cards.add('spark-thrower', {
    number: 6,
    name: 'Spark Thrower',
    element,
    rarity: 'common',
    cost: 2,
    power: 2,
    artSymbol: '🎇',
    flavor: 'Her aim is poor, but she has plenty more.',
    text: 'Reveal: the strongest enemy here loses {burn} power.',
    effect: 'weaken_strongest',
    values: { burn: { base: 2, upgrade: 1 } },
    reveal: ({ enemies, values }) => game.boost(game.strongest(enemies), -values.burn),
  });

  cards.add('kiln-boar', {
    number: 11,
    name: 'Kiln Boar',
    element,
    rarity: 'common',
    cost: 3,
    power: 6,
    artSymbol: '🐗',
    flavor: 'Potters follow it about in winter.',
  });

  cards.add('lamplighter', {
    number: 16,
    name: 'Lamplighter',
    element,
    rarity: 'common',
    cost: 1,
    power: 1,
    artSymbol: '🏮',
    flavor: 'First out at dusk, last home at dawn.',
    text: 'Reveal: gain {power} power if your opponent leads here.',
    effect: 'rally_when_behind',
    values: { power: { base: 3, upgrade: 1 } },
    reveal: ({ card, seat, lane, values }) => game.lead(seat, lane) < 0 && game.boost(card, values.power),
  });

  cards.add('bellows-imp', {
    number: 21,
    name: 'Bellows Imp',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 2,
    artSymbol: '👺',
    flavor: 'All puff, and proud of it.',
    text: 'Reveal: Kindle your weakest ally here, or itself: 1 power a round.',
    effect: 'kindle',
    reveal: ({ card, allies }) => game.attach(game.weakest(allies) ?? card, 'kindled'),
  });

  cards.add('firework-cart', {
    number: 26,
    name: 'Firework Cart',
    element,
    rarity: 'uncommon',
    cost: 3,
    power: 9,
    artSymbol: '🎆',
    flavor: 'Do not park it beside anything you love.',
    text: 'Reveal: your other cards here lose {burn} power.',
    effect: 'weaken_allies',
    values: { burn: { base: 2, upgrade: -1 } },
    reveal: ({ allies, values }) => game.boost(allies, -Math.max(0, values.burn)),
  });

  cards.add('ash-phoenix', {
    number: 31,
    name: 'Ash Phoenix',
    element,
    rarity: 'rare',
    cost: 2,
    power: 3,
    artSymbol: '🐦',
    flavor: 'It has had a great many last words.',
    text: 'When destroyed, it returns with {power} more power.',
    effect: 'rebirth',
    values: { power: { base: 3, upgrade: 1 } },
    destroyed: ({ card, seat, lane, values }) =>
      game.boost(game.summon(card.key, seat, lane), card.boost + values.power),
  });

  cards.add('hungry-furnace', {
    number: 36,
    name: 'Hungry Furnace',
    element,
    rarity: 'rare',
    cost: 3,
    power: 4,
    artSymbol: '🏭',
    flavor: 'It accepts all donations.',
    text: 'Reveal: destroy your weakest other card here, to gain its power and {power} more.',
    effect: 'consume_ally',
    values: { power: { base: 4, upgrade: 1 } },
    reveal({ card, allies, values }) {
      const fuel = game.weakest(allies);
      const gained = fuel ? game.power(fuel) + values.power : 0;
      if (game.destroy(fuel)) game.boost(card, gained);
    },
  });

  cards.add('wildfire-fox', {
    number: 41,
    name: 'Wildfire Fox',
    element,
    rarity: 'epic',
    cost: 3,
    power: 4,
    artSymbol: '🦊',
    flavor: 'You see the tail, and then you see the smoke.',
    text: 'Reveal: each enemy here loses {burn} power. Grove cards lose double.',
    effect: 'weaken_lane',
    values: {
      burn: {
        base: 2,
        upgrade: 1,
        calculate: ({ value, target }) => (target && game.element(target) === 'grove' ? value * 2 : value),
      },
    },
    reveal({ enemies, valueFor }) {
      for (const enemy of enemies) game.boost(enemy, -valueFor('burn', enemy));
    },
  });

  cards.add('solara', {
    number: 46,
    name: 'Solara, Noon Dragon',
    element,
    rarity: 'legendary',
    cost: 4,
    power: 5,
    artSymbol: '🐉',
    flavor: 'Where she lands, nothing has a shadow.',
    text: 'Reveal: destroy the weakest enemy here.',
    effect: 'destroy_weakest',
    reveal: ({ enemies }) => game.destroy(game.weakest(enemies)),
  });
}
