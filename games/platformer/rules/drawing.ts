import type { Canvas } from 'modloom';
import type { Tile } from './content.js';
import { runningControllers } from './controllers.js';
import { everyone } from './entities.js';
import { type Box, overlaps, SCREEN, TILE } from './measures.js';
import { workingBlocks } from './placing.js';
import type { PlatformerRun } from './run.js';
import { cameraOf, holdingTerrain, tilesIn } from './terrain.js';

/** Draws a frame from back to front: the sky, the world and the GUI. */
export function draw(run: PlatformerRun, canvas: Canvas): void {
  const { fire, content } = run;
  const { level: id, room } = run.state.climb;
  const level = content.levels.resolve(id);
  const camera = cameraOf(run);
  const controllers = runningControllers(run);
  canvas.rect(0, 0, SCREEN.width, SCREEN.height, level.rooms[room]?.sky ?? level.sky);
  level.backdrop?.(canvas, room);

  canvas.with({ x: 0 - camera.x, y: 0 - camera.y }, () => {
    if (fire.beforeDraw(canvas)) return;
    holdingTerrain(run, (terrain) => drawBlocks(run, canvas, tilesIn(terrain, camera)));
    drawPlaced(run, canvas, camera);
    fire.draw(canvas);
    drawEntities(run, canvas, camera);
    for (const [controller, kind] of controllers) kind.draw?.(canvas, controller);
    fire.afterDraw(canvas);
  });

  if (fire.beforeDrawGui(canvas)) return;
  fire.drawGui(canvas);
  for (const [controller, kind] of controllers) kind.drawGui?.(canvas, controller);
  fire.afterDrawGui(canvas);
}

function drawBlocks(run: PlatformerRun, canvas: Canvas, tiles: Tile[]): void {
  for (const tile of tiles) {
    const { draw, fill, role, spawns } = run.content.blocks.resolve(tile.block);
    const isMarker = role === 'start' || spawns !== undefined;
    if (draw) draw(canvas, tile);
    else if (fill || !isMarker)
      canvas.rect(tile.x, tile.y, TILE, tile.solid === 'top' ? TILE / 4 : TILE, fill ?? tile.colour);
  }
}

function drawPlaced(run: PlatformerRun, canvas: Canvas, camera: Box): void {
  for (const { kind, context } of workingBlocks(run)) {
    const { x, y, width, height } = context.self;
    const { icon } = context.resources;
    if (!overlaps(context.self, camera)) continue;
    if (kind.draw) kind.draw(canvas, context);
    else if (icon) canvas.image(icon, x, y, { width, height });
    else canvas.rect(x, y, width, height, kind.fill, 2);
  }
}

function drawEntities(run: PlatformerRun, canvas: Canvas, camera: Box): void {
  // The climber comes first in the list, and belongs in front.
  for (const entity of everyone(run).reverse()) {
    if (!overlaps(entity, camera)) continue;
    const { draw, fill } = run.content.entities.resolve(entity.kind);
    if (draw) draw(canvas, entity);
    else canvas.rect(entity.x, entity.y, entity.width, entity.height, fill, 3);
  }
}
