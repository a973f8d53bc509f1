import { influenced, influencesOn, tilesTouching } from './behaviours.js';
import { PHYSICS } from './measures.js';
import { launch } from './motion.js';
import type { PlatformerRun } from './run.js';
import type { Terrain } from './terrain.js';
import { type Direction, KEYS } from './view.js';

/** Walks, charges and jumps by the keys that are down. In the air they do nothing. */
export function steer(run: PlatformerRun, terrain: Terrain, keys: readonly string[]): void {
  const { player } = run.state.climb;
  const isDown = (codes: readonly string[]): boolean => keys.some((code) => codes.includes(code));
  const direction = (Number(isDown(KEYS.right)) - Number(isDown(KEYS.left))) as Direction;
  const holdsJump = isDown(KEYS.jump);
  const charging = holdsJump && !player.spent;
  const changed = (quantity: 'walk' | 'jump', usual: number): number =>
    influenced(run, influencesOn(run, player, tilesTouching(terrain, player)), quantity, usual);

  player.pace = 0;
  if (!holdsJump) player.spent = false;
  if (player.dazed > 0 || !player.grounded) {
    player.dazed = Math.max(0, player.dazed - 1);
    player.charge = 0;
    return;
  }
  if (direction) player.facing = direction;
  if (!charging && player.charge === 0) {
    if (direction) player.pace = direction * changed('walk', PHYSICS.walkSpeed) + 0;
    return;
  }

  const fading = player.charge === 0 ? 0 : player.lean - Math.sign(player.lean);
  player.lean = direction ? direction * (PHYSICS.leanTicks + 1) : fading;
  if (charging && ++player.charge < PHYSICS.fullCharge) return;

  const { weakestJump, strongestJump, fullCharge, leapSpeed } = PHYSICS;
  const charge = (player.charge - 1) / (fullCharge - 1);
  const side = Math.sign(player.lean) as Direction;
  const speed = changed('jump', weakestJump + (strongestJump - weakestJump) * charge);
  launch(player, { x: side * leapSpeed, y: -speed });
  Object.assign(player, { charge: 0, lean: 0, spent: holdsJump });
  run.state.tally.jumps++;
  run.fire.jumped({ charge, direction: side });
}
