import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { startGame } from 'modloom/testing';
import { expect, test } from 'vitest';
import { pixelsOf } from '../../../scripts/draw-maps.js';
import { findRoute } from './route.js';

const read = (path) => readFileSync(new URL(path, import.meta.url));
const start = (mods) => startGame({ from: import.meta.url, mods, watched: false });

// When a map or the physics has changed, record.ts finds these routes again.
test.each([
  ['steeple', ['steeple']],
  ['dune-stair', ['dune-stair:oasis', 'dune-stair:obelisk']],
])('the recorded keys climb %s with no fall', async (name, levels) => {
  const { version, mods, script } = JSON.parse(read(`samples/${name}.json`));
  const run = await start(mods);
  run.act('ticks', script);
  expect(version).toBe(1);
  expect(run.outcome()).toBe('won');
  expect(run.state).toMatchObject({ cleared: levels, tally: { falls: 0, defeats: 0 } });
});

test('a search that is out of time says so', async () => {
  const run = await start([]);
  expect(() => findRoute(run, 0)).toThrow('No route was found in time');
});

test.each(['content/maps/steeple', 'mods/dune-stair/maps/oasis', 'mods/dune-stair/maps/obelisk'])(
  '%s.png is drawn from its text',
  (map) => {
    const { width, height, data } = pixelsOf(String(read(`../${map}.txt`)));
    const png = decode(read(`../${map}.png`));
    expect([png.width, png.height, Buffer.compare(png.data, data)]).toEqual([width, height, 0]);
  },
);
