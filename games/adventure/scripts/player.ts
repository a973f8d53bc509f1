import type { AdventureState } from '../rules/state.js';
import { liveObject } from './live.js';
import type { Stay } from './stay.js';
import { type Fields, fieldsOf, mapFields, textsOf } from './values.js';

const NUMBERS = ['money', 'health', 'maxHealth', 'mana', 'score', 'turn'] as const;
const FIELDS = [...NUMBERS, 'playerName', 'currentRoom', 'inventory', 'equipment', 'stats', 'skills'] as const;
type Field = (typeof FIELDS)[number];

const SYNONYMS: Record<string, Field> = { turns: 'turn', turnCount: 'turn', moves: 'turn' };

/** What scripts have added to `game`, for each run. They share it, as they would share the real object. */
const additions = new WeakMap<object, Fields>();

/** The player's part of the state, as scripts read and write it. */
export class Player {
  readonly #stay: Stay;
  readonly #added: Fields;
  readonly #mine = new Set<string>();
  readonly #live: Fields;

  constructor(stay: Stay) {
    const { mod } = stay;
    this.#stay = stay;
    this.#added = additions.get(mod.game) ?? Object.create(null);
    additions.set(mod.game, this.#added);
    this.#live = liveObject({
      keys: () => [...FIELDS],
      get: (key) => this.#read(key),
      set: (key, value) => this.#write(key, value),
    });
    mod.on('dispose', () => {
      for (const key of this.#mine) delete this.#added[key];
    });
  }

  /** What `getPlayer` gives: its numbers are those of this moment, and its lists and records are the player's own. */
  get(): Fields {
    return { name: this.#live.playerName, ...this.#live };
  }

  set(data: unknown): void {
    for (const [key, value] of Object.entries(fieldsOf(data))) {
      const field = fieldOf(key === 'name' ? 'playerName' : key);
      const merges = field === 'stats' || field === 'skills' || field === 'equipment';
      if (!field || value === undefined) continue;
      if (merges) this.#write(field, { ...this.#stay.state[field], ...fieldsOf(value) });
      else this.#live[field] = value;
    }
  }

  /** The `game` object: the player's fields, these members, and whatever scripts add. */
  game(members: Fields): Fields {
    const added = Object.assign(Object.create(null), members);
    const holder = (key: string | symbol): Fields =>
      typeof key === 'string' && fieldOf(key) ? this.#live : key in added ? added : this.#added;
    const keys = (): string[] => [...new Set([...FIELDS, ...Object.keys(this.#added)])];
    return new Proxy<Fields>(
      {},
      {
        get: (target, key) => (key in target ? Reflect.get(target, key) : Reflect.get(holder(key), key)),
        set: (_, key, value) => {
          if (holder(key) === this.#added && !(key in this.#added)) this.#mine.add(String(key));
          return Reflect.set(holder(key), key, value);
        },
        deleteProperty: (_, key) => Reflect.deleteProperty(this.#added, key),
        has: (_, key) => key in holder(key),
        ownKeys: keys,
        getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(holder(key), key),
      },
    );
  }

  #read(key: string): unknown {
    const field = fieldOf(key);
    const { playing, mod, state } = this.#stay;
    return field === 'currentRoom' && playing ? mod.game.here() : field && state[field];
  }

  #write(key: string, value: unknown): void {
    const stay = this.#stay;
    const field = fieldOf(key);
    if (field === 'currentRoom') {
      const { game } = stay.mod;
      const room = String(value);
      stay.inPlay(() => {
        const { state } = stay;
        if (!game.idOf('rooms', room) || room === game.here()) return;
        // While the character is being made, the game has yet to describe the first room.
        if (state.turn === 0 && !state.rooms[game.here()]?.visited) state.currentRoom = room;
        else game.teleport(room);
      });
    } else if (field) {
      const change = changeOf(field, value);
      if (!stay.playing) Object.assign(stay.state, changeOf(field, value));
      stay.inPlay(() => Object.assign(stay.state, change));
    }
  }
}

function fieldOf(key: string): Field | undefined {
  return Object.hasOwn(SYNONYMS, key) ? SYNONYMS[key] : FIELDS.find((field) => field === key);
}

/** What would spoil a save, such as a sum that has come out as NaN, changes nothing. */
function changeOf(field: Field, value: unknown): Partial<AdventureState> {
  switch (field) {
    case 'playerName':
      return { playerName: String(value) };
    case 'inventory':
      return { inventory: textsOf(value) };
    case 'equipment': {
      const slots = mapFields(fieldsOf(value), (item) => textsOf(item)[0] ?? null);
      return { equipment: { weapon: null, armor: null, ...slots } };
    }
    case 'stats':
    case 'skills':
      return { [field]: mapFields(fieldsOf(value), (level) => (Number.isFinite(Number(level)) ? Number(level) : 0)) };
    default:
      return Number.isFinite(Number(value)) ? { [field]: Number(value) } : {};
  }
}
