import { defineMod } from 'modloom/games/kite';

export default defineMod((mod) => {
  mod.on('drawn', (canvas) => canvas.line(20, 120, 80, 117 - mod.state.kite.height, 'white', 0.5));
});
