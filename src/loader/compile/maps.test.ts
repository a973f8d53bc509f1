import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { encode } from 'fast-png';
import { zlibSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { notify } from '../../kernel/declarations.js';
import { pixelsOf } from '../../kernel/pixels.js';
import { defineGame } from '../../runtime/game.js';
import { startRun } from '../../testing/index.js';
import { readPng } from '../png.js';

const [WIDTH, HEIGHT] = [11, 5];
const GREYS = [0, 85, 170, 255];
/** Indices into `GREYS`. The last of them is transparent. */
const CELLS = Array.from({ length: WIDTH * HEIGHT }, (_, at) => (at * at + (at >> 2)) % 4);
const EXPECTED = CELLS.map((cell) => ['#000000', '#555555', '#aaaaaa', undefined][cell]);
const PALETTE = GREYS.flatMap((grey) => [grey, grey, grey]);

function read(bytes: Uint8Array) {
  const { width, height, at } = pixelsOf(readPng(bytes, () => {}));
  return Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width)));
}

function saved(depth: 8 | 16, channels: 2 | 4, interlace: 'null' | 'Adam7' = 'null') {
  const samples = CELLS.flatMap((cell) => [...Array(channels - 1).fill(GREYS[cell]), cell === 3 ? 20 : 240]);
  const data = depth === 8 ? Uint8Array.from(samples) : Uint16Array.from(samples, (sample) => sample * 257);
  return encode({ width: WIDTH, height: HEIGHT, depth, channels, data }, { interlace });
}

function written(header: number[], data: number[] | Uint8Array, more: Record<string, number[]> = {}) {
  const [width = 0, height = 0, depth = 0, type = 0, interlace = 0] = header;
  const word = (value: number) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255);
  const IHDR = [...word(width), ...word(height), depth, type, 0, 0, interlace];
  const chunks = Object.entries({ IHDR, ...more, IDAT: [...zlibSync(Uint8Array.from(data))], IEND: [] });
  const body = chunks.flatMap(([name, bytes]) => [...word(bytes.length), ...Buffer.from(name), ...bytes, 0, 0, 0, 0]);
  return Uint8Array.from([137, 80, 78, 71, 13, 10, 26, 10, ...body]);
}

function twoBitRows(left: number, top: number, across: number, down: number) {
  const bytes: number[] = [];
  for (let y = top; y < HEIGHT && left < WIDTH; y += down) {
    const row = CELLS.slice(y * WIDTH + left, (y + 1) * WIDTH).filter((_, x) => x % across === 0);
    const bits = row.map((cell) => cell.toString(2).padStart(2, '0')).join('');
    bytes.push(0, ...(bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
  }
  return bytes;
}

describe('a PNG', () => {
  const passes = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'];
  const interlaced = passes.flatMap((pass) =>
    twoBitRows(...([...pass].map(Number) as [number, number, number, number])),
  );
  const indexed = { PLTE: PALETTE, tRNS: [255, 255, 255, 0] };

  it.each([
    ['RGB with alpha', saved(8, 4)],
    ['16 bits', saved(16, 4)],
    ['grey with alpha', saved(8, 2)],
    ['interlaced', saved(8, 4, 'Adam7')],
    ['a palette of 2 bits', written([WIDTH, HEIGHT, 2, 3], twoBitRows(0, 0, 1, 1), indexed)],
    [
      'a palette with gamma',
      written([WIDTH, HEIGHT, 2, 3], twoBitRows(0, 0, 1, 1), { gAMA: [0, 1, 134, 160], ...indexed }),
    ],
    ['an interlaced palette', written([WIDTH, HEIGHT, 2, 3, 1], interlaced, indexed)],
    ['grey with one shade transparent', written([WIDTH, HEIGHT, 2, 0], twoBitRows(0, 0, 1, 1), { tRNS: [0, 3] })],
  ])('reads alike as %s', (_, bytes) => {
    expect(read(bytes)).toEqual(EXPECTED);
  });

  it('may use every filter', () => {
    const greys = read(written([2, 4, 8, 0], [1, 16, 16, 2, 1, 2, 3, 8, 7, 4, 255, 2]));
    expect(greys.map((grey) => Number.parseInt(String(grey).slice(5), 16))).toEqual([16, 32, 17, 34, 16, 32, 15, 34]);
  });

  it('is inflated no further than its size needs', () => {
    expect(read(written([1, 1, 8, 0], new Uint8Array(300_000)))).toEqual(['#000000']);
  });
});

describe('a mod on disk', () => {
  const game = defineGame({
    events: { rang: notify<string>('') },
    setup: () => ({}),
    actions: { ring: { run: ({ fire }) => fire.rang('twice') } },
    view: () => null,
  });

  function start(files: Record<string, string | Uint8Array>) {
    const folder = mkdtempSync(join(tmpdir(), 'modloom-maps-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const assets = Object.keys(files).filter((file) => file.endsWith('.png'));
    for (const [file, bytes] of Object.entries({
      ...files,
      'mod.json': JSON.stringify({ id: 'cave', version: '1.0.0', assets }),
    })) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), bytes);
    }
    return startRun(game, { mods: [folder] });
  }
  const script = "export default (mod, times) => mod.log.info(times, mod.assets.pixels('plan').at(1, 0));";

  it('reads its map from the script of an event', async () => {
    const run = await start({ 'maps/plan.png': saved(16, 4), 'content/events/rang.js': script });
    run.act('ring');
    expect(run.logs).toMatchObject([{ mod: 'cave', text: 'twice #555555' }]);
  });

  it('is told where a picture must be to be read', async () => {
    const run = await start({ 'plan.png': saved(8, 4), 'content/events/rang.js': script });
    expect(() => run.act('ring')).toThrow('put it in the mod\'s "maps" folder');
  });

  it.each([
    ['maps/plan.png is not a PNG', 'GIF89a'],
    ['maps/plan.png is damaged or cut short', saved(8, 4).subarray(0, 60)],
    ['which is 50000 by 50000, its maps have over 1048576 pixels', written([50_000, 50_000, 8, 6], [0])],
  ])('is refused when %s', async (message, bytes) => {
    await expect(start({ 'maps/plan.png': bytes })).rejects.toThrow(message);
  });
});
