import { startGame } from 'modloom/testing';
import { describe, expect, test } from 'vitest';
import { feetOf, PHYSICS, TILE } from './index.js';

async function withMod(id, given = {}) {
  const run = await startGame({ from: import.meta.url, mods: [id], ...given });
  run.hold([], 2);
  return run;
}

/** How many blocks the climber rises after some keys. It waits until he is down again. */
function riseAfter(run, keys, ticks) {
  const { y } = run.api.player();
  let top = y;
  for (run.hold(keys, ticks), run.hold([], 2); !run.api.player().grounded; run.hold([])) {
    top = Math.min(top, run.api.player().y);
  }
  return (y - top) / TILE;
}

const shapes = (run, type) => run.picture().filter(([kind]) => kind === type);

describe('Low Gravity', () => {
  test('a jump from the start goes twice as high, until the mod is off', async () => {
    const run = await withMod('low-gravity');
    const light = riseAfter(run, ['Space'], 15);
    await run.enable('low-gravity', false);
    expect(light / riseAfter(run, ['Space'], 15)).toBeCloseTo(2, 0);
  });

  test('outside the field, weight is as usual', async () => {
    const run = await withMod('low-gravity');
    run.hold(['ArrowRight'], 50);
    expect(riseAfter(run, ['Space'], PHYSICS.fullCharge)).toBeCloseTo(7.7, 1);
  });
});

describe('Big Drum', () => {
  async function withDrum() {
    const run = await withMod('drum');
    const { x, y } = feetOf(run.api.player());
    run.act('place', { kind: 'drum:drum', column: Math.floor(x / TILE) + 2, row: y / TILE - 2 });
    const [drum] = run.api.placed();
    return { run, drum, set: (control, value) => run.act('set', { id: drum.id, control, value }) };
  }

  test('its own key throws the climber as hard as its slider says', async () => {
    const { run, set } = await withDrum();
    set('strike', 'KeyN');
    set('power', 6);
    expect(riseAfter(run, ['KeyB'], 1)).toBe(0);
    expect(riseAfter(run, ['KeyN'], 1)).toBeCloseTo(6 ** 2 / 2 / PHYSICS.gravity / TILE, 0);
  });

  test('landing on it sounds it, and the wave defeats a beetle', async () => {
    const { run, drum } = await withDrum();
    run.api.spawn('beetle', { x: drum.x + 3 * TILE, y: drum.y + drum.height });
    run.api.teleport(run.api.player(), { x: drum.x + TILE, y: drum.y - TILE });
    expect(JSON.stringify(run.hold([], 15))).toContain('drum:boom');
    expect(run.api.player().vy).toBeLessThan(0);
    expect(run.api.entities({ kind: 'beetle', visible: true })).toEqual([]);
  });

  test('its toggle hides the wave', async () => {
    const { run, set } = await withDrum();
    run.hold(['KeyB'], 5);
    const circles = shapes(run, 'circle').length;
    set('wave', false);
    expect(shapes(run, 'circle')).toHaveLength(circles - 1);
  });
});

test('Name Tags names those on the screen, above their heads', async () => {
  const run = await withMod('name-tags', { options: { practice: { room: 1 } } });
  const { x, y } = run.api.toScreen(run.api.player());
  expect(shapes(run, 'text').map((shape) => shape.slice(1, 4))).toEqual([
    ['Jack', x + 7, y - 23],
    ['Beetle', expect.any(Number), expect.any(Number)],
  ]);
  await run.enable('name-tags', false);
  expect(shapes(run, 'text')).toEqual([]);
});

test('God Mode shields the climber alone, until it is off', async () => {
  const run = await withMod('god-mode');
  expect(run.api.hurt(run.api.player(), 1)).toBe(0);
  expect(run.api.hurt(run.api.entities({ kind: 'beetle' })[0], 1)).toBe(1);
  run.api.teleport(run.api.player(), { x: 24, y: run.api.player().y - 18 * TILE });
  run.hold([], 55);
  expect([run.state.tally.falls, run.api.player().dazed]).toEqual([1, 0]);
  await run.enable('god-mode', false);
  expect(run.api.hurt(run.api.player(), 1)).toBe(1);
});

test('Dune Stair takes the place of the steeple, and gives it back', async () => {
  const run = await withMod('dune-stair');
  expect(run.view().level).toMatchObject({ name: 'The Oasis', number: 1, of: 2 });
  await run.enable('dune-stair', false);
  run.hold([]);
  expect(run.view().level).toMatchObject({ name: 'The Steeple', of: 1 });
});
