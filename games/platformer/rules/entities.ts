import { cloneDeep } from 'es-toolkit';
import type { EntityQuery } from './api.js';
import type { EntityKind } from './content.js';
import { centreOf, overlaps, type Point } from './measures.js';
import { move } from './motion.js';
import { idIn } from './names.js';
import type { PlatformerRun } from './run.js';
import type { Data, Entity } from './state.js';
import { cameraOf, spawnOf, type Terrain } from './terrain.js';

const MOST_ENTITIES = 500;

export function newEntity(id: number, kind: EntityKind, feet: Point, data: Data = {}): Entity {
  const { width, height, health } = kind;
  const home = { x: feet.x - width / 2, y: feet.y - height };
  const atRest = { vx: 0, vy: 0, facing: 1, grounded: false, blocked: 0, pace: 0, grace: 0, age: 0 } as const;
  return {
    id,
    kind: kind.id,
    ...home,
    width,
    height,
    ...atRest,
    health,
    home,
    data: cloneDeep({ ...kind.data, ...data }),
  };
}

export function spawn(run: PlatformerRun, kind: EntityKind, feet: Point, data?: Data): Entity | undefined {
  const { state } = run;
  if (state.climb.entities.length >= MOST_ENTITIES) return undefined;
  const entity = newEntity(state.nextId++, kind, feet, data);
  state.climb.entities.push(entity);
  kind.spawned?.(entity);
  run.fire.spawned({ entity });
  return entity;
}

export function despawn({ state: { climb } }: PlatformerRun, { id }: Entity): void {
  climb.entities = climb.entities.filter((entity) => entity.id !== id);
}

/** Lets out the entities that start on blocks, each once. Those of a mod that arrives in mid-climb come out then. */
export function populate(run: PlatformerRun, terrain: Terrain): void {
  const { spawned } = run.state.climb;
  const done = new Set(spawned);
  for (const { key, block, feet } of terrain.spawns) {
    const kind = done.has(key) ? undefined : run.content.entities.get(spawnOf(run, block));
    if (kind && spawn(run, kind, feet)) spawned.push(key);
  }
}

/** The climber, and the entities whose mods are here. */
export function everyone({ state: { climb }, content }: PlatformerRun): Entity[] {
  return [climb.player, ...climb.entities.filter(({ kind }) => content.entities.get(kind))];
}

export function findEntities(run: PlatformerRun, { kind, team, visible, within, near }: EntityQuery = {}): Entity[] {
  const { entities } = run.content;
  const wanted = kind && idIn(entities, kind, run.caller);
  const camera = visible === undefined ? undefined : cameraOf(run);
  return everyone(run).filter(
    (entity) =>
      (!wanted || entity.kind === wanted) &&
      (!team || entities.resolve(entity.kind).team === team) &&
      (!camera || overlaps(entity, camera) === visible) &&
      (!within || overlaps(entity, within)) &&
      (!near || squaredDistance(centreOf(entity), near) <= near.radius * near.radius),
  );
}

function squaredDistance(a: Point, b: Point): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/** Plays a tick for the climber, and for all else on the screen. Other rooms wait. */
export function updateEntities(run: PlatformerRun, terrain: Terrain): void {
  const camera = cameraOf(run);
  const { climb } = run.state;
  const isHere = (entity: Entity): boolean => entity === climb.player || climb.entities.includes(entity);
  for (const entity of everyone(run)) {
    if (entity !== climb.player && !(overlaps(entity, camera) && isHere(entity))) continue;
    const kind = run.content.entities.resolve(entity.kind);
    entity.age++;
    entity.grace = Math.max(0, entity.grace - 1);
    kind.update?.(entity);
    if (isHere(entity)) move(run, terrain, entity, kind);
  }
}
