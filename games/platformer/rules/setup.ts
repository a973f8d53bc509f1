import { didYouMean, type Modding, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { beginLevel, campaignOf, newClimb } from './campaign.js';
import { feetOf, type Point, TICKS_A_SECOND, TILE } from './measures.js';
import type { PlatformerRun, PlatformerTypes } from './run.js';
import type { PlatformerState } from './state.js';
import { boxOfRoom, type Terrain, terrainOf, tileAt, tilesIn } from './terrain.js';

export const options = z.strictObject({
  practice: z
    .strictObject({
      level: z.string().optional().describe('The level to start in.'),
      room: z.int().min(0).optional().describe('The room to start in, from 0.'),
      seconds: z.int().min(1).optional().describe('The run is lost after this long.'),
    })
    .optional(),
});

export function setup(
  game: Modding<PlatformerTypes>,
  { practice }: z.infer<typeof options>,
): PlatformerState | Refusal {
  const campaign = campaignOf(game);
  const ids = campaign.map(({ id }) => id);
  const index = practice?.level === undefined ? 0 : ids.indexOf(practice.level);
  const level = campaign[index];
  if (!level && practice?.level) {
    return refuse(`There is no level "${practice.level}".${didYouMean(practice.level, ids)}`, 'unknown-level');
  }
  const climb = newClimb(game, level ?? game.content.levels.resolve(':'));
  if (level && practice?.room !== undefined && practice.room !== climb.room) {
    const feet = footholdIn(terrainOf(game, level), practice.room);
    if (!feet) return refuse(`${level.name} has no room ${practice.room} to stand in.`, 'unknown-room');
    const { player } = climb;
    Object.assign(player, { x: feet.x - player.width / 2, y: feet.y - player.height, peak: feet.y - player.height });
    climb.room = practice.room;
  }
  return {
    climb,
    shelved: [],
    cleared: ids.slice(0, index),
    controllers: [],
    ticks: 0,
    began: null,
    paused: false,
    won: false,
    practice: practice ? { limit: practice.seconds ? practice.seconds * TICKS_A_SECOND : null } : null,
    held: [],
    music: null,
    tally: { jumps: 0, falls: 0, defeats: 0 },
    nextId: 1,
  };
}

export function start(run: PlatformerRun): void {
  run.fire.levelLoading({ level: run.state.climb.level });
  beginLevel(run, false);
}

/** The lowest place in a room with a block below and two clear above. */
export function footholdIn(terrain: Terrain, room: number): Point | undefined {
  const box = boxOfRoom(terrain, room);
  const isClear = (x: number, y: number): boolean => !tileAt(terrain, { x, y })?.solid;
  const ledge = tilesIn(terrain, { ...box, y: box.y + TILE }).findLast(
    ({ x, y, solid }) => solid && isClear(x, y - TILE) && isClear(x, y - 2 * TILE),
  );
  return ledge && room < terrain.rooms ? { x: feetOf(ledge).x, y: ledge.y } : undefined;
}
