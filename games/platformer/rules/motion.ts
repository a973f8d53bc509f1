import { clamp } from 'es-toolkit';
import { type Influence, influenced, influencesOn, tilesTouching } from './behaviours.js';
import { sweep } from './collisions.js';
import type { EntityKind } from './content.js';
import { PHYSICS, type Point } from './measures.js';
import type { PlatformerRun } from './run.js';
import type { Entity } from './state.js';
import { HAIR, type Terrain } from './terrain.js';

/** A slide that is this slow has ended. */
const CREEP = 0.05;

/**
 * Moves a body by one tick: sideways, then up or down. Only the four basic operations are used, since they alone give
 * the same bits in every JavaScript engine.
 */
export function move(run: PlatformerRun, terrain: Terrain, body: Entity, { moves }: EntityKind): void {
  if (moves === 'freely') {
    body.x += limited(body.vx);
    body.y += limited(body.vy);
    return;
  }
  const influences = influencesOn(run, body, tilesTouching(terrain, body));
  if (influences.some(({ behaviour, contact }) => behaviour.update?.(contact) === false)) return;
  if (moves === 'falls') accelerate(run, body, influences);
  moveSideways(run, terrain, body, limited(influenced(run, influences, 'velocityX', body.vx)));
  moveUpOrDown(run, terrain, body, limited(influenced(run, influences, 'velocityY', body.vy)));
}

export function launch(body: Entity, { x, y }: Point): void {
  body.vx = limited(x);
  body.vy = limited(y);
  if (y < 0) body.grounded = false;
}

export function teleport(run: PlatformerRun, body: Entity, feet: Point): void {
  Object.assign(body, { x: feet.x - body.width / 2, y: feet.y - body.height, vx: 0, vy: 0, grounded: false });
  const { player } = run.state.climb;
  if (body === player) Object.assign(player, { peak: body.y, charge: 0, dazed: 0 });
}

function limited(speed: number): number {
  // Adding 0 turns -0, which a save cannot hold, into 0.
  return clamp(speed, -PHYSICS.speedLimit, PHYSICS.speedLimit) + 0;
}

function accelerate(run: PlatformerRun, body: Entity, influences: Influence[]): void {
  if (body.grounded && body.vy >= 0) {
    const lag = (body.vx - body.pace) * (1 - clamp(influenced(run, influences, 'grip', 1), 0, 1));
    body.vx = limited(body.pace + (body.pace === 0 && Math.abs(lag) < CREEP ? 0 : lag));
  }
  const gravity = influenced(run, influences, 'gravity', PHYSICS.gravity);
  body.vy = limited(Math.min(body.vy + gravity, Math.max(body.vy, PHYSICS.fastestFall)));
}

function moveSideways(run: PlatformerRun, terrain: Terrain, body: Entity, distance: number): void {
  const stop = distance === 0 ? undefined : sweep(run, terrain, body, 'x', distance);
  body.x = stop ? stop.at : body.x + distance;
  body.blocked = stop ? (distance > 0 ? 1 : -1) : 0;
  // A wind can press a body to a wall that its own speed is taking it away from.
  if (!stop || body.vx * distance <= 0) return;
  if (body.grounded) {
    body.vx = 0;
    return;
  }
  body.vx = limited(-body.vx * influenced(run, influencesOn(run, body, stop.tiles), 'bounce', PHYSICS.bounce));
  run.fire.bumped({ entity: body, side: distance > 0 ? 'right' : 'left' });
}

function moveUpOrDown(run: PlatformerRun, terrain: Terrain, body: Entity, distance: number): void {
  const { player } = run.state.climb;
  const [speed, stood] = [body.vy, body.grounded];
  const stop = sweep(run, terrain, body, 'y', distance || HAIR);
  body.y = stop ? stop.at : body.y + distance;
  body.grounded = stop !== undefined && distance >= 0;
  if (stop) body.vy = 0;
  if (body === player) player.peak = stood ? body.y : Math.min(player.peak, body.y);

  if (stop && distance < 0 && speed < 0) run.fire.bumped({ entity: body, side: 'top' });
  if (!body.grounded || stood) return;
  const long = body === player && body.y - player.peak >= PHYSICS.longFall && speed >= PHYSICS.fastestFall;
  if (body === player) player.peak = body.y;
  if (long) {
    player.dazed = PHYSICS.dazeTicks;
    run.state.tally.falls++;
  }
  run.fire.landed({ entity: body, speed, long });
}
