// Lengths are in pixels and times in ticks. The origin is the top left of a level's map, and y grows downwards.

export const TICKS_A_SECOND = 60;
/** The side of one block, which is one pixel of a map. */
export const TILE = 16;
/** One room: 32 blocks across and 24 high. */
export const SCREEN = Object.freeze({ width: 512, height: 384 });

/** How things move, before any behaviour has its say. A full jump rises 7.7 blocks and, on the level, spans 10. */
export const PHYSICS = Object.freeze({
  gravity: 0.3,
  fastestFall: 10,
  /** No behaviour or mod makes anything move further in a tick. */
  speedLimit: 48,
  walkSpeed: 1.5,
  /** A jump goes off by itself when it has been charged this long. */
  fullCharge: 36,
  /** A direction that is let go this many ticks before the jump key still counts, as fingers are not exact. */
  leanTicks: 4,
  weakestJump: 2.5,
  strongestJump: 8.75,
  /** The sideways speed of a jump to the left or right. */
  leapSpeed: 2.8,
  /** The share of its sideways speed that a body in the air keeps when it hits a wall. */
  bounce: 0.5,
  /** Landing from this far below the top of a flight leaves the climber flat for `dazeTicks`. */
  longFall: 16 * TILE,
  dazeTicks: 40,
  /** How long the climber is safe after being hurt. */
  graceTicks: 90,
  /** The upward speed that stomping on something gives. */
  stompSpeed: 5,
});

export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** Boxes that only share an edge do not overlap. */
export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function feetOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}
