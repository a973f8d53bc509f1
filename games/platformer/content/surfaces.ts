import { type PlatformerMod, TILE } from 'modloom/games/platformer';
import { fillTile, isTop } from './masonry.js';
import { scatter } from './scatter.js';

const BELT_SPEED = 0.35;
const LEFTWARD_BELT = '#505078';
/** An awning throws back what lands on it faster than this. */
const SOFT_LANDING = 4;

/** The blocks that change how things move, or hurt. */
export function addSurfaces(mod: PlatformerMod): void {
  const { blocks, behaviours } = mod.content;

  const ice = blocks.add('ice', {
    name: 'Ice',
    colours: ['#a0e6ff'],
    solid: true,
    draw(canvas, tile) {
      const { x, y } = tile;
      fillTile(canvas, tile, '#8fd3f0');
      canvas.rect(x, y, TILE, 3, '#f4fdff');
      canvas.line(x + 4, y + 12, x + 9, y + 6, '#d9f5ff', 1.5);
      canvas.polygon(
        [
          [x + 4, y + TILE],
          [x + 11, y + TILE],
          [x + 7, y + 19 + scatter(x, y) * 9],
        ],
        '#b8e7fab0',
      );
    },
  });
  behaviours.add('ice', { block: ice, grip: () => 0.1 });

  const awning = blocks.add('awning', {
    name: 'Awning',
    colours: ['#ff64c8'],
    solid: true,
    draw(canvas, { x, y }) {
      canvas.rect(x, y, 8, TILE, '#ef4f78', 4);
      canvas.rect(x + 8, y, 8, TILE, '#fff3e0', 4);
      canvas.rect(x, y, TILE, 4, '#ff8fa8');
    },
  });
  behaviours.add('awning', { block: awning, jump: (speed) => speed * 1.25 });
  mod.on('landed', ({ entity, speed }) => {
    const under = mod.game.tilesIn({ ...entity, y: entity.y + entity.height, height: 1 });
    if (speed > SOFT_LANDING && under.some(({ block }) => block === awning)) {
      mod.game.launch(entity, { x: 0, y: -speed * 0.55 });
    }
  });

  const belt = blocks.add('belt', {
    name: 'Belt',
    colours: [LEFTWARD_BELT, '#7878a0'],
    solid: true,
    make: ({ colour }) => ({ data: { speed: colour === LEFTWARD_BELT ? -BELT_SPEED : BELT_SPEED } }),
    draw(canvas, tile) {
      const speed = Number(tile.data.speed);
      fillTile(canvas, tile, '#23202b');
      canvas.rect(tile.x, tile.y, TILE, 2, '#e9c46a');
      canvas.with({ x: tile.x + 8, y: tile.y + 9, rotate: (mod.state.ticks * speed) / 5 }, () => {
        canvas.circle(0, 0, 5.5, '#b08a3e');
        canvas.rect(-4.5, -1, 9, 2, '#23202b');
      });
    },
  });
  behaviours.add('belt', {
    block: belt,
    velocityX: (speed, { body, tiles }) => (body.grounded ? speed + Number(tiles[0]?.data.speed) : speed),
  });

  const water = blocks.add('water', {
    name: 'Water',
    colours: ['#2864ff'],
    draw(canvas, tile) {
      const { x, y } = tile;
      canvas.rect(x, y, TILE, TILE, '#3aa7e0b0');
      if (isTop(mod, tile)) canvas.rect(x, y + Math.sin(mod.state.ticks / 15 + x / 20), TILE, 2, '#e2f8ff', 1);
    },
  });
  // Everything goes at the same share of its pace, so a jump keeps its shape and only takes longer.
  const slowed = (value: number): number => value * 0.5;
  behaviours.add('water', { block: water, gravity: slowed, velocityX: slowed, velocityY: slowed });

  blocks.add('draught', {
    name: 'Draught',
    colours: ['#e6e6c8'],
    draw(canvas, { x, y }) {
      const chance = scatter(x, y);
      if (chance > 0.2) return;
      const sway = mod.state.ticks / 40 + chance * 90;
      canvas.circle(x + 8 + Math.sin(sway) * 6, y + 8 + Math.cos(sway * 0.7) * 6, 1.3, 'white');
    },
  });

  blocks.add('spikes', {
    name: 'Spikes',
    colours: ['#ff0000'],
    damage: 1,
    draw(canvas, { x, y }) {
      for (const left of [x, x + 8]) {
        const outline = { fill: '#eef1f6', stroke: '#b3263c', width: 1 };
        canvas.polygon(
          [
            [left + 0.5, y + TILE],
            [left + 4, y + 2],
            [left + 7.5, y + TILE],
          ],
          outline,
        );
      }
    },
  });
}
