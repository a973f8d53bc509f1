import type { Json } from 'modloom';
import type { Line } from './view.js';

/**
 * A run holds only how the world differs from its content. That is why a mod's rooms, things and wares are there in an
 * old save, and why what an absent mod left behind can wait, unseen, for its return.
 */
export interface AdventureState {
  playerName: string;
  /** While the mod of this room is absent, the player stands in the starting room. */
  currentRoom: string;
  /** Ids of items, one for each that is carried. */
  inventory: string[];
  equipment: { weapon: string | null; armor: string | null };
  stats: Record<string, number>;
  skills: Record<string, number>;
  money: number;
  health: number;
  maxHealth: number;
  mana: number;
  score: number;
  turn: number;
  /** Since the midnight before the first day. */
  minutes: number;
  /** How many more of each item a place holds than its content says, by the place's key. */
  moved: Record<string, Record<string, number>>;
  rooms: Record<string, RoomState>;
  items: Record<string, ItemState>;
  entities: Record<string, EntityState>;
  /** The ids of the goals that have been reached. */
  achieved: string[];
  /** The ids of the recipes that have been made. */
  crafted: string[];
  /** How many hints have been given for each goal. */
  hinted: Record<string, number>;
  /** What the story remembers. A mod should rather use its own storage. */
  flags: Record<string, Json>;
  /** What the handlers of `saving` last gave. */
  saveData: Record<string, Json>;
  /** Whom the player is talking to, and whether their wares are laid out. */
  talk: { entity: string; trading: boolean } | null;
  won: boolean;
  transcript: Line[];
  parser: ParserMemory;
}

export interface RoomState {
  visited?: boolean;
  locked?: boolean;
  searched?: boolean;
  /** How often each way of gathering has been used, and on which day. */
  gathered?: Record<string, { day: number; times: number }>;
}

/** It is shared by all items of one id. */
export interface ItemState {
  open?: boolean;
  locked?: boolean;
  lit?: boolean;
  found?: boolean;
  /** How much of its durability the tool in use has lost. */
  wear?: number;
}

export interface EntityState {
  /** Where it has been put, whatever its schedule says. Null is nowhere. */
  room?: string | null;
  wounds?: number;
  /** Added to the relationship that it starts with. */
  regard?: number;
  /** Added to the level of friendship that it starts with. */
  friendship?: number;
  hostile?: boolean;
  following?: boolean;
}

/** An item or a character, as the parser hands it to a verb. */
export interface Thing {
  kind: 'item' | 'entity';
  id: string;
}

/** Where items can be. An entity's items are its wares, if it is a merchant. */
export type Place = 'player' | Thing | { kind: 'room'; id: string };

export interface ParserMemory {
  /** What each pronoun stands for. */
  pronouns: Record<string, Thing[]>;
  /** The last command, for `again`. */
  last: string;
  /** A command with a gap in it, which the next line may fill. */
  question: { before: string; after: string; options: Thing[] } | null;
  /** The command that `yes` would run, after a "did you mean". */
  offer: string | null;
  /** How many lines in a row have changed nothing, which `undo` passes over. */
  idle: number;
}

export function newState(playerName: string): AdventureState {
  return {
    playerName,
    currentRoom: '',
    inventory: [],
    equipment: { weapon: null, armor: null },
    stats: { str: 10, dex: 10, con: 10, int: 10, wis: 10, cha: 10 },
    skills: { alchemy: 0 },
    money: 10,
    health: 50,
    maxHealth: 50,
    mana: 30,
    score: 0,
    turn: 0,
    minutes: 8 * 60,
    moved: {},
    rooms: {},
    items: {},
    entities: {},
    achieved: [],
    crafted: [],
    hinted: {},
    flags: {},
    saveData: {},
    talk: null,
    won: false,
    transcript: [],
    parser: { pronouns: {}, last: '', question: null, offer: null, idle: 0 },
  };
}
