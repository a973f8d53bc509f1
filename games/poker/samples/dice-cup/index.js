export default (mod) => {
  mod.content.jokers.add('cup', {
    name: 'Dice Cup',
    text: 'Each scored card rolls a die for Mult',
    rarity: 'common',
    cost: 5,
    cardScored: () => ({ mult: 1 + Math.floor(Math.random() * 6) }),
  });

  mod.useOptional('live-values')?.define('cup', {
    rows: ({ rows, cards }) => {
      const dice = mod.game.playOf(cards)?.scoring.length ?? 0;
      return dice > 1 ? [...rows, [{ text: `${dice} dice`, tone: 'odds' }]] : rows;
    },
    reminder: 'One die a card',
    style: { border: '#e0a030' },
  });
};
