import { defineMod, TILE } from 'modloom/games/platformer';

export default defineMod((mod) => {
  const weight = mod.settings.slider('weight', {
    label: 'Weight in a field',
    default: 0.5,
    min: 0.2,
    max: 1,
    step: 0.05,
  });

  // Two factories on one colour are a conflict, so the game's draught gives way before its colour is claimed.
  mod.content.blocks.remove('draught');
  const field = mod.content.blocks.add('field', {
    name: 'Low-gravity field',
    colours: ['#9664ff', '#e6e6c8'],
    draw(canvas, { x, y, column, row }) {
      const risen = (mod.state.ticks / 4 + column * 7) % TILE;
      canvas.rect(x, y, TILE, TILE, '#9664ff50');
      if ((column + row) % 2 === 0) canvas.rect(x + 7, y + TILE - risen - 2, 1.5, 4, '#f3edff', 1);
    },
  });

  mod.content.behaviours.add('float', { block: field, priority: 10, gravity: (pull) => pull * weight.value });
});
