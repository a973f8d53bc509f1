import type { Canvas } from 'modloom';
import { SCREEN } from 'modloom/games/platformer';
import { scatter } from '../scatter.js';

/** What the backdrop of a room is drawn from. */
export interface Scene {
  canvas: Canvas;
  ticks: number;
  /** Draws a layer that shifts against the climber's moves: not at all at 0, and most at 1. */
  layer(nearness: number, draw: () => void): void;
}

/** How far past the screen a layer must reach, so that its edge never shifts into view. */
export const MARGIN = 32;

export function sky({ canvas }: Scene, top: string, bottom: string): void {
  canvas.gradient(0, 0, SCREEN.width, SCREEN.height, top, bottom);
}

/** A sun or a moon, in its halo. */
export function orb({ canvas }: Scene, x: number, y: number, radius: number, colour: string): void {
  for (const halo of [2.2, 1.5]) canvas.circle(x, y, radius * halo, `${colour}22`);
  canvas.circle(x, y, radius, colour);
}

export function clouds({ canvas, ticks }: Scene, heights: number[], colour: string): void {
  for (const y of heights) {
    const scale = 0.7 + scatter(y, 1) * 0.7;
    const x = ((scatter(y) * 700 + ticks * 0.06 * scale) % 700) - 90;
    canvas.with({ x, y, scale }, () => {
      canvas.rect(-42, 0, 84, 16, colour, 8);
      canvas.circle(-14, 1, 14, colour);
      canvas.circle(10, -3, 18, colour);
    });
  }
}

export function hills({ canvas }: Scene, y: number, height: number, colour: string): void {
  const ridge = Array.from({ length: 37 }, (_, step): [number, number] => [
    step * 16 - MARGIN,
    y + (Math.sin(step / 4 + y) + Math.sin(step / 2.3) * 0.3) * height,
  ]);
  const floor = SCREEN.height + MARGIN;
  canvas.polygon([...ridge, [SCREEN.width + MARGIN, floor], [-MARGIN, floor]], colour);
}

/** `y` is the foot of the trunk. */
export function tree({ canvas }: Scene, x: number, y: number, size: number, colour: string): void {
  canvas.rect(x - size / 8, y - size * 1.5, size / 4, size * 2, colour);
  canvas.circle(x, y - size * 1.9, size * 0.85, colour);
  for (const side of [-1, 1]) canvas.circle(x + side * size * 0.6, y - size * 1.3, size * 0.65, colour);
}

/** A row of gabled houses, whose eaves are near `y`. */
export function houses({ canvas }: Scene, y: number, width: number, wall: string, window: string): void {
  for (let x = -MARGIN; x < SCREEN.width + MARGIN; x += width) {
    const eaves = y + scatter(x, y) * width;
    const [right, floor] = [x + width + 1, SCREEN.height + MARGIN];
    canvas.polygon(
      [
        [x, floor],
        [x, eaves],
        [x + width / 2, eaves - width * 0.45],
        [right, eaves],
        [right, floor],
      ],
      wall,
    );
    canvas.rect(x + width * 0.42, eaves + 2, width * 0.16, width * 0.24, window, 2);
  }
}

export function stars({ canvas, ticks }: Scene, count: number): void {
  for (const shift of [0, 2, 4]) {
    canvas.with({ alpha: 0.65 + Math.sin(ticks / 40 + shift) * 0.3 }, () => {
      for (let star = 0; star < count / 3; star++) {
        const [x, y] = [scatter(star, shift) * SCREEN.width, scatter(shift + 9, star) * 310];
        canvas.circle(x, y, 0.5 + scatter(star) * 0.8, 'white');
      }
    });
  }
}

/** A toothed wheel. `speed` is in radians a tick. */
export function wheel(scene: Scene, x: number, y: number, radius: number, speed: number, colour: string): void {
  const { canvas, ticks } = scene;
  canvas.with({ x, y, rotate: ticks * speed, scale: radius }, () => {
    const rim = Array.from({ length: 48 }, (_, corner): [number, number] => {
      const [angle, reach] = [(corner * Math.PI) / 24, corner % 4 < 2 ? 1 : 0.86];
      return [Math.cos(angle) * reach, Math.sin(angle) * reach];
    });
    canvas.polygon(rim, { stroke: colour, width: 0.1 });
    canvas.circle(0, 0, 0.78, { stroke: colour, width: 0.2 });
    canvas.circle(0, 0, 0.2, colour);
    canvas.rect(-0.8, -0.06, 1.6, 0.12, colour);
    canvas.rect(-0.06, -0.8, 0.12, 1.6, colour);
  });
}
