// What mods get as `mod.game`.
import type { HostRequest, Json } from 'modloom';
import type { Meaning, Reply } from './command.js';
import type { Place, Thing } from './state.js';
import type { Clock, Tone } from './view.js';

/** The kinds of content whose ids `idOf` finds. */
export type Kind = 'rooms' | 'items' | 'entities' | 'goals' | 'grammars' | 'verbs';

/** A way out of a room. `direction` is a word such as "north", or the name of the room. */
export type Exit = { direction: string; to: string };

/** `count` is null for what never runs out. */
export type Ware = { item: string; price: number; count: number | null };

/** A character as things stand. `room` is null when it is nowhere. */
export type Standing = {
  room: string | null;
  activity: string | null;
  health: number;
  maxHealth: number;
  relationship: number;
  hostile: boolean;
  following: boolean;
};

/** An item as things stand. */
export type Condition = { open: boolean; locked: boolean; lit: boolean };

/** An id may leave off its prefix, as in content. All but `idOf`, `primitive` and `grammar` are for use in play. */
export interface AdventureApi {
  /** Adds a line to the transcript. */
  say(text: string, tone?: Tone): void;
  /** Runs a line as if it had been typed, within the present turn. Says whether all of it succeeded. */
  execute(line: string): boolean;
  /** The slots, chain of intent and tense of a line: by default, of the command that is running or ran last. */
  meaning(line?: string): Meaning;
  /** The primitive, such as ATTACK, that a word stands for, or else the word. */
  primitive(word: string): string;
  /** The rules of a grammar. */
  grammar(name: string): Record<string, string[]> | undefined;
  /** The whole id of an entry, if there is one. */
  idOf(kind: Kind, name: string): string | undefined;
  /** Such as "lamp", "a lamp" or "the lamp", in the player's language. */
  name(thing: Thing, article?: 'a' | 'the'): string;
  /** Such as "a lamp, apple (2) and some rope". */
  list(items: string[]): string;
  /** The candidates whose names some words fit best, as the parser judges it. */
  match<T extends { name: string; aliases: readonly string[] }>(words: string, candidates: readonly T[]): T[];
  /** The mods that are running, in load order. */
  mods(): { id: string; name: string; version: string }[];

  /** The id of the room in which the player stands. */
  here(): string;
  /** Describes that room. */
  look(): void;
  /** What the room's scenery says of some words. */
  scenery(words: string): string | undefined;
  /** Whether it is too dark to see. */
  isDark(): boolean;
  exits(room?: string): Exit[];
  /** Takes an exit, if nothing bars it. A key that is carried is used. */
  go(direction: string): Reply;
  /** The directions to a room, through those that have been visited. */
  route(room: string): string[] | undefined;
  /** Puts the player in a room, whatever bars the way. */
  teleport(room: string): void;
  isRoomLocked(room: string): boolean;
  lockRoom(room: string, locked: boolean): void;

  /** Whether the player carries so many, loose or in an open container. */
  has(item: string, count?: number): boolean;
  /** Makes new items: by default, in the player's hands. */
  give(item: string, count?: number, place?: Place): void;
  /** Does away with items: by default, the player's. If there are too few, it does nothing and says false. */
  remove(item: string, count?: number, place?: Place): boolean;
  /** The items in a place, one id for each, without those that are still hidden. */
  itemsIn(place: Place): string[];
  /** Where an item is within the player's reach, the player's own hands last. */
  placesOf(item: string): Place[];
  /** Picks up an item that is within reach, if it can be carried. */
  take(item: string, from?: Place): Reply;
  /** Moves a carried item: by default, to the floor. */
  drop(item: string, into?: Place): boolean;
  condition(item: string): Condition;
  setCondition(item: string, changes: Partial<Condition>): void;
  /** Brings the hidden items of the room to light, and returns them. */
  search(): string[];
  /** The materials that can be gathered in the room. */
  resources(): string[];
  /** Gathers in one of the room's ways, such as "mine", or for one of its materials. */
  gather(way: string, material?: string): Reply;
  /** Makes something from what is carried, by its name in the player's words. */
  craft(name: string): Reply;
  /** The recipe book, in words. */
  listRecipes(): string;

  /** The ids of the characters in a room: by default, the player's. */
  characters(room?: string): string[];
  standing(entity: string): Standing;
  /** Puts a character in a room for good, or nowhere with null. With no room, it goes back to its routine. */
  place(entity: string, room?: string | null): void;
  /** Raises a relationship, or lowers it when below zero. */
  befriend(entity: string, by: number): void;
  setHostile(entity: string, hostile: boolean): void;
  setFollowing(entity: string, following: boolean): void;
  /** Whom the player is talking to. */
  partner(): string | undefined;
  /** What a character can be asked about now. */
  topics(entity: string): string[];
  /** Greets a character, or asks about a topic in the player's words. */
  talk(entity: string, about?: string): Reply;
  wares(entity: string): Ware[];
  buy(item: string, entity: string): Reply;
  sell(item: string, entity: string): Reply;
  /** Strikes one blow, by default with the weapon in hand or else the best that is carried. */
  attack(entity: string, weapon?: string): Reply;
  /** Returns how much it helped. */
  heal(health: number): number;
  /** A player who has no health left wakes in the starting room. */
  hurt(health: number): void;

  clock(): Clock;
  /** Moves the clock on. A turn takes ten minutes. */
  passTime(minutes: number): void;
  /** Reaches a goal. It is false if that had been done already. */
  achieve(goal: string): boolean;
  achieved(goal: string): boolean;
  /** The goals that have been reached or are open, in order. */
  goals(): { id: string; name: string; points: number; done: boolean }[];
  maxScore(): number;
  /** Something that the story remembers. */
  flag(name: string): Json | undefined;
  setFlag(name: string, value?: Json): void;
  /** Asks the platform for `undo`, `save` and the like, once the line is done. */
  ask(request: HostRequest): void;
}
