// How each kind of content looks to a script, and how what a script writes is fitted to the game's schemas.
import type { AdventureApi } from '../rules/api.js';
import { keyOf } from '../rules/atlas.js';
import { type Recipe, shapeOf } from '../rules/crafting/recipe.js';
import type { AdventureState, Place } from '../rules/state.js';
import { type Fields, fieldsOf, isObject, mapFields, textsOf } from './values.js';

export type Kind = 'items' | 'rooms' | 'entities' | 'recipes';

/** One entry in a running game. */
export interface Subject {
  id: string;
  entry: Fields;
  game: AdventureApi;
  state: AdventureState;
}

export interface Shape {
  /** The least that the kind's schema accepts. */
  least: Fields;
  /** Fields that scripts may write more loosely than the schema allows. */
  fit: Record<string, (value: unknown) => unknown>;
  /** Fields that change in play, and so lie in the state. */
  read(subject: Subject): Fields;
  write: Record<string, (subject: Subject, value: unknown) => void>;
  /** Those of them that are partly content too. */
  shared?: string[];
  /** Drops what play has done to an entry. */
  forget?(state: AdventureState, id: string): void;
}

const items: Shape = {
  least: { name: 'thing' },
  fit: {
    readable: (value) =>
      value ? { lore: textsOf(isObject(value) ? (value.lore ?? Object.values(value)) : value).join('\n') } : null,
  },
  read: ({ id, game }) => game.condition(id),
  write: {
    open: ({ id, game }, value) => game.setCondition(id, { open: Boolean(value) }),
    locked: ({ id, game }, value) => game.setCondition(id, { locked: Boolean(value) }),
    lit: ({ id, game }, value) => game.setCondition(id, { lit: Boolean(value) }),
  },
};

const rooms: Shape = {
  least: { name: 'Somewhere' },
  shared: ['gatheringResources'],
  forget(state, id) {
    state.rooms[id] = { visited: state.currentRoom === id };
    delete state.moved[keyOf({ kind: 'room', id })];
  },
  fit: {
    exits: (exits) => mapFields(fieldsOf(exits), (to) => (typeof to === 'string' && to ? to : null)),
    items: textsOf,
    hiddenItems: textsOf,
    gatheringResources: (ways) =>
      mapFields(fieldsOf(ways), (way) => {
        const { materials, maxUses, uses, tool } = fieldsOf(way);
        return way ? { materials: textsOf(materials), maxUses: Number(maxUses ?? uses ?? 3), tool } : null;
      }),
  },
  read({ id, entry, game, state }) {
    const { visited = entry.visited, searched, gathered = {} } = state.rooms[id] ?? {};
    const gatheringResources = mapFields(fieldsOf(entry.gatheringResources), (way, word) => {
      const used = gathered[word]?.day === game.clock().day ? (gathered[word]?.times ?? 0) : 0;
      const uses = Math.max(0, Number(fieldsOf(way).maxUses) - used);
      return { ...fieldsOf(way), uses, exhausted: uses === 0 };
    });
    const present = { items: game.itemsIn({ kind: 'room', id }), entity: game.characters(id)[0] ?? null };
    return {
      ...present,
      visited,
      locked: game.isRoomLocked(id),
      gatheringResources,
      ...(searched && { hiddenItems: [] }),
    };
  },
  write: {
    items: ({ id, game }, value) => stock(game, { kind: 'room', id }, textsOf(value)),
    gatheringResources({ id, entry, game, state }, value) {
      const gathered = mapFields(fieldsOf(entry.gatheringResources), (way, word) => {
        const { maxUses } = fieldsOf(way);
        const { uses = maxUses, exhausted } = fieldsOf(fieldsOf(value)[word]);
        const before = state.rooms[id]?.gathered?.[word];
        const spent = before?.day === game.clock().day && before.times >= Number(maxUses);
        // `exhausted` was read along with `uses`, so it counts only where the script has changed it.
        const left = exhausted === true && !spent ? 0 : exhausted === false && spent && !uses ? maxUses : uses;
        return { day: game.clock().day, times: finite(maxUses) - finite(left) };
      });
      state.rooms[id] = { ...state.rooms[id], gathered };
    },
    locked: ({ id, game }, value) => game.lockRoom(id, Boolean(value)),
    visited({ id, state }, value) {
      state.rooms[id] = { ...state.rooms[id], visited: Boolean(value) };
    },
    entity({ id, game }, value) {
      const [present] = game.characters(id);
      const wanted = game.idOf('entities', String(value));
      if (wanted) game.place(wanted, id);
      else if (present) game.place(present, null);
    },
  },
};

const entities: Shape = {
  least: { name: 'stranger' },
  forget(state, id) {
    delete state.entities[id];
    delete state.moved[keyOf({ kind: 'entity', id })];
  },
  fit: {
    drops: textsOf,
    inventory: textsOf,
    favoriteGifts: textsOf,
    dialogue(dialogue) {
      const { greeting, topics } = isObject(dialogue) ? dialogue : { greeting: dialogue, topics: {} };
      const speech = (said: unknown): unknown => (Array.isArray(said) ? said.join(' ') : said);
      return {
        ...(greeting !== undefined && { greeting: speech(greeting) }),
        topics: mapFields(fieldsOf(topics), speech),
      };
    },
    aiRoutine: (routine) => ({
      schedule: [fieldsOf(routine).schedule]
        .flat()
        .map(fieldsOf)
        .filter(({ location }) => location)
        .map(({ time = 0, location, behaviors }) => ({ time: Number(time), location, behaviors: textsOf(behaviors) })),
    }),
  },
  read({ id, entry, game, state }) {
    const { room, health, maxHealth, relationship, hostile } = game.standing(id);
    const written = fieldsOf(entry.extra).relationshipStage ?? 'stranger';
    const friendshipLevel = Number(entry.friendshipLevel) + (state.entities[id]?.friendship ?? 0);
    // A stage that a script has named is its own to move on.
    const relationshipStage =
      written === 'stranger' && relationship !== entry.relationship ? stageOf(relationship) : written;
    const inventory = game.itemsIn({ kind: 'entity', id });
    return {
      currentLocation: room,
      health,
      maxHealth,
      relationship,
      friendshipLevel,
      relationshipStage,
      peaceful: !hostile,
      inventory,
    };
  },
  write: {
    currentLocation: ({ id, game }, value) => game.place(id, game.idOf('rooms', String(value)) ?? null),
    peaceful: ({ id, game }, value) => game.setHostile(id, !value),
    inventory: ({ id, game }, value) => stock(game, { kind: 'entity', id }, textsOf(value)),
    relationship({ id, entry, state }, value) {
      state.entities[id] = { ...state.entities[id], regard: finite(value) - Number(entry.relationship) };
    },
    friendshipLevel({ id, entry, state }, value) {
      state.entities[id] = { ...state.entities[id], friendship: finite(value) - Number(entry.friendshipLevel) };
    },
    health({ id, game, state }, value) {
      const wounds = (state.entities[id]?.wounds ?? 0) + game.standing(id).health - finite(value);
      state.entities[id] = { ...state.entities[id], wounds };
    },
  },
};

const recipes: Shape = {
  least: { materials: ['thing'], result: 'thing' },
  fit: {
    materials: (materials) =>
      isObject(materials)
        ? Object.entries(materials).flatMap(([item, count]) => Array.from({ length: Number(count) }, () => item))
        : textsOf(materials),
  },
  read({ id, entry, state }) {
    const { cells, output } = shapeOf(entry as Recipe);
    const materials = cells.flatMap((cell) => (cell ? Array<string>(cell.quantity).fill(cell.code) : []));
    const discovered = entry.discovered || state.crafted.includes(id);
    return { name: entry.name ?? id, materials: entry.materials ?? materials, result: output.code, discovered };
  },
  write: {},
};

export const SHAPES: Record<Kind, Shape> = { items, rooms, entities, recipes };

/** Gives and takes until a place holds just these. */
function stock(game: AdventureApi, place: Place, wanted: string[]): void {
  const missing = [...wanted];
  for (const item of game.itemsIn(place)) {
    const at = missing.indexOf(item);
    if (at < 0) game.remove(item, 1, place);
    else missing.splice(at, 1);
  }
  for (const item of missing) if (game.idOf('items', item)) game.give(item, 1, place);
}

function finite(value: unknown): number {
  return Number.isFinite(Number(value)) ? Number(value) : 0;
}

function stageOf(relationship: number): string {
  if (relationship < 10) return relationship < 0 ? 'enemy' : 'stranger';
  return relationship < 40 ? 'acquaintance' : 'friend';
}
