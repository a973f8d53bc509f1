import { describe, expect, it } from 'vitest';
import type { PlatformerMod } from './modding.js';
import { FLAT, yard } from './yard.js';

describe('a mod can cancel', () => {
  it('a tick, timer and all', async () => {
    const run = await yard(FLAT, (mod) => mod.on('beforeUpdate', () => mod.game.isHeld('KeyF')));
    run.act('ticks', ['KeyD KeyF', 10, 'KeyD', 2]);
    expect([run.state.ticks, run.api.player().x]).toEqual([2, 245]);
  });

  it('a key, for as long as it is held', async () => {
    const run = await yard(FLAT, (mod) => mod.on('keyPressed', ({ code }) => code === 'Space'));
    run.hold(['Space', 'KeyD'], 60);
    expect([run.state.held, run.state.tally.jumps]).toEqual([['KeyD'], 0]);
  });

  it('a key that an earlier handler has let pass with false', async () => {
    const run = await yard(FLAT, (mod) => {
      for (const kept of ['Space', 'KeyA']) mod.on('keyPressed', ({ code }) => code === kept);
    });
    run.hold(['KeyA', 'KeyD'], 2);
    expect(run.state.held).toEqual(['KeyD']);
  });

  it('a click, which it hears in screen and world coordinates', async () => {
    const clicks: unknown[] = [];
    const run = await yard([...Array(24).fill(''), ...FLAT], (mod) =>
      mod.on('mousePressed', (click) => clicks.push(click) > 0),
    );
    run.act('ticks', [[10, 20], 'MouseRight', 1]);
    expect(clicks).toEqual([{ x: 10, y: 20, button: 2, world: { x: 10, y: 404 } }]);
    expect(run.state.held).toEqual([]);
  });

  it('the drawing of the world, which leaves the GUI', async () => {
    const run = await yard(
      FLAT,
      (mod) => {
        for (const layer of ['afterDrawGui', 'drawGui', 'beforeDrawGui', 'afterDraw', 'draw', 'beforeDraw'] as const) {
          mod.on(layer, (canvas) => canvas.text(layer, 0, 0));
        }
      },
      (mod) => mod.on('beforeDraw', () => true, { priority: 1 }),
    );
    const texts = () => run.picture().flatMap((shape) => (shape[0] === 'text' ? [shape[1]] : []));
    expect(texts()).toEqual(['beforeDrawGui', 'drawGui', 'afterDrawGui']);
    await run.enable('b', false);
    expect(texts()).toEqual(['beforeDraw', 'draw', 'afterDraw', 'beforeDrawGui', 'drawGui', 'afterDrawGui']);
  });
});

it('a pause stops the world and the timer, and drops a charge', async () => {
  const run = await yard(FLAT);
  run.act('ticks', ['Space', 10, 'Space Escape', 1, '', 30]);
  expect(run.state).toMatchObject({ paused: true, ticks: 10 });
  expect(run.legal()).toEqual([{ name: 'pause', args: { paused: false } }]);
  run.act('ticks', ['PadStart', 5]);
  expect(run.state).toMatchObject({ paused: false, ticks: 15, tally: { jumps: 0 } });
});

it("a mod's music follows the pause, and ends with the mod", async () => {
  const run = await yard(FLAT, {
    id: 'band',
    assets: { march: 'march.ogg' },
    setup: (mod) => mod.on('jumped', () => mod.game.playMusic('march')),
  });
  const music = () => run.screen().still?.music;
  expect(music()).toBeUndefined();
  run.act('jump', { direction: 0, charge: 1 });
  expect(music()).toEqual({ tune: { asset: 'band:march' }, paused: false });
  run.act('pause', { paused: true });
  expect(music()?.paused).toBe(true);
  await run.enable('band', false);
  expect(music()).toBeUndefined();
});

describe('a controller', () => {
  function controllers(mod: PlatformerMod) {
    mod.content.controllers.add('local', {});
    mod.content.controllers.add('lasting', { persistent: true });
    mod.content.controllers.add('restless', { automatic: true, persistent: true, runsPaused: true });
    mod.on('levelStarted', () => ['local', 'lasting'].map((kind) => mod.game.startController(kind)));
  }

  it('ends with its room unless it is persistent, and rests in a pause unless it says otherwise', async () => {
    const run = await yard(['S', ...Array(30).fill('')], controllers);
    const ages = () => Object.fromEntries(run.api.controllers().map(({ kind, age }) => [kind, age]));
    run.act('ticks', [5, 'KeyP', 10]);
    expect(ages()).toEqual({ 'a:local': 5, 'a:lasting': 5, 'a:restless': 15 });
    run.act('ticks', ['', 'KeyP', 60]);
    expect(ages()).toEqual({ 'a:lasting': 65, 'a:restless': 75 });
    await run.enable('a', false);
    run.hold([], 10);
    await run.enable('a', true);
    expect(ages()).toEqual({ 'a:lasting': 65, 'a:restless': 75 });
  });
});

describe('a placed block', () => {
  async function withBells() {
    const heard: string[] = [];
    const run = await yard(FLAT, (mod) =>
      mod.content.placeables.add('bell', {
        name: 'Bell',
        limit: 2,
        triggers: { near: { x: -8, y: 0, width: 8, height: 16 } },
        controls: {
          ring: { kind: 'key', label: 'Ring', default: 'KeyB' },
          pitch: { kind: 'slider', label: 'Pitch', default: 2, min: 1, max: 5 },
          loud: { kind: 'toggle', label: 'Loud', default: false },
        },
        pressed: ({ self }, control) => void heard.push(`${control} ${self.values.pitch}`),
        entered: (_, trigger, { kind }) => void heard.push(`${kind} came ${trigger}`),
        left: (_, trigger, { kind }) => void heard.push(`${kind} left ${trigger}`),
      }),
    );
    for (const column of [18, 20]) run.act('place', { kind: 'a:bell', column, row: 22 });
    return { run, heard };
  }

  it('has its own key and values', async () => {
    const { run, heard } = await withBells();
    run.act('set', { id: 2, control: 'ring', value: 'KeyN' });
    run.act('set', { id: 2, control: 'pitch', value: 5 });
    run.act('ticks', ['KeyN', 5, 'KeyB', 5]);
    expect(heard).toEqual(['ring 5', 'ring 2']);
  });

  it('notices what comes and goes, and is solid only while its mod is here', async () => {
    const { run, heard } = await withBells();
    run.hold(['KeyD'], 40);
    expect(run.api.player().x).toBe(18 * 16 - 12);
    run.hold(['KeyA'], 20);
    expect(heard).toEqual(['climber came near', 'climber left near']);
    await run.enable('a', false);
    run.hold(['KeyD'], 100);
    expect(run.view()).toMatchObject({ placed: [], player: { x: 396 } });
    await run.enable('a', true);
    expect(run.view().placed).toHaveLength(2);
  });

  it('is refused with a reason', async () => {
    const { run } = await withBells();
    const place = (column: number, row: number) => run.attempt('place', { kind: 'a:bell', column, row })?.refused;
    expect(place(3, 3)).toBe('limit');
    run.act('remove', { id: 1 });
    expect([place(3, 23), place(15, 22), place(20, 22)]).toEqual(Array(3).fill('in-the-way'));
    expect([place(32, 3), place(3, -1), place(3, 3)]).toEqual(['off-screen', 'off-screen', undefined]);
    expect(run.attempt('set', { id: 2, control: 'pitch', value: 9 })?.message).toBe(
      'Pitch takes a number from 1 to 5.',
    );
    expect(run.attempt('set', { id: 2, control: 'constructor', value: 9 })?.refused).toBe('unknown-control');
    expect(run.attempt('remove', { id: 1 })?.refused).toBe('unknown-block');
  });
});

it('starts the clock with the first key, and gives the height of the goal as the top', async () => {
  const run = await yard(FLAT);
  run.act('ticks', [30, 'KeyP', 1, '', 1, 'KeyP', 1, 'MouseLeft', 1]);
  expect(run.view()).toMatchObject({ ticks: 0, altitude: { now: 1, top: 10 } });
  run.act('ticks', ['KeyD', 5, '', 5]);
  expect(run.view().ticks).toBe(10);
});
