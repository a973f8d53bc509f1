import type { Modding, Pixels } from 'modloom';
import type { Block, Level, Tile } from './content.js';
import { channelsOf, claimsOn } from './factories.js';
import { type Box, centreOf, feetOf, type Point, SCREEN, TILE } from './measures.js';
import { idIn } from './names.js';
import type { PlatformerRun, PlatformerTypes } from './run.js';
import type { Data } from './state.js';

/** A level's map as today's block factories read it. It is derived, and never saved. */
export interface Terrain {
  /** Absent when the level's map cannot be read. */
  pixels: Pixels | undefined;
  blocks: readonly Block[];
  columns: number;
  rows: number;
  /** How many rooms there are side by side, and in all. */
  across: number;
  rooms: number;
  /** Row by row. */
  tiles: (Tile | undefined)[];
  start: Point | undefined;
  /** The highest block that ends the level. */
  goal: Box | undefined;
  spawns: { key: string; block: Block; feet: Point }[];
  /** Each colour of the map, with where it first occurs, how often it does, and what it becomes. */
  colours: Map<string, { column: number; row: number; count: number; block: Block | undefined }>;
}

/** Lengths closer than this are the same, so that rounding never puts a body inside the block that it rests on. */
export const HAIR = 1e-6;
const NO_DATA: Data = Object.freeze({});

const built = new WeakMap<Level, Terrain>();
let held: Terrain | undefined;

export function terrainOf(game: Modding<PlatformerTypes>, level: Level): Terrain {
  const map = game.asset(level.map, game.content.levels.ownerOf(level.id, 'map'));
  const pixels = map === undefined ? undefined : game.pixels(map);
  const known = built.get(level);
  if (known && known.pixels === pixels && known.blocks === game.content.blocks.all()) return known;
  const terrain = build(game, pixels);
  built.set(level, terrain);
  return terrain;
}

/** That of the level being climbed. */
export function terrainNow(run: PlatformerRun): Terrain {
  return held ?? terrainOf(run, run.content.levels.resolve(run.state.climb.level));
}

/** For drawing, which changes nothing, and in which each tile may ask for its neighbours. */
export function holdingTerrain(run: PlatformerRun, draw: (terrain: Terrain) => void): void {
  held = terrainNow(run);
  try {
    draw(held);
  } finally {
    held = undefined;
  }
}

function build(game: Modding<PlatformerTypes>, pixels: Pixels | undefined): Terrain {
  const { width: columns, height: rows } = pixels ?? { width: SCREEN.width / TILE, height: SCREEN.height / TILE };
  const across = Math.ceil((columns * TILE) / SCREEN.width);
  const rooms = across * Math.ceil((rows * TILE) / SCREEN.height);
  const found = { tiles: [], start: undefined, goal: undefined, spawns: [], colours: new Map() };
  const terrain: Terrain = { pixels, blocks: game.content.blocks.all(), columns, rows, across, rooms, ...found };
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const colour = pixels?.at(column, row);
      terrain.tiles.push(colour === undefined ? undefined : lay(game, terrain, colour, column, row));
    }
  }
  return terrain;
}

function lay(
  game: Modding<PlatformerTypes>,
  terrain: Terrain,
  colour: string,
  column: number,
  row: number,
): Tile | undefined {
  const use = terrain.colours.get(colour) ?? { column, row, count: 0, block: claimsOn(game, colour).at(-1)?.block };
  terrain.colours.set(colour, use);
  use.count++;
  const { block } = use;
  if (!block) return undefined;
  const made = block.make?.({ ...channelsOf(colour), column, row });
  const box = { x: column * TILE, y: row * TILE, width: TILE, height: TILE };
  if (block.role === 'start') terrain.start = feetOf(box);
  if (block.role === 'goal') terrain.goal ??= box;
  if (block.spawns) terrain.spawns.push({ key: `${column},${row}`, block, feet: feetOf(box) });
  const data = made?.data ? Object.freeze({ ...made.data }) : NO_DATA;
  return Object.freeze({ ...box, block: block.id, colour, column, row, solid: made?.solid ?? block.solid, data });
}

/** The id of the entity that starts on a block. */
export function spawnOf({ content }: Modding<PlatformerTypes>, { id, spawns = '' }: Block): string {
  return idIn(content.entities, spawns, content.blocks.ownerOf(id, 'spawns'));
}

export function tileAt({ tiles, columns }: Terrain, { x, y }: Point): Tile | undefined {
  const column = Math.floor(x / TILE);
  return column >= 0 && column < columns ? tiles[Math.floor(y / TILE) * columns + column] : undefined;
}

export function tilesIn({ tiles, columns, rows }: Terrain, { x, y, width, height }: Box): Tile[] {
  const found: Tile[] = [];
  const left = Math.max(0, Math.floor((x + HAIR) / TILE));
  const right = Math.min(columns, (x + width - HAIR) / TILE);
  const bottom = Math.min(rows, (y + height - HAIR) / TILE);
  for (let row = Math.max(0, Math.floor((y + HAIR) / TILE)); row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const tile = tiles[row * columns + column];
      if (tile) found.push(tile);
    }
  }
  return found;
}

/** Where the climber's feet start. A map with no start has them in the middle of its foot. */
export function startOf({ start, columns, rows }: Terrain): Point {
  return start ?? { x: (columns * TILE) / 2, y: rows * TILE };
}

export function roomOf({ across, rooms, rows }: Terrain, box: Box): number {
  const { x, y } = centreOf(box);
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(index)));
  return within((rows * TILE - y) / SCREEN.height, rooms / across) * across + within(x / SCREEN.width, across);
}

/** The part of the world that a room shows. */
export function boxOfRoom({ across, rows }: Terrain, room: number): Box {
  const { width, height } = SCREEN;
  return { x: (room % across) * width, y: rows * TILE - (Math.floor(room / across) + 1) * height, width, height };
}

export function cameraOf(run: PlatformerRun): Box {
  return boxOfRoom(terrainNow(run), run.state.climb.room);
}

/** How far a box's underside is above the foot of the level, in whole blocks. */
export function heightOf({ rows }: Terrain, { y, height }: Box): number {
  return Math.max(0, Math.floor(rows - (y + height) / TILE + HAIR));
}
