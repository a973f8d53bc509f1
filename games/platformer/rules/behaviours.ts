import type { Behaviour, Block, Contact, Tile } from './content.js';
import { idIn } from './names.js';
import type { PlatformerRun } from './run.js';
import type { Entity } from './state.js';
import { type Terrain, tilesIn } from './terrain.js';

/** A behaviour, with the id of its block. */
interface Ranked {
  behaviour: Behaviour;
  block: string | undefined;
}

/** A behaviour that applies to a body now. */
export interface Influence {
  behaviour: Behaviour;
  contact: Contact;
}

type Quantity = 'gravity' | 'velocityX' | 'velocityY' | 'grip' | 'walk' | 'jump' | 'bounce';

const rankings = new WeakMap<readonly Behaviour[], { blocks: readonly Block[]; ranked: Ranked[] }>();

function rankedIn({ content }: PlatformerRun): Ranked[] {
  const [all, blocks] = [content.behaviours.all(), content.blocks.all()];
  const known = rankings.get(all);
  if (known?.blocks === blocks) return known.ranked;
  const ranked = all
    .toSorted((a, b) => b.priority - a.priority)
    .map((behaviour) => {
      const mod = content.behaviours.ownerOf(behaviour.id, 'block');
      return { behaviour, block: behaviour.block && idIn(content.blocks, behaviour.block, mod) };
    });
  rankings.set(all, { blocks, ranked });
  return ranked;
}

/** The blocks that a body is in or stands on. */
export function tilesTouching(terrain: Terrain, { x, y, width, height, grounded }: Entity): Tile[] {
  const within = tilesIn(terrain, { x, y, width, height });
  if (!grounded) return within;
  const underfoot = tilesIn(terrain, { x, y: y + height, width, height: 1 });
  return within.concat(underfoot.filter((tile) => tile.solid && !within.includes(tile)));
}

/** The behaviours that apply to a body among these blocks, in the order in which they run. */
export function influencesOn(run: PlatformerRun, body: Entity, touching: readonly Tile[]): Influence[] {
  const isPlayer = body.id === run.state.climb.player.id;
  const influences: Influence[] = [];
  for (const { behaviour, block } of rankedIn(run)) {
    const tiles = block ? touching.filter((tile) => tile.block === block) : touching;
    if (!block || tiles.length > 0) influences.push({ behaviour, contact: { body, isPlayer, tiles } });
  }
  return influences;
}

/** Passes a quantity through the behaviours. */
export function influenced(run: PlatformerRun, influences: Influence[], quantity: Quantity, usual: number): number {
  let value = usual;
  for (const { behaviour, contact } of influences) {
    value = behaviour[quantity]?.(value, contact) ?? value;
    if (Number.isFinite(value)) continue;
    run.onBehalfOf(run.content.behaviours.ownerOf(behaviour.id, quantity), () => {
      throw new TypeError(`The ${quantity} of "${behaviour.id}" must be a number, but is ${String(value)}.`);
    });
  }
  return value;
}

/** What the behaviours say of whether a block stops a body, if they say anything. */
export function rulingOn(run: PlatformerRun, tile: Tile, body: Entity, axis: 'x' | 'y'): boolean | undefined {
  for (const { behaviour, block } of rankedIn(run)) {
    const answer = !block || block === tile.block ? behaviour.collides?.(tile, body, axis) : undefined;
    if (typeof answer === 'boolean') return answer;
  }
  return undefined;
}
