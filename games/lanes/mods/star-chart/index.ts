import { defineMod } from 'modloom/games/lanes';

export default defineMod(({ content, game }) => {
  const element = content.elements.add('star', { name: 'Star', color: '#c9a7f5', artSymbol: '⭐' });

  const comet = content.cards.add('comet', {
    name: 'Comet',
    element,
    rarity: 'rare',
    cost: 3,
    power: 4,
    artSymbol: '☄️',
    flavor: 'Back in seventy years. Do not wait up.',
    text: 'Reveal: each enemy here loses {impact} power. Stone cards lose double.',
    values: {
      impact: {
        base: 1,
        upgrade: 1,
        calculate: ({ value, target }) => (target && game.element(target) === 'stone' ? value * 2 : value),
      },
    },
    reveal({ enemies, valueFor }) {
      for (const enemy of enemies) game.boost(enemy, -valueFor('impact', enemy));
    },
  });

  const firefly = content.cards.add('firefly', {
    name: 'Firefly',
    element,
    cost: 1,
    power: 0,
    artSymbol: '🌟',
    flavor: 'A star that stayed for supper.',
    text: 'Reveal: gain {glow} power, which is less for each other card here.',
    values: {
      glow: {
        base: 3,
        upgrade: 2,
        calculate: ({ value, allies, enemies }) => Math.max(0, value - allies.length - enemies.length),
      },
    },
    reveal: ({ card, values }) => game.boost(card, values.glow),
  });

  const astronomer = content.cards.add('astronomer', {
    name: 'Astronomer',
    element,
    rarity: 'uncommon',
    cost: 2,
    power: 3,
    artSymbol: '🔭',
    flavor: 'Things are looking up.',
    text: 'Reveal: upgrade the Star cards in your hand.',
    reveal: ({ seat }) => game.upgrade(game.hand(seat).filter((card) => game.element(card) === element)),
  });

  const constellation = content.cards.add('constellation', {
    name: 'Constellation',
    element,
    rarity: 'epic',
    cost: 4,
    power: 5,
    artSymbol: '🌌',
    flavor: 'It looks like a bear if you want it to.',
    text: 'Ongoing: {light} more power, which counts your other cards on all bridges.',
    values: {
      light: {
        base: 0,
        upgrade: 1,
        calculate: ({ value, card, seat }) => value + game.cards(seat).filter((other) => other !== card).length,
      },
    },
    ongoing: ({ card, values }) => ({ cards: [card], power: values.light }),
  });

  const cards = [comet, firefly, astronomer, constellation];
  content.decks.add('night-sky', { name: 'Night Sky', cards: [...cards, ...cards] });
});
