import { rulingOn } from './behaviours.js';
import type { Tile } from './content.js';
import { type Box, overlaps, type Point, TILE } from './measures.js';
import type { PlatformerRun } from './run.js';
import type { Entity, Placed } from './state.js';
import { HAIR, type Terrain, tileAt, tilesIn } from './terrain.js';

/** Where a move ends, and the blocks that cut it short. The edge of the map and placed blocks are no tiles. */
export interface Stop {
  at: number;
  tiles: Tile[];
}

/** How many blocks away a buried body looks for room. */
const REACH = 8;

function solidPlaced({ state, content }: PlatformerRun): Placed[] {
  return state.climb.placed.filter(({ kind }) => content.placeables.get(kind)?.solid);
}

/**
 * What stops a body that moves along one axis, if anything does. The whole path is swept, so that no speed carries it
 * through a wall. The map has walls at its sides and a floor, and is open to the sky.
 */
export function sweep(
  run: PlatformerRun,
  terrain: Terrain,
  body: Entity,
  axis: 'x' | 'y',
  distance: number,
): Stop | undefined {
  const [size, forward] = [axis === 'x' ? ('width' as const) : ('height' as const), distance > 0];
  const path: Box = { x: body.x, y: body.y, width: body.width, height: body.height };
  path[axis] += forward ? body[size] : distance;
  path[size] = Math.abs(distance) + 2 * HAIR;
  if (!forward) path[axis] -= 2 * HAIR;

  const restAt = (box: Box): number => (forward ? box[axis] - body[size] : box[axis] + box[size]);
  const gapTo = (at: number): number => (at - body[axis]) * Math.sign(distance);
  const isAhead = (box: Box): boolean => gapTo(restAt(box)) > -HAIR;
  const stops = (tile: Tile): boolean =>
    rulingOn(run, tile, body, axis) ?? (tile.solid === 'top' ? axis === 'y' && forward : tile.solid);

  const tiles = tilesIn(terrain, path).filter((tile) => isAhead(tile) && stops(tile));
  const placed = solidPlaced(run).filter((block) => overlaps(block, path) && isAhead(block));
  const far = (axis === 'x' ? terrain.columns : terrain.rows) * TILE - body[size];
  let at = forward ? far : axis === 'x' ? 0 : -Infinity;
  for (const box of [...tiles, ...placed]) if (gapTo(restAt(box)) < gapTo(at)) at = restAt(box);
  return gapTo(at) <= Math.abs(distance) ? { at, tiles: tiles.filter((tile) => restAt(tile) === at) } : undefined;
}

export function isSolid(run: PlatformerRun, terrain: Terrain, point: Point): boolean {
  const { x, y } = point;
  if (x < 0 || x >= terrain.columns * TILE || y >= terrain.rows * TILE) return true;
  const speck = { x, y, width: HAIR, height: HAIR };
  return Boolean(tileAt(terrain, point)?.solid) || solidPlaced(run).some((block) => overlaps(block, speck));
}

/** The nearest place with room for a body, which is its own unless a change of mods has buried it. */
export function roomFor(run: PlatformerRun, terrain: Terrain, body: Entity): Point | undefined {
  const { width, height } = body;
  const buries = (tile: Tile): boolean =>
    tile.solid === true && rulingOn(run, tile, body, 'x') !== false && rulingOn(run, tile, body, 'y') !== false;
  const fits = ({ x, y }: Point): boolean => {
    const box = { x: x + HAIR, y: y + HAIR, width: width - 2 * HAIR, height: height - 2 * HAIR };
    if (box.x < 0 || box.x + box.width > terrain.columns * TILE || box.y + box.height > terrain.rows * TILE)
      return false;
    return !tilesIn(terrain, box).some(buries) && !solidPlaced(run).some((block) => overlaps(block, box));
  };
  if (fits(body)) return body;
  for (let steps = 1; steps <= 2 * REACH; steps++) {
    for (let down = -steps; down <= steps; down++) {
      const aside = steps - Math.abs(down);
      const places = [-aside, aside].map((right) => ({
        x: body.x + (right * TILE) / 2,
        y: body.y + (down * TILE) / 2,
      }));
      const place = places.find(fits);
      if (place) return place;
    }
  }
  return undefined;
}
