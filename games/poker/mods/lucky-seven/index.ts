import { defineMod } from 'modloom/games/poker';

export default defineMod((mod) => {
  const bonus = mod.settings.slider('bonus', { default: 7, min: 1, max: 20 });
  mod.content.jokers.add('seven', {
    name: 'Lucky Seven',
    text: 'Each scored 7 gives +{mult} Mult',
    values: () => ({ mult: bonus.value }),
    rarity: 'common',
    cost: 4,
    cardScored: ({ card, values }) => (card.rank === '7' ? { mult: values.mult } : undefined),
  });
  mod.log.info('ready');
});
