import type { LanesMod } from 'modloom/games/lanes';

export function addModifiers({ content: { modifiers }, game }: LanesMod): void {
  modifiers.add('kindled', {
    name: 'Kindled',
    text: 'Kindled: gains {growth} power at round end.',
    effect: 'grow',
    values: { growth: 1 },
    roundEnd: ({ card, values }) => game.boost(card, values.growth),
  });

  modifiers.add('soaked', {
    name: 'Soaked',
    text: 'Soaked: has {chill} less power.',
    values: {
      chill: { base: 1, calculate: ({ value, card }) => (game.element(card) === 'ember' ? value * 2 : value) },
    },
    ongoing: ({ card, values }) => ({ cards: [card], power: -values.chill }),
  });

  modifiers.add('barkskin', {
    name: 'Barkskin',
    text: 'Barkskin: has {power} more power, and cannot be weakened or destroyed.',
    values: { power: 1 },
    warded: true,
    ongoing: ({ card, values }) => ({ cards: [card], power: values.power }),
  });
}
