import type { Canvas } from 'modloom';
import { type PlatformerMod, TILE, type Tile } from 'modloom/games/platformer';
import { scatter } from './scatter.js';

/** Whether a block is the top of its heap. */
export function isTop(mod: PlatformerMod, { x, y, block }: Tile): boolean {
  return mod.game.tileAt({ x, y: y - 1 })?.block !== block;
}

export function fillTile(canvas: Canvas, { x, y }: Tile, colour: string): void {
  canvas.rect(x, y, TILE, TILE, colour);
}

/** The blocks that are only there to stand on. */
export function addMasonry(mod: PlatformerMod): void {
  mod.content.blocks.add('stone', {
    name: 'Stone',
    colours: ['#000000'],
    solid: true,
    draw(canvas, tile) {
      const { x, y } = tile;
      fillTile(canvas, tile, '#3f4358');
      canvas.rect(x + 1, y + 1, 14.5, 14.5, scatter(x, y) < 0.4 ? '#747b94' : '#838aa1', 2);
      if (isTop(mod, tile)) canvas.rect(x, y, TILE, 3, '#cfd3de');
    },
  });

  mod.content.blocks.add('turf', {
    name: 'Turf',
    colours: ['#3c8c3c'],
    solid: true,
    draw(canvas, tile) {
      const { x, y } = tile;
      const chance = scatter(x, y);
      fillTile(canvas, tile, '#79523a');
      if (!isTop(mod, tile)) {
        if (chance < 0.4) canvas.rect(x + 2 + chance * 20, y + 10 - chance * 18, 5, 3, '#94694a', 1.5);
        return;
      }
      canvas.rect(x, y + 2, TILE, 6, '#4a9443', 3);
      canvas.rect(x, y, TILE, 4, '#7cc654');
      if (chance < 0.65) return;
      canvas.rect(x + 7.5, y - 6, 1, 6, '#3d7f3a');
      canvas.circle(x + 8, y - 7, 1.8, { fill: '#ffd95a', stroke: chance < 0.82 ? '#ffffff' : '#f4728c', width: 1.8 });
    },
  });

  mod.content.blocks.add('brick', {
    name: 'Brick',
    colours: ['#a04030'],
    solid: true,
    draw(canvas, tile) {
      const { x, y } = tile;
      fillTile(canvas, tile, '#5e2a2e');
      canvas.rect(x + 1, y + 1, 14.5, 6.5, scatter(x, y) < 0.5 ? '#b5543f' : '#a4473a');
      canvas.rect(x, y + 9, 7.5, 6.5, '#ad4e3c');
      canvas.rect(x + 9, y + 9, 7.5, 6.5, '#ad4e3c');
      if (isTop(mod, tile)) canvas.rect(x, y, TILE, 3, '#ffd2a1');
    },
  });

  mod.content.blocks.add('timber', {
    name: 'Timber',
    colours: ['#785028'],
    solid: true,
    draw(canvas, tile) {
      const { x, y } = tile;
      fillTile(canvas, tile, '#53341f');
      canvas.rect(x, y, TILE, 13, '#9c6a38');
      canvas.rect(x, y, TILE, 2.5, '#dfae6b');
      canvas.rect(x + 2, y + 5 + scatter(x, y) * 5, 10, 1, '#744a28');
    },
  });

  mod.content.blocks.add('plank', {
    name: 'Plank',
    colours: ['#c89650'],
    solid: 'top',
    draw(canvas, { x, y, block }) {
      const isEnd = [-TILE, TILE].some((aside) => mod.game.tileAt({ x: x + aside, y })?.block !== block);
      if (isEnd) canvas.gradient(x + 7, y - 44, 1.5, 44, '#8a623c00', '#8a623c');
      canvas.rect(x, y + 3, TILE, 3.5, '#5d3b22');
      canvas.rect(x + 0.5, y, TILE - 1, 4.5, '#e8b56d', 1);
    },
  });
}
