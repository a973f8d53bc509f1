import { defineMod } from 'modloom/games/poker';

export default defineMod((mod) => {
  const mult = mod.settings.slider('mult', { default: 10, min: 1, max: 50 });
  mod.content.jokers.add('joker', {
    name: 'Royalist',
    text: 'Each scored Queen gives +{mult} Mult',
    cost: 4,
    values: () => ({ mult: mult.value }),
    cardScored: ({ card, values }) => (card.rank === 'Q' ? values : undefined),
  });
});
