import type { Control } from './content.js';
import type { Box, Point } from './measures.js';
import type { ControlValue, PlatformerState } from './state.js';

/** The keys that the rules read, by `KeyboardEvent.code`. */
export const KEYS = Object.freeze({
  left: ['ArrowLeft', 'KeyA', 'PadLeft'],
  right: ['ArrowRight', 'KeyD', 'PadRight'],
  jump: ['Space', 'ArrowUp', 'KeyW', 'PadA'],
  pause: ['Escape', 'KeyP', 'PadStart'],
});

/** A kind of block that the player can put down. */
export interface PlaceableView {
  id: string;
  name: string;
  text: string;
  columns: number;
  rows: number;
  /** How many more the level may hold. */
  left: number;
  /** The id of an asset. */
  icon: string | null;
  fill: string;
}

/** A block that has been put down. Its box is in the world. */
export interface PlacedView extends Box {
  id: number;
  kind: string;
  name: string;
  room: number;
  controls: (Control & { name: string; value: ControlValue })[];
}

/** What the page shows around the playfield. The playfield itself is drawn by the rules. */
export interface View {
  level: { id: string; name: string; number: number; of: number };
  /** Levels and rooms are numbered from 1 here. */
  room: { number: number; of: number; name: string | null };
  /** The part of the world that is on the screen. */
  camera: Box;
  /** A full `charge` is 1. */
  player: Point & { health: number; fullHealth: number; charge: number; grounded: boolean };
  /** In blocks. `top` is the height of the goal. */
  altitude: { now: number; best: number; top: number };
  /** On the clock, which starts with the first key. */
  ticks: number;
  paused: boolean;
  won: boolean;
  tally: PlatformerState['tally'];
  placeables: PlaceableView[];
  placed: PlacedView[];
}

export type Direction = -1 | 0 | 1;

/** The arguments of each action. Ticks of real time come from the platform's frame loop. */
export interface PlatformerActions {
  pause: { paused: boolean };
  /** `column` and `row` are those of its top left block in the map, and must be on the screen. */
  place: { kind: string; column: number; row: number };
  remove: { id: number };
  set: { id: number; control: string; value: ControlValue };
  /** Goes back to the foot of the level. The timer runs on. */
  restart: undefined;
  /** For bots. Each plays whole ticks, and `walk` and `jump` go on until the climber stands again. */
  walk: { direction: -1 | 1; ticks: number };
  jump: { direction: Direction; charge: number };
  wait: { ticks: number };
  press: { code: string };
}
