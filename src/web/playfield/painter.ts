import type { DisplayList, Ink, Shape } from '../../runtime/frames/picture.js';

type Size = { width: number; height: number };

/** Paints display lists on a canvas, at the resolution of the display. */
export class Painter {
  readonly #canvas: HTMLCanvasElement;
  readonly #pen: CanvasRenderingContext2D;
  readonly #size: Size;
  readonly #urlOf: (asset: string) => string | undefined;
  readonly #images = new Map<string, HTMLImageElement>();
  #picture: DisplayList = [];
  #font = 'sans-serif';
  /** How units map to pixels now. Nothing while the drawing is turned, when no edge can follow the pixels. */
  #grid: DOMMatrix | undefined;

  constructor(canvas: HTMLCanvasElement, size: Size, urlOf: (asset: string) => string | undefined) {
    const pen = canvas.getContext('2d', { alpha: false });
    if (!pen) throw new Error('This browser cannot draw on a canvas.');
    this.#canvas = canvas;
    this.#pen = pen;
    this.#size = size;
    this.#urlOf = urlOf;
  }

  /** Makes the canvas as large as fits, with a whole number of the display's pixels to a unit where little is lost. */
  fit(room: Size): void {
    const canvas = this.#canvas;
    const { width, height } = this.#size;
    const most = Math.min(room.width / width, (room.height || Infinity) / height) * devicePixelRatio;
    const scale = Math.floor(most) >= most * 0.85 ? Math.floor(most) : most;
    canvas.width = Math.max(1, Math.floor(width * scale));
    canvas.height = Math.max(1, Math.floor(height * scale));
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    canvas.style.height = `${canvas.height / devicePixelRatio}px`;
    this.#font = getComputedStyle(canvas).fontFamily;
    this.paint(this.#picture);
  }

  paint(picture: DisplayList): void {
    const pen = this.#pen;
    const { width, height } = this.#size;
    this.#picture = picture;
    pen.setTransform(this.#canvas.width / width, 0, 0, this.#canvas.height / height, 0, 0);
    Object.assign(pen, { fillStyle: '#000', imageSmoothingEnabled: false, textBaseline: 'top', lineJoin: 'round' });
    pen.fillRect(0, 0, width, height);
    this.#measure();
    for (const shape of picture) this.#shape(shape);
  }

  #measure(): void {
    const matrix = this.#pen.getTransform();
    this.#grid = matrix.b === 0 && matrix.c === 0 && matrix.a !== 0 && matrix.d !== 0 ? matrix : undefined;
  }

  /** A box with its edges on whole pixels, so that tiles meet with no seam at any scale. */
  #snapped(x: number, y: number, width: number, height: number): [number, number, number, number] {
    if (!this.#grid) return [x, y, width, height];
    const { a, d, e, f } = this.#grid;
    const [left, top] = [(Math.round(x * a + e) - e) / a, (Math.round(y * d + f) - f) / d];
    const [right, bottom] = [(Math.round((x + width) * a + e) - e) / a, (Math.round((y + height) * d + f) - f) / d];
    return [left, top, right - left || width, bottom - top || height];
  }

  #shape(shape: Shape): void {
    const pen = this.#pen;
    switch (shape[0]) {
      case 'rect': {
        const [, x, y, width, height, radius, ...ink] = shape;
        const box = this.#snapped(x, y, width, height);
        if (radius === 0 && ink[0] && !ink[1]) {
          pen.fillStyle = ink[0];
          pen.fillRect(...box);
        } else this.#path(ink, () => pen.roundRect(...box, radius));
        break;
      }
      case 'gradient': {
        const [, x, y, width, height, top, bottom] = shape;
        const fade = pen.createLinearGradient(0, y, 0, y + height);
        // A word that names no colour would throw here, while everywhere else it is passed over.
        for (const [at, color] of [top, bottom].entries())
          if (CSS.supports('color', color)) fade.addColorStop(at, color);
        pen.fillStyle = fade;
        pen.fillRect(...this.#snapped(x, y, width, height));
        break;
      }
      case 'circle': {
        const [, x, y, radius, ...ink] = shape;
        this.#path(ink, () => pen.arc(x, y, radius, 0, 2 * Math.PI));
        break;
      }
      case 'line': {
        const [, x, y, toX, toY, color, width] = shape;
        this.#path(['', color, width], () => {
          pen.moveTo(x, y);
          pen.lineTo(toX, toY);
        });
        break;
      }
      case 'polygon': {
        const [, fill, stroke, width, ...corners] = shape;
        this.#path([fill, stroke, width], () => {
          for (let at = 0; at < corners.length; at += 2) pen.lineTo(corners[at] ?? 0, corners[at + 1] ?? 0);
          pen.closePath();
        });
        break;
      }
      case 'text': {
        const [, text, x, y, size, textAlign, bold, fillStyle, strokeStyle, lineWidth] = shape;
        Object.assign(pen, { font: `${bold ? 'bold ' : ''}${size}px ${this.#font}`, textAlign, fillStyle });
        if (strokeStyle) Object.assign(pen, { strokeStyle, lineWidth }).strokeText(text, x, y);
        pen.fillText(text, x, y);
        break;
      }
      case 'image': {
        const [, asset, x, y, width, height, left, top, across, down] = shape;
        const image = this.#image(asset);
        if (!image) break;
        const [w, h] = [across || image.naturalWidth, down || image.naturalHeight];
        pen.drawImage(image, left, top, w, h, ...this.#snapped(x, y, width || w, height || h));
        break;
      }
      case 'push': {
        const [, x, y, scaleX, scaleY, rotate, alpha] = shape;
        pen.save();
        pen.translate(x, y);
        pen.rotate(rotate);
        pen.scale(scaleX, scaleY);
        pen.globalAlpha *= alpha;
        this.#measure();
        break;
      }
      case 'pop':
        pen.restore();
        this.#measure();
    }
  }

  #path([fill, stroke, width]: Ink, trace: () => void): void {
    const pen = this.#pen;
    pen.beginPath();
    trace();
    if (fill) {
      pen.fillStyle = fill;
      pen.fill();
    }
    if (stroke && width > 0) Object.assign(pen, { strokeStyle: stroke, lineWidth: width }).stroke();
  }

  /** Kept by URL, so an override or an edited file is loaded anew. */
  #image(asset: string): HTMLImageElement | undefined {
    const url = this.#urlOf(asset);
    if (!url) return undefined;
    let image = this.#images.get(url);
    if (!image) {
      image = Object.assign(new Image(), { src: url, onload: () => this.paint(this.#picture) });
      this.#images.set(url, image);
    }
    return image.complete && image.naturalWidth > 0 ? image : undefined;
  }
}
