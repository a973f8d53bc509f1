import type { Canvas, Tune } from 'modloom';
import { defineMod, SCREEN, TILE } from 'modloom/games/platformer';

const music: Tune = {
  stepsPerMinute: 200,
  voices: [
    {
      wave: 'triangle',
      volume: 0.45,
      notes: 'D4 - A4 Bb4 A4 - F#4 G4 | A4 - - Eb4 D4 - . . | G4 Bb4 D5 - C5 Eb5 D5 . | Bb4 A4 F#4 Eb4 D4 - - .',
    },
    { wave: 'sine', volume: 0.6, notes: 'D2 - . D3 . . A2 .' },
  ],
};

// As a conversion, its levels take the place of the game's. Its maps still use the game's planks, water and beetles.
export default defineMod((mod) => {
  const { blocks, behaviours, levels } = mod.content;

  blocks.add('sandstone', {
    name: 'Sandstone',
    colours: ['#e0b070'],
    solid: true,
    draw(canvas, { x, y, column, row }) {
      canvas.rect(x, y, TILE, TILE, '#7d4428');
      canvas.rect(x + 1, y + 1, TILE - 1.5, TILE - 1.5, (column + row) % 3 ? '#b9713f' : '#c98249', 1.5);
      if (!mod.game.isSolid({ x, y: y - 1 })) canvas.rect(x, y, TILE, 3, '#ffe3a8');
    },
  });

  const quicksand = blocks.add('quicksand', {
    name: 'Quicksand',
    colours: ['#b08040'],
    draw(canvas, { x, y, column }) {
      canvas.rect(x, y + 1, TILE, TILE, '#e8bd62');
      canvas.circle(x + 8, y + 7, 2.5 + Math.sin(mod.state.ticks / 20 + column * 2) * 2, '#c79440');
    },
  });
  behaviours.add('quicksand', {
    block: quicksand,
    walk: (speed) => speed * 0.4,
    jump: (speed) => speed * 0.8,
    velocityY: (speed) => Math.min(speed, 0.5),
  });

  levels.add('oasis', { name: 'The Oasis', map: 'oasis', music, backdrop: desert('#58b7d8', '#ffe9b8') });
  levels.add('obelisk', { name: 'The Obelisk', map: 'obelisk', music, backdrop: desert('#7a4f9c', '#ffbd80') });
});

function desert(zenith: string, horizon: string): (canvas: Canvas, room: number) => void {
  return (canvas, room) => {
    const sunk = room * 70;
    canvas.gradient(0, 0, SCREEN.width, SCREEN.height, zenith, horizon);
    canvas.circle(400, 90 + sunk, 30, '#fff6d6');
    canvas.polygon(
      [
        [30, 320 + sunk],
        [150, 180 + sunk],
        [270, 320 + sunk],
      ],
      '#e6b98a',
    );
    canvas.polygon(
      [
        [180, 320 + sunk],
        [150, 180 + sunk],
        [270, 320 + sunk],
      ],
      '#d6a27c',
    );
    canvas.circle(410, 760 + sunk, 480, '#f3cf94');
    canvas.circle(60, 800 + sunk, 500, '#edc184');
  };
}
