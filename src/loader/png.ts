// fast-png is not used here: it misreads interlaced pictures of under 8 bits, and inflates without a limit.
import { Unzlib } from 'fflate';
import { type StoredPixels, storePixels } from '../kernel/pixels.js';

/** A file that cannot be read as a picture. Its message follows the file's name. */
export class PngError extends Error {}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const PALETTE = 3;
/** By colour type: grey, RGB, palette, grey with alpha, RGB with alpha. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, [PALETTE]: 1, 4: 2, 6: 4 };
type Pass = readonly [left: number, top: number, across: number, down: number];
const WHOLE: Pass[] = [[0, 0, 1, 1]];
const ADAM7: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const SLICE = 1024;

/** Reads a PNG of any kind to 8 bits a channel. Colour profiles are ignored, so that colours are as they were typed. */
export function readPng(bytes: Uint8Array, admit: (width: number, height: number) => void): StoredPixels {
  const chunks = chunksOf(bytes);
  const header = chunks.get('IHDR')?.[0];
  if (header?.length !== 13) throw damaged();
  const [width, height] = [numberAt(header, 0, 4), numberAt(header, 4, 4)];
  const [depth = 0, type = 0, , , interlaced] = header.subarray(8);
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || width * height === 0) throw damaged();
  admit(width, height);

  const passes = (interlaced ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const columns = Math.max(0, Math.ceil((width - left) / across));
    const rows = columns && Math.max(0, Math.ceil((height - top) / down));
    return { left, top, across, down, columns, rows, length: Math.ceil((columns * channels * depth) / 8) };
  });
  const size = passes.reduce((sum, { rows, length }) => sum + rows * (length + 1), 0);
  const data = inflate(chunks.get('IDAT') ?? [], size);
  const colourOf = painterOf(type, depth, chunks.get('PLTE')?.[0], chunks.get('tRNS')?.[0]);
  const cells = new Array<string>(width * height).fill('');
  let at = 0;
  for (const { left, top, across, down, columns, rows, length } of passes) {
    let above: Uint8Array = new Uint8Array(length);
    for (let row = 0; row < rows; row++, at += length + 1) {
      const line = data.subarray(at + 1, at + 1 + length);
      unfilter(data[at] ?? 0, line, above, Math.ceil((channels * depth) / 8));
      above = line;
      for (let column = 0; column < columns; column++) {
        const samples: number[] = [];
        for (let channel = 0; channel < channels; channel++) {
          samples.push(sampleAt(line, column * channels + channel, depth));
        }
        cells[(top + row * down) * width + left + column * across] = colourOf(samples);
      }
    }
  }
  return storePixels(width, height, cells);
}

function damaged(): PngError {
  return new PngError('is damaged or cut short');
}

function numberAt(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let index = at; index < at + length; index++) value = value * 256 + (bytes[index] ?? 0);
  return value;
}

function chunksOf(bytes: Uint8Array): Map<string, Uint8Array[]> {
  if (!SIGNATURE.every((byte, at) => bytes[at] === byte)) throw new PngError('is not a PNG');
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = SIGNATURE.length; at + 12 <= bytes.length && !chunks.has('IEND'); ) {
    const end = at + 8 + numberAt(bytes, at, 4);
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (!chunks.has(name)) chunks.set(name, []);
    chunks.get(name)?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** A little at a time, so that a file which holds far more than it says is stopped early. */
function inflate(parts: Uint8Array[], size: number): Uint8Array {
  const data = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    data.set(piece.subarray(0, size - filled), filled);
    filled = Math.min(size, filled + piece.length);
  });
  try {
    for (const part of parts) {
      for (let at = 0; at < part.length && filled < size; at += SLICE) stream.push(part.subarray(at, at + SLICE));
    }
    if (filled < size) stream.push(new Uint8Array(0), true);
  } catch {
    throw damaged();
  }
  if (filled < size) throw damaged();
  return data;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw damaged();
  for (let at = 0; filter > 0 && at < line.length; at++) {
    const [left, up] = [line[at - step] ?? 0, above[at] ?? 0];
    const guess = filter === 4 ? paeth(left, up, above[at - step] ?? 0) : [left, up, (left + up) >> 1][filter - 1];
    line[at] = (line[at] ?? 0) + (guess ?? 0);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const off = (value: number): number => Math.abs(left + up - corner - value);
  if (off(left) <= off(up) && off(left) <= off(corner)) return left;
  return off(up) <= off(corner) ? up : corner;
}

function sampleAt(line: Uint8Array, index: number, depth: number): number {
  if (depth >= 8) return numberAt(line, (index * depth) / 8, depth / 8);
  const bit = index * depth;
  return ((line[bit >> 3] ?? 0) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function painterOf(
  type: number,
  depth: number,
  palette?: Uint8Array,
  clear?: Uint8Array,
): (samples: number[]) => string {
  const hex = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;
  if (type === PALETTE) {
    return ([index = 0]) => {
      if (!palette || index * 3 + 3 > palette.length) throw damaged();
      return (clear?.[index] ?? 255) < 128 ? '' : hex(numberAt(palette, index * 3, 3));
    };
  }
  const most = 2 ** depth - 1;
  return (samples) => {
    if (clear && samples.every((sample, at) => sample === numberAt(clear, at * 2, 2))) return '';
    const bytes = samples.map((sample) => Math.round((sample * 255) / most));
    const alpha = bytes.length % 2 === 0 ? (bytes.pop() ?? 0) : 255;
    const [red = 0, green = red, blue = red] = bytes;
    return alpha < 128 ? '' : hex((red << 16) | (green << 8) | blue);
  };
}
