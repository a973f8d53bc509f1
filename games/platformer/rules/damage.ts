import { despawn } from './entities.js';
import type { Blow, Damage } from './events.js';
import { PHYSICS } from './measures.js';
import { launch, teleport } from './motion.js';
import type { PlatformerRun } from './run.js';
import type { Entity } from './state.js';
import { startOf, terrainNow } from './terrain.js';

/** Sends a blow through the mods and lands it. Gives the health that it took. */
export function hurt(run: PlatformerRun, target: Entity, dealt: Damage, attacker?: Entity): number {
  if (target.grace > 0 || target.health <= 0) return 0;
  const damage = run.fire.damage(dealt, { target, attacker });
  const taken = Math.min(target.health, damage.amount);
  if (!(taken > 0)) return 0;

  target.health -= taken;
  const fatal = target.health <= 0;
  if (damage.push) launch(target, damage.push);
  if (target === run.state.climb.player) target.grace = PHYSICS.graceTicks;
  run.fire.damaged({ target, attacker, damage });
  // A handler may have healed it.
  if (fatal && target.health <= 0) defeat(run, { target, attacker });
  return taken;
}

export function heal({ content }: PlatformerRun, target: Entity, amount: number): void {
  const full = content.entities.resolve(target.kind).health;
  if (amount > 0 && target.health < full) target.health = Math.min(full, target.health + amount);
}

function defeat(run: PlatformerRun, blow: Blow): void {
  const { climb, tally } = run.state;
  const { target } = blow;
  const kind = run.content.entities.resolve(target.kind);
  if (target !== climb.player) despawn(run, target);
  kind.defeated?.(target);
  run.fire.defeated(blow);
  if (target !== climb.player) return;
  tally.defeats++;
  target.health = kind.health;
  teleport(run, target, climb.checkpoint ?? startOf(terrainNow(run)));
}
