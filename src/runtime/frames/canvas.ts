import type { Align } from './picture.js';

/** A CSS colour to fill with, such as `#fc0`, `#ffcc0080`, `gold` or `rgb(255 204 0)`, or a fill and an outline. */
export type Paint = string | { fill?: string; stroke?: string; width?: number };

export interface TextStyle {
  /** White by default. */
  color?: string;
  outline?: string;
  /** The height of a line. The default is 10. */
  size?: number;
  align?: Align;
  bold?: boolean;
}

export interface ImageStyle {
  /** By default, the size of the image or of the part of it. */
  width?: number;
  height?: number;
  /** The part to draw, such as one sprite of a sheet. */
  from?: { x: number; y: number; width: number; height: number };
}

/** Moves, then turns, then scales. A camera is `{ x: -camera.x, y: -camera.y }`, and a mirror `{ scaleX: -1 }`. */
export interface Transform {
  x?: number;
  y?: number;
  /** Clockwise, in radians. */
  rotate?: number;
  scale?: number;
  scaleX?: number;
  scaleY?: number;
  /** From 0 to 1. */
  alpha?: number;
}

/** Records a frame. The origin is at the top left. It keeps no pen or transform between calls, so mods can share it. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  rect(x: number, y: number, width: number, height: number, paint: Paint, cornerRadius?: number): void;
  /** A rectangle that fades from one colour at its top to another at its bottom. */
  gradient(x: number, y: number, width: number, height: number, top: string, bottom: string): void;
  circle(x: number, y: number, radius: number, paint: Paint): void;
  line(x: number, y: number, toX: number, toY: number, color: string, width?: number): void;
  polygon(corners: readonly (readonly [x: number, y: number])[], paint: Paint): void;
  /** One line of text, whose top is at `y`. */
  text(text: string, x: number, y: number, style?: TextStyle): void;
  /** A mod gets the id from `mod.assets.id(name)`. An image that is missing, or still loading, is left out. */
  image(asset: string, x: number, y: number, style?: ImageStyle): void;
  /** All that `draw` draws is transformed, and nothing else is. */
  with(transform: Transform, draw: () => void): void;
}
