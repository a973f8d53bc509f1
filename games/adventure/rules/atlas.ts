// The world as its content describes it, with every id made whole and all that names absent content left out.
import type { Entry } from 'modloom';
import type { Exit, Kind } from './api.js';
import type { Entity, Room } from './content.js';
import { DIRECTIONS } from './directions.js';
import type { AdventureRun } from './run.js';
import type { Place } from './state.js';

interface Atlas {
  /** The lists of content that it was drawn from. */
  sources: unknown[];
  exits: Map<string, Exit[]>;
  /** By the key of a place. */
  items: Map<string, string[]>;
  hidden: Map<string, string[]>;
  /** Each character's day, in order. One with no schedule has a single stop. */
  routines: Map<string, Stop[]>;
}

interface Stop {
  time: number;
  room: string | null;
  activity: string | null;
}

const PAIRS = [
  ['north', 'south'],
  ['east', 'west'],
  ['northeast', 'southwest'],
  ['northwest', 'southeast'],
  ['up', 'down'],
  ['in', 'out'],
] as const;
const OPPOSITES = new Map<string, string>(
  PAIRS.flatMap(([one, other]) => [[one, other] as const, [other, one] as const]),
);

const atlases = new WeakMap<object, Atlas>();
const shortNames = new WeakMap<object, Map<string, string>>();

/** The id that a mod means by a name: its own entry, the game's, or else that of the last mod to have one. */
export function idOf(run: AdventureRun, kind: Kind, name: string | undefined, mod?: string): string | undefined {
  if (name === undefined) return undefined;
  const content = run.content[kind];
  const known = (mod && content.get(`${mod}:${name}`)) || content.get(name);
  if (known) return known.id;
  const all: readonly { id: string }[] = content.all();
  const ids = shortNames.get(all) ?? new Map(all.map(({ id }) => [id.slice(id.indexOf(':') + 1), id]));
  shortNames.set(all, ids);
  return ids.get(name);
}

/** The ids that an entry means by some names. */
export function idsIn(run: AdventureRun, kind: Kind, names: readonly (string | undefined)[], entry: string): string[] {
  const mod = entry.includes(':') ? entry.slice(0, entry.indexOf(':')) : undefined;
  return names.flatMap((name) => idOf(run, kind, name, mod) ?? []);
}

export function keyOf(place: Exclude<Place, 'player'>): string {
  return `${place.kind}/${place.id}`;
}

export function atlasOf(run: AdventureRun): Atlas {
  const { rooms, items, entities } = run.content;
  const sources = [rooms.all(), items.all(), entities.all()];
  const known = atlases.get(rooms.all());
  if (known?.sources.every((source, at) => source === sources[at])) return known;

  const atlas: Atlas = { sources, exits: drawExits(run), items: new Map(), hidden: new Map(), routines: new Map() };
  const homes = new Map<string, string>();
  for (const { id, entity, ...room } of rooms.all()) {
    const hidden = idsIn(run, 'items', room.hiddenItems, id);
    atlas.items.set(keyOf({ kind: 'room', id }), [...idsIn(run, 'items', room.items, id), ...hidden]);
    atlas.hidden.set(id, hidden);
    for (const dweller of idsIn(run, 'entities', [entity], id)) homes.set(dweller, id);
  }
  for (const { id, contents, location } of items.all()) {
    atlas.items.set(keyOf({ kind: 'item', id }), idsIn(run, 'items', contents, id));
    for (const room of idsIn(run, 'rooms', [location], id))
      atlas.items.get(keyOf({ kind: 'room', id: room }))?.push(id);
  }
  for (const entity of entities.all()) {
    const { id, inventory } = entity;
    atlas.items.set(keyOf({ kind: 'entity', id }), idsIn(run, 'items', inventory, id));
    atlas.routines.set(id, routineOf(run, entity, homes.get(id)));
  }
  atlases.set(rooms.all(), atlas);
  return atlas;
}

/** `home` is the room that names the character. */
function routineOf(run: AdventureRun, { id, aiRoutine, currentLocation }: Entry<Entity>, home?: string): Stop[] {
  const roomAt = (location?: string): string | null =>
    idsIn(run, 'rooms', [location, currentLocation], id)[0] ?? home ?? null;
  const stops = (aiRoutine?.schedule ?? []).map(({ time, location, behaviors }) => ({
    time,
    room: roomAt(location),
    activity: behaviors[0]?.replaceAll('_', ' ') ?? null,
  }));
  return stops.length > 0 ? stops.sort((a, b) => a.time - b.time) : [{ time: 0, room: roomAt(), activity: null }];
}

function drawExits(run: AdventureRun): Map<string, Exit[]> {
  const { rooms } = run.content;
  const declared = ({ id, exits }: Entry<Room>): Exit[] =>
    Object.entries(exits).flatMap(([direction, name]) => {
      const to = idOf(run, 'rooms', name, rooms.ownerOf(id, `exits.${direction}`));
      return to ? [{ direction: DIRECTIONS.get(direction.toLowerCase()) ?? direction, to }] : [];
    });
  const exits = new Map(rooms.all().map((room) => [room.id, declared(room)]));

  /** When the direction is taken, the way goes by the name of the room, so that two mods can build on one spot. */
  const join = (from: string, direction: string | undefined, { id, name }: Entry<Room>): void => {
    const ways = exits.get(from) ?? [];
    if (ways.some(({ to }) => to === id)) return;
    const free = direction && !ways.some((way) => way.direction === direction);
    ways.push({ direction: free ? direction : name.toLowerCase(), to: id });
  };
  for (const room of rooms.all()) {
    for (const [name, direction] of Object.entries(room.entrances)) {
      for (const from of idsIn(run, 'rooms', [name], room.id)) join(from, direction, room);
    }
  }
  const reached = new Set(rooms.all().flatMap(({ id }) => (rooms.ownerOf(id) === 'base' ? id : [])));
  for (const id of reached) for (const { to } of exits.get(id) ?? []) reached.add(to);
  for (const room of rooms.all()) {
    if (room.secret || reached.has(room.id)) continue;
    for (const { direction, to } of exits.get(room.id) ?? []) {
      if (reached.has(to)) join(to, OPPOSITES.get(direction), room);
    }
  }
  return exits;
}
