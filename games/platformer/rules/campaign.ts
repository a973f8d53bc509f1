import { cloneDeep } from 'es-toolkit';
import type { Modding } from 'modloom';
import { roomFor } from './collisions.js';
import type { EntityKind, Level } from './content.js';
import { startAutomaticControllers, stopRoomControllers } from './controllers.js';
import { newEntity, populate } from './entities.js';
import { feetOf } from './measures.js';
import { teleport } from './motion.js';
import type { PlatformerRun, PlatformerTypes } from './run.js';
import type { Climb } from './state.js';
import { roomOf, startOf, type Terrain, terrainNow, terrainOf } from './terrain.js';

const PLAYER_ID = 0;

/** The levels that are played, in order. A conversion that brings any takes the place of the game's own. */
export function campaignOf(game: Modding<PlatformerTypes>): Level[] {
  const playable = game.content.levels.all().filter((level) => terrainOf(game, level).pixels);
  const modded = playable.filter(({ id }) => id.includes(':'));
  const conversion = modded.length > 0 ? game.conversion() : undefined;
  return conversion && modded.some(({ id }) => id.startsWith(`${conversion}:`)) ? modded : playable;
}

function climberKind({ content: { entities } }: Modding<PlatformerTypes>): EntityKind {
  return entities.all().findLast(({ team }) => team === 'player') ?? entities.resolve(':');
}

export function newClimb(game: Modding<PlatformerTypes>, level: Level): Climb {
  const terrain = terrainOf(game, level);
  const body = newEntity(PLAYER_ID, climberKind(game), startOf(terrain));
  const player = { ...body, grounded: true, charge: 0, lean: 0, spent: false, dazed: 0, peak: body.y };
  const room = roomOf(terrain, player);
  return { level: level.id, room, player, entities: [], placed: [], spawned: [], checkpoint: null, best: 0 };
}

/** The first level of the campaign that has not been climbed, or else its last. */
export function levelDue(run: PlatformerRun): Level | undefined {
  const campaign = campaignOf(run);
  return campaign.find(({ id }) => !run.state.cleared.includes(id)) ?? campaign.at(-1);
}

/** Brings the run into line with the loaded mods and the climber's place. Gives nothing when there is no level. */
export function catchUp(run: PlatformerRun): Terrain | undefined {
  const { state } = run;
  const level = levelDue(run);
  if (!level) return undefined;
  state.won = state.cleared.includes(level.id);
  if (level.id !== state.climb.level) changeLevel(run, level);

  const terrain = terrainOf(run, level);
  fitClimber(run, terrain);
  populate(run, terrain);
  followClimber(run, terrain);
  startAutomaticControllers(run);
  return terrain;
}

/** Tells mods of the level that the state holds, and fills it. */
export function beginLevel(run: PlatformerRun, resumed: boolean): void {
  const { level, room } = run.state.climb;
  populate(run, terrainNow(run));
  run.fire.levelStarted({ level, resumed });
  beginRoom(run, room);
}

export function finishLevel(run: PlatformerRun): void {
  const { cleared, climb } = run.state;
  if (cleared.includes(climb.level)) return;
  cleared.push(climb.level);
  run.fire.levelEnded({ level: climb.level, reason: 'cleared' });
}

function changeLevel(run: PlatformerRun, level: Level): void {
  const { state } = run;
  const { climb } = state;
  endRoom(run);
  if (!state.cleared.includes(climb.level)) run.fire.levelEnded({ level: climb.level, reason: 'left' });
  run.fire.levelLoading({ level: level.id });
  const shelved = state.shelved.find((other) => other.level === level.id);
  state.shelved = [...state.shelved.filter((other) => other !== shelved), climb];
  state.climb = shelved ?? newClimb(run, level);
  state.climb.player.charge = 0;
  beginLevel(run, shelved !== undefined);
}

/** Ends the room and starts another when the climber has crossed into it. */
export function followClimber(run: PlatformerRun, terrain: Terrain): void {
  const { climb } = run.state;
  const room = roomOf(terrain, climb.player);
  if (room === climb.room) return;
  endRoom(run);
  beginRoom(run, room);
}

function beginRoom(run: PlatformerRun, room: number): void {
  const { climb } = run.state;
  climb.room = room;
  startAutomaticControllers(run);
  run.fire.roomStarted({ level: climb.level, room });
}

function endRoom(run: PlatformerRun): void {
  const { level, room } = run.state.climb;
  run.fire.roomEnded({ level, room });
  stopRoomControllers(run);
}

/** A mod may have brought another climber, or put a block where this one stands. */
function fitClimber(run: PlatformerRun, terrain: Terrain): void {
  const { player } = run.state.climb;
  const { id: kind, width, height, health, data, moves } = climberKind(run);
  if (kind !== player.kind) {
    const feet = feetOf(player);
    const body = { x: feet.x - width / 2, y: feet.y - height, width, height };
    const remembered = { ...cloneDeep(data), ...player.data };
    Object.assign(player, body, { kind, health: Math.min(player.health, health), data: remembered });
  }
  const place = moves === 'freely' ? player : roomFor(run, terrain, player);
  if (place === player) return;
  teleport(run, player, place ? feetOf({ ...place, width: player.width, height: player.height }) : startOf(terrain));
}
