import { startGame } from 'modloom/testing';
import { describe, expect, test } from 'vitest';
import { feetOf, PHYSICS, SCREEN, TILE } from '../index.js';

const tilesOf = (run, block) =>
  run.api
    .tilesIn({ x: 0, y: 0, width: SCREEN.width, height: 6 * SCREEN.height })
    .filter((tile) => tile.block === block);

/** Starts a run with the climber standing on the nth block of a kind, counted from the top. */
async function standOn(block, nth = 0) {
  const run = await startGame({ from: import.meta.url });
  const tile = tilesOf(run, block)[nth];
  run.api.teleport(run.api.player(), { x: feetOf(tile).x, y: tile.solid ? tile.y : tile.y + TILE });
  run.hold([], 1);
  return run;
}

/** How far a full jump rises, in blocks, and the ticks that it takes to the top. */
function fullJump(run) {
  const { y } = run.api.player();
  run.hold(['Space'], PHYSICS.fullCharge);
  let ticks = 0;
  for (; run.api.player().vy < 0; ticks++) run.hold([]);
  return { blocks: (y - run.api.player().y) / TILE, ticks };
}

describe('blocks', () => {
  test('ice keeps the climber sliding', async () => {
    const run = await standOn('ice');
    run.hold(['ArrowRight'], 20);
    const { x } = run.api.player();
    run.hold([], 40);
    expect(run.api.player().x - x).toBeGreaterThan(TILE / 2);
  });

  test('an awning makes a jump higher, and its bounces die away', async () => {
    const run = await standOn('awning', 1);
    const { y } = run.api.player();
    expect(fullJump(run).blocks).toBeGreaterThan(11);
    run.hold([], 50);
    expect(run.api.player().vy).toBeLessThan(0);
    run.hold([], 100);
    expect(run.api.player()).toMatchObject({ y, grounded: true });
  });

  test.each([
    [2, 1],
    [8, -1],
  ])('belt %i carries the climber to the side %i', async (nth, side) => {
    const run = await standOn('belt', nth);
    const { x } = run.api.player();
    run.hold([], 20);
    expect(run.api.player().x - x).toBeCloseTo(side * 7);
  });

  test('water slows a jump, and takes little of its height', async () => {
    const [wet, dry] = [fullJump(await standOn('water', 15)), fullJump(await standOn('start'))];
    expect(wet.ticks).toBeGreaterThan(dry.ticks + 2);
    expect(wet.blocks).toBeCloseTo(dry.blocks, 0);
  });

  test('spikes hurt, and a bun heals', async () => {
    const run = await standOn('spikes', 2);
    expect(run.api.player().health).toBe(2);
    const [bun] = run.api.entities({ kind: 'bun' });
    run.api.teleport(run.api.player(), feetOf(bun));
    run.hold([], 2);
    expect(run.api.player().health).toBe(3);
    expect(run.api.entities({ kind: 'bun' })).not.toContain(bun);
  });
});

test.each([1, 2, 3, 4, 5])('the enemies of room %i move, and keep near their homes', async (room) => {
  const run = await startGame({ from: import.meta.url, options: { practice: { room } } });
  run.hold([], 700);
  const enemies = run.api.entities({ team: 'enemy', visible: true });
  expect(enemies.length).toBeGreaterThan(0);
  for (const enemy of enemies) {
    const { x, y } = feetOf(enemy);
    expect(Math.hypot(x - enemy.home.x, y - enemy.home.y)).toBeLessThan(6 * TILE);
    expect(enemy.vx).not.toBe(0);
  }
  expect(run.picture().flat()).not.toContain(Number.NaN);
});

test('a jump and its landing are heard', async () => {
  const run = await standOn('start');
  expect(run.act('ticks', ['Space', 10, '', 60]).filter(({ type }) => type === 'tone')).toHaveLength(2);
});
