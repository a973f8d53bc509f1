import { countBy, maxBy } from 'es-toolkit';
import type { Blame } from '../../kernel/blame.js';
import { freeze } from '../../kernel/data.js';
import type { Canvas, Paint } from './canvas.js';
import type { DisplayList, Shape } from './picture.js';

export const MOST_SHAPES = 10_000;
const MOST_CORNERS = 256;
const LONGEST_TEXT = 500;
const LARGEST_LETTERS = 1000;
const FARTHEST = 1e7;
const MOST_REMEMBERED_COLORS = 4096;
const COLOR = /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]{3,20}|(rgba?|hsla?|oklch)\([-\d\s.,%/deg]{5,90}\))$/i;
const WHOLE_IMAGE = { x: 0, y: 0, width: 0, height: 0 };

// After a lockdown, finding these on their objects costs more than calling them.
const { max, min, round } = Math;
const { isFinite: finite } = Number;

const colors = new Set<string>();

/** Turns calls on a canvas into a display list. A bad value throws in the call that gave it, so its mod is blamed. */
export class Recorder {
  readonly #blame: Blame;
  readonly #canvas: Canvas;
  #shapes: DisplayList | undefined;
  #authors: (string | undefined)[] = [];

  constructor({ width, height }: Pick<Canvas, 'width' | 'height'>, blame: Blame) {
    this.#blame = blame;
    const add = (shape: Shape): void => this.#add(shape);
    this.#canvas = freeze<Canvas>({
      width,
      height,
      rect: (x, y, w, h, paint, radius = 0) =>
        add(['rect', at(x), at(y), at(w), at(h), length(radius), fillOf(paint), strokeOf(paint), widthOf(paint)]),
      gradient: (x, y, w, h, top, bottom) => add(['gradient', at(x), at(y), at(w), at(h), color(top), color(bottom)]),
      circle: (x, y, radius, paint) =>
        add(['circle', at(x), at(y), length(radius), fillOf(paint), strokeOf(paint), widthOf(paint)]),
      line: (x, y, toX, toY, ink, w = 1) => add(['line', at(x), at(y), at(toX), at(toY), color(ink), length(w)]),
      polygon: (corners, paint) => add(['polygon', fillOf(paint), strokeOf(paint), widthOf(paint), ...flat(corners)]),
      text: (text, x, y, { color: ink = '#fff', outline, size = 10, align = 'left', bold = false } = {}) => {
        if (align !== 'left' && align !== 'center' && align !== 'right') {
          throw new TypeError(`Text is aligned "left", "center" or "right", not ${shown(align)}.`);
        }
        const tall = min(LARGEST_LETTERS, length(size));
        const line = String(text).slice(0, LONGEST_TEXT);
        const edge = outline === undefined ? '' : color(outline);
        add(['text', line, at(x), at(y), tall, align, Boolean(bold), color(ink), edge, edge ? at(tall / 4) : 0]);
      },
      image: (asset, x, y, { from = WHOLE_IMAGE, width: w = from.width, height: h = from.height } = {}) => {
        if (typeof asset !== 'string' || asset.length > LONGEST_TEXT) {
          throw new TypeError(`An image is named by the id of its asset, not by ${shown(asset)}.`);
        }
        const source = [at(from.x), at(from.y), length(from.width), length(from.height)] as const;
        add(['image', asset, at(x), at(y), length(w), length(h), ...source]);
      },
      with: ({ x = 0, y = 0, rotate = 0, scale = 1, scaleX = 1, scaleY = 1, alpha = 1 }, draw) => {
        const opacity = min(1, max(0, at(alpha)));
        add(['push', at(x), at(y), finely(scale * scaleX), finely(scale * scaleY), finely(rotate), opacity]);
        try {
          draw();
        } finally {
          this.#shapes?.push(['pop']);
        }
      },
    });
  }

  record(draw: (canvas: Canvas) => void): DisplayList {
    const shapes: DisplayList = [];
    this.#shapes = shapes;
    this.#authors = [];
    try {
      draw(this.#canvas);
      return shapes;
    } finally {
      this.#shapes = undefined;
    }
  }

  #add(shape: Shape): void {
    if (!this.#shapes) throw new Error('A canvas can be drawn on only while the game draws.');
    if (this.#authors.length >= MOST_SHAPES) throw this.#overflow();
    this.#shapes.push(shape);
    this.#authors.push(this.#blame.running);
  }

  /** The fault is with whoever drew the most, and not with whoever drew last. */
  #overflow(): Error {
    const counts = Object.entries(countBy(this.#authors, (author) => author ?? ''));
    const [author = '', count] = maxBy(counts, ([, drawn]) => drawn) ?? [];
    return this.#blame.accuse(author, new RangeError(`It drew ${count} shapes, and a frame holds ${MOST_SHAPES}.`));
  }
}

/** Rounded, which keeps a frame's JSON short. */
function at(value: number, parts = 100): number {
  if (typeof value === 'number' && (value | 0) === value) return value | 0;
  if (!finite(value)) {
    throw new TypeError(`A place or a size on the canvas is a finite number, not ${shown(value)}.`);
  }
  return round(min(FARTHEST, max(-FARTHEST, value)) * parts) / parts || 0;
}

function finely(value: number): number {
  return at(value, 10_000);
}

function length(value: number): number {
  return max(0, at(value));
}

function flat(corners: Parameters<Canvas['polygon']>[0]): number[] {
  const count = Array.isArray(corners) ? corners.length : Infinity;
  if (count > MOST_CORNERS) throw new TypeError(`A polygon is a list of up to ${MOST_CORNERS} corners, each [x, y].`);
  const places: number[] = [];
  for (let index = 0; index < count; index++) {
    const [x, y] = corners[index] as readonly [number, number];
    places.push(at(x), at(y));
  }
  return places;
}

function color(value: string): string {
  if (colors.has(value)) return value;
  if (typeof value !== 'string' || !COLOR.test(value)) {
    throw new TypeError(`${shown(value)} is not a colour. Write one as "#ffcc00", "gold" or "rgb(255 204 0)".`);
  }
  if (colors.size >= MOST_REMEMBERED_COLORS) colors.clear();
  colors.add(value);
  return value;
}

function fillOf(paint: Paint): string {
  if (typeof paint !== 'object' || paint === null) return color(paint);
  return paint.fill === undefined ? '' : color(paint.fill);
}

function strokeOf(paint: Paint): string {
  return typeof paint === 'string' || paint.stroke === undefined ? '' : color(paint.stroke);
}

function widthOf(paint: Paint): number {
  return typeof paint === 'string' ? 0 : length(paint.width ?? 1);
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  return typeof value === 'number' || value === undefined || value === null ? String(value) : `a ${typeof value}`;
}
