import { tilesTouching } from './behaviours.js';
import { finishLevel } from './campaign.js';
import { hurt } from './damage.js';
import { type Box, centreOf, feetOf, overlaps, PHYSICS, type Point, TILE } from './measures.js';
import { launch } from './motion.js';
import type { PlatformerRun } from './run.js';
import type { Entity } from './state.js';
import { heightOf, type Terrain } from './terrain.js';

const KNOCKBACK = { x: 2, y: -3.5 };

/** Settles what the climber has run into in this tick. `feetWere` is the `y` of its feet before it moved. */
export function meetEntities(run: PlatformerRun, feetWere: number): void {
  const { climb } = run.state;
  const { player } = climb;
  for (const entity of climb.entities.filter((other) => overlaps(other, player))) {
    const kind = run.content.entities.get(entity.kind);
    if (!kind || !overlaps(entity, player) || !climb.entities.includes(entity)) continue;
    kind.touched?.(entity, player);
    const fromAbove = feetOf(player).y > feetWere && feetWere <= centreOf(entity).y;
    if (kind.stompable && fromAbove) {
      launch(player, { x: player.vx, y: -PHYSICS.stompSpeed });
      player.y = Math.min(player.y, Math.max(feetWere, entity.y) - player.height);
      player.peak = player.y;
      hurt(run, entity, { amount: 1, kind: 'stomp', push: null }, player);
    } else if (kind.damage > 0) {
      hurt(run, player, { amount: kind.damage, kind: 'touch', push: awayFrom(entity, player) }, entity);
    }
  }
}

export function meetBlocks(run: PlatformerRun, terrain: Terrain): void {
  const { climb } = run.state;
  const { player } = climb;
  if (player.grounded) climb.best = Math.max(climb.best, heightOf(terrain, player));
  for (const tile of tilesTouching(terrain, player)) {
    const { role, damage } = run.content.blocks.resolve(tile.block);
    if (role === 'goal') finishLevel(run);
    if (role === 'checkpoint') reach(run, feetOf(tile), tile.solid ? TILE : 0);
    if (damage > 0) hurt(run, player, { amount: damage, kind: 'block', push: awayFrom(tile, player) });
  }
}

function reach(run: PlatformerRun, { x, y }: Point, lift: number): void {
  const { climb } = run.state;
  const { checkpoint } = climb;
  // One that is drawn with several blocks is still one checkpoint.
  if (checkpoint && Math.abs(checkpoint.x - x) <= 2 * TILE && Math.abs(checkpoint.y - y) <= 2 * TILE) return;
  climb.checkpoint = { x, y: y - lift };
  run.fire.checkpointReached({ x, y: y - lift });
}

function awayFrom(source: Box, target: Entity): Point {
  return { x: centreOf(target).x < centreOf(source).x ? -KNOCKBACK.x : KNOCKBACK.x, y: KNOCKBACK.y };
}
