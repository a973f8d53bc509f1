// Where the player and the characters are.
import { clamp } from 'es-toolkit';
import type { Standing } from './api.js';
import { atlasOf, idOf } from './atlas.js';
import type { AdventureRun } from './run.js';
import type { EntityState } from './state.js';

/** The first room of the content, unless a mod says otherwise. */
export function startingRoom(run: AdventureRun): string {
  const first = run.content.rooms.all()[0]?.id ?? '';
  return idOf(run, 'rooms', run.fire.startingRoom(first)) ?? first;
}

export function here(run: AdventureRun): string {
  return idOf(run, 'rooms', run.state.currentRoom) ?? startingRoom(run);
}

export function standingOf(run: AdventureRun, id: string): Standing {
  const entity = run.content.entities.resolve(id);
  const { wounds = 0, regard = 0, hostile = !entity.peaceful, following = false } = run.state.entities[id] ?? {};
  return {
    ...locate(run, id),
    health: Math.max(0, entity.health - wounds),
    maxHealth: entity.maxHealth ?? entity.health,
    relationship: clamp(entity.relationship + regard, -100, 100),
    hostile,
    following,
  };
}

export function changeEntity({ state }: AdventureRun, id: string, changes: EntityState): void {
  state.entities[id] = { ...state.entities[id], ...changes };
}

export function befriend(run: AdventureRun, id: string, by: number): void {
  const wanted = clamp(standingOf(run, id).relationship + by, -100, 100);
  const friendship = (run.state.entities[id]?.friendship ?? 0) + wanted - standingOf(run, id).relationship;
  changeEntity(run, id, { regard: wanted - run.content.entities.resolve(id).relationship, friendship });
}

/** How well a character likes the player, from -100 to 100: by its relationship, or a level that is higher. */
export function fondnessOf(run: AdventureRun, id: string): number {
  const { friendshipLevel, romanceLevel } = run.content.entities.resolve(id);
  const { relationship } = standingOf(run, id);
  const level = Math.max(friendshipLevel + (run.state.entities[id]?.friendship ?? 0), romanceLevel);
  return relationship < 0 ? relationship : clamp(level, relationship, 100);
}

export function charactersIn(run: AdventureRun, room: string = here(run)): string[] {
  const atlas = atlasOf(run);
  return [...atlas.routines.keys()].filter((id) => locate(run, id, atlas).room === room);
}

function locate(run: AdventureRun, id: string, { routines } = atlasOf(run)): Pick<Standing, 'room' | 'activity'> {
  const { room, following } = run.state.entities[id] ?? {};
  if (following) return { room: here(run), activity: 'following you' };
  // One who was put in the room of an absent mod goes back to their routine meanwhile.
  if (room === null || (room && run.content.rooms.get(room))) return { room, activity: null };
  const stops = routines.get(id) ?? [];
  const hour = (run.state.minutes / 60) % 24;
  const stop = stops.findLast(({ time }) => time <= hour) ?? stops.at(-1);
  return { room: stop?.room ?? null, activity: stop?.activity ?? null };
}
