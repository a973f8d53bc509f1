import { defineMod } from 'modloom/games/lanes';

export default defineMod((mod) => {
  const { content, game } = mod;
  const pieces = mod.settings.slider('pieces', { default: 2, min: 1, max: 4, label: 'Pieces to a banner' });
  const bridges = game.laneNames.map((label, lane) => ({ label, value: lane }));

  content.bonuses.add('banner', {
    name: 'Rally Banner',
    text: 'Your cards on one bridge have 1 more power.',
    artSymbol: '🚩',
    pieces: pieces.value,
    initialPieces: 1,
    weight: 2,
    duration: 2,
    choices: () => bridges,
    ongoing: ({ seat, choice }) => ({ cards: game.cards(seat, Number(choice)), power: 1 }),
  });

  content.bonuses.add('horn', {
    name: 'Hunting Horn',
    text: 'Call a Cinder Pup to a bridge.',
    artSymbol: '📯',
    pieces: 3,
    minimumPieces: 1,
    weight: 1,
    choices: ({ seat }) => bridges.filter(({ value }) => game.room(seat, value) > 0),
    play: ({ seat, choice }) => game.summon('cinder-pup', seat, Number(choice)),
  });
});
