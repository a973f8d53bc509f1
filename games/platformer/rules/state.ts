import type { Json, Tune } from 'modloom';
import type { Box, Point } from './measures.js';

/** What a piece of content remembers. It is saved with the run. */
export type Data = Record<string, Json>;

/** Anything that moves about: the climber, an enemy, a pickup. */
export interface Entity extends Box {
  readonly id: number;
  /** Its entry in `entities`. */
  readonly kind: string;
  vx: number;
  vy: number;
  facing: -1 | 1;
  grounded: boolean;
  /** The side on which it ran into a wall in its last move, or 0. */
  blocked: -1 | 0 | 1;
  /** The speed at which it wants to walk. It gets there only on the ground. */
  pace: number;
  health: number;
  /** Ticks for which it cannot be hurt. */
  grace: number;
  /** Ticks that it has been updated. */
  age: number;
  /** Where it first stood. */
  readonly home: Point;
  data: Data;
}

/** The entity that the player steers. */
export interface Climber extends Entity {
  /** Ticks that the jump has been charged, or 0. */
  charge: number;
  /** The side last held while charging, times the ticks for which that still counts. */
  lean: number;
  /** Whether jump must be let go before another can be charged. */
  spent: boolean;
  /** Ticks until it gets up after a long fall. */
  dazed: number;
  /** The least `y` since it last stood. */
  peak: number;
}

export type ControlValue = string | number | boolean;

/** A block that the player has put down. */
export interface Placed extends Box {
  readonly id: number;
  /** Its entry in `placeables`. */
  readonly kind: string;
  /** Its own key, slider and toggle values, by the names of its kind's `controls`. */
  values: Record<string, ControlValue>;
  /** The entities in each of its triggers. */
  inside: Record<string, number[]>;
  data: Data;
}

/** A running script with no body. */
export interface Controller {
  readonly id: number;
  /** Its entry in `controllers`. */
  readonly kind: string;
  age: number;
  data: Data;
}

/** How things stand in one level. */
export interface Climb {
  /** Its entry in `levels`. */
  readonly level: string;
  /** The screen that the climber is on. 0 is at the bottom left, and they count along each row and then up. */
  room: number;
  player: Climber;
  /** All but the climber. Those of absent mods stay here, and do nothing. */
  entities: Entity[];
  placed: Placed[];
  /** The blocks that have let out their entity, as `column,row`. */
  spawned: string[];
  /** Where the climber comes back after losing all health, when that is not the start. */
  checkpoint: Point | null;
  /** The greatest height stood on, in blocks. */
  best: number;
}

export interface PlatformerState {
  climb: Climb;
  /** Climbs that were cut short by a change of mods. Each goes on when its level is next played. */
  shelved: Climb[];
  /** The levels that have been climbed. */
  cleared: string[];
  controllers: Controller[];
  /** The timer. It stops in a pause, and at the end. */
  ticks: number;
  /** What `ticks` was when the player first pressed a key. */
  began: number | null;
  paused: boolean;
  won: boolean;
  /** In a practice run, which may start anywhere and have a time limit in ticks. */
  practice: { limit: number | null } | null;
  /** The keys that are down and that no mod has cancelled, by `KeyboardEvent.code`. */
  held: string[];
  /** What a mod has put in the place of the level's music. With no tune it is silence. */
  music: { mod: string | null; tune: Tune | null } | null;
  tally: { jumps: number; falls: number; defeats: number };
  nextId: number;
}
