import type { Canvas } from 'modloom';
import { type PlatformerMod, TILE } from 'modloom/games/platformer';

const GOLD = '#ffd257';

/** Where a climb starts, rests and ends. */
export function addLandmarks(mod: PlatformerMod): void {
  mod.content.blocks.add('start', { name: 'Start', colours: ['#00ff00'], role: 'start' });

  mod.content.blocks.add('lantern', {
    name: 'Lantern',
    colours: ['#ffa000'],
    role: 'checkpoint',
    draw(canvas, { x, y }) {
      const { checkpoint } = mod.state.climb;
      const lit = checkpoint !== null && Math.abs(checkpoint.x - x) + Math.abs(checkpoint.y - y) <= 2 * TILE;
      if (lit) for (const radius of [12, 20]) canvas.circle(x + 8, y - 11, radius, '#ffd25728');
      canvas.rect(x + 7, y - 6, 2, 22, '#2b2438');
      canvas.rect(x + 4, y - 16, 8, 10, { fill: lit ? GOLD : '#8d93a8', stroke: '#2b2438', width: 1.5 }, 2);
      canvas.polygon(
        [
          [x + 1, y - 15],
          [x + 8, y - 21],
          [x + 15, y - 15],
        ],
        '#2b2438',
      );
    },
  });

  mod.content.blocks.add('weathercock', {
    name: 'Weathercock',
    colours: ['#ffff00'],
    role: 'goal',
    draw(canvas, { x, y }) {
      for (const radius of [22, 32]) canvas.circle(x + 8, y - 18, radius, '#ffd2571c');
      canvas.rect(x + 7, y - 12, 2, 28, GOLD);
      canvas.rect(x - 2, y - 1, 20, 1.5, GOLD);
      canvas.circle(x + 8, y + 7, 3, GOLD);
      canvas.with({ x: x + 8, y: y - 12, scaleX: 0.8 + Math.sin(mod.state.ticks / 40) * 0.2 }, () => cockerel(canvas));
    },
  });
}

function cockerel(canvas: Canvas): void {
  canvas.polygon(
    [
      [-4, -3],
      [-16, -8],
      [-11, -11],
      [-17, -17],
      [-10, -16],
      [-11, -23],
      [-3, -12],
    ],
    '#f0a93b',
  );
  canvas.rect(-8, -13, 18, 13, GOLD, 6.5);
  canvas.circle(7, -24, 3, '#ef4f5a');
  canvas.rect(4, -23, 7, 16, GOLD, 3.5);
  canvas.polygon(
    [
      [10.5, -21],
      [15, -19],
      [10.5, -17],
    ],
    '#f0a93b',
  );
  canvas.circle(8, -20, 0.9, '#2b2438');
}
