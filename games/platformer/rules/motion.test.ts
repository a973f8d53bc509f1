import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PHYSICS, TILE } from './measures.js';
import { FLAT, type Yard, yard } from './yard.js';

const FLOOR = '#'.repeat(32);
const tall = (line: string, count: number) => Array(count).fill(line);

/** Plays ticks until the climber stands, and gives how high it rose. */
function fly(run: Yard, keys: string[] = []) {
  const { player } = run.state.climb;
  const from = player.y;
  let top = from;
  do top = Math.min(top, run.hold(keys) && player.y);
  while (!player.grounded);
  return from - top;
}

describe('a jump', () => {
  it('waits while it is charged, and goes higher the longer that was', async () => {
    const run = await yard(FLAT);
    const { x, y } = run.api.player();
    const rises = [1, 15, 35].map((charge) => {
      run.hold(['Space'], charge);
      expect(run.api.player()).toMatchObject({ x, y, charge });
      return fly(run);
    });
    expect(rises.map(Math.round)).toEqual([9, 39, 118]);
  });

  it('goes off by itself at a full charge, and not again until the key is let go', async () => {
    const run = await yard(FLAT);
    run.hold(['Space', 'ArrowRight'], PHYSICS.fullCharge);
    expect(run.api.player().grounded).toBe(false);
    run.hold(['Space'], 200);
    expect(run.state.tally.jumps).toBe(1);
    expect(Math.round(run.api.player().x / TILE)).toBe(25);
  });

  it('cannot be steered in the air', async () => {
    const [calm, frantic] = [await yard(FLAT), await yard(FLAT)];
    for (const run of [calm, frantic]) run.hold(['Space', 'ArrowRight'], 36);
    fly(calm);
    fly(frantic, ['ArrowLeft']);
    expect(frantic.api.player().x).toBe(calm.api.player().x);
  });

  it.each([
    [2, PHYSICS.leapSpeed],
    [10, 0],
  ])('with the direction let go %i ticks early, leaves at a sideways speed of %d', async (early, speed) => {
    const run = await yard(FLAT);
    run.act('ticks', ['PadA PadRight', 10, 'PadA', early, '', 1]);
    expect(run.api.player().vx).toBe(speed);
  });

  it('counts a tap that is over within one tick', async () => {
    const run = await yard(FLAT);
    run.act('ticks', ['Space', '', 2]);
    expect(run.state.tally.jumps).toBe(1);
  });

  it('bounces off a wall at half its speed', async () => {
    const run = await yard([...tall('.....#', 12), '...S.#', FLOOR]);
    run.act('ticks', ['Space ArrowRight', 36, '', 15]);
    expect(run.api.player().vx).toBe(-PHYSICS.leapSpeed / 2);
  });

  it('stops at a ceiling, but passes up through a plank and lands on it', async () => {
    const run = await yard(['#####-----', '', '', '..S', FLOOR]);
    run.hold(['Space'], 35);
    expect(fly(run)).toBe(3 * TILE - 20);
    run.act('walk', { direction: 1, ticks: 50 });
    run.act('jump', { direction: 0, charge: 36 });
    expect(run.api.altitude()).toMatchObject({ now: 5, best: 5 });
  });
});

describe('a fall', () => {
  it('of many blocks leaves the climber flat for a while, and unhurt', async () => {
    const run = await yard(['S', ...tall('', 40), FLOOR]);
    fly(run);
    const { x } = run.api.player();
    run.hold(['ArrowRight'], PHYSICS.dazeTicks);
    expect(run.api.player()).toMatchObject({ x, health: 3 });
    run.hold(['ArrowRight'], 2);
    expect(run.api.player().x).toBe(x + 2 * PHYSICS.walkSpeed);
    expect(run.state.tally.falls).toBe(1);
  });

  it('never passes through a wall, whatever the speed', async () => {
    const run = await yard(['..######', ...tall('..#....#', 4), '..#.S..#', '..######', '', '', '']);
    const speed = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    const stays = fc.property(speed, speed, (x, y) => {
      const player = run.api.player();
      run.api.launch(player, { x, y });
      run.hold([], 3);
      expect(run.api.tilesIn(player).filter(({ solid }) => solid)).toEqual([]);
      expect(run.api.entities({ within: { x: 3 * TILE, y: 15 * TILE, width: 4 * TILE, height: 5 * TILE } })).toEqual([
        player,
      ]);
    });
    fc.assert(stays, { seed: 8, numRuns: 100 });
  });
});

describe('a behaviour', () => {
  const FIELD = [...tall('????', 20), '.S', FLOOR];

  it('applies in its own block, and goes with its mod', async () => {
    const run = await yard(FIELD, ({ content }) => {
      content.blocks.add('field', { name: 'Field', colours: ['#454545'] });
      content.behaviours.add('light', { block: 'field', gravity: (pull) => pull / 2 });
    });
    const rise = () => run.hold(['Space'], 15) && Math.round(fly(run));
    expect(rise()).toBe(81);
    await run.enable('a', false);
    expect(rise()).toBe(39);
  });

  it('runs by priority, then in load order', async () => {
    const run = await yard(
      FLAT,
      (mod) => mod.content.behaviours.add('add', { velocityX: (speed) => speed + 1 }),
      (mod) => mod.content.behaviours.add('triple', { velocityX: (speed) => speed * 3 }),
      (mod) => mod.content.behaviours.add('first', { priority: 1, velocityX: () => 2 }),
    );
    run.hold([]);
    expect(run.api.player()).toMatchObject({ x: run.api.player().home.x + 9, vx: 0 });
  });

  it('can open a solid block, or close an open one', async () => {
    const run = await yard(['..#..?', 'S.#..?', FLOOR], ({ content }) => {
      content.blocks.add('mist', { name: 'Mist', colours: ['#454545'] });
      content.behaviours.add('wall', { block: 'mist', collides: () => true });
      content.behaviours.add('ghost', { block: 'stone', collides: (_tile, _body, axis) => axis === 'y' });
    });
    run.hold(['KeyD'], 100);
    expect(run.api.player()).toMatchObject({ x: 5 * TILE - 12, blocked: 1 });
  });

  it('with little grip makes the climber slide to a stop', async () => {
    const run = await yard(FLAT, (mod) => mod.content.behaviours.add('ice', { block: 'stone', grip: () => 0.1 }));
    run.hold(['KeyA'], 40);
    run.hold([], 5);
    expect(run.api.player().vx).toBeLessThan(-0.5);
    run.hold([], 60);
    expect(run.api.player().vx).toBe(0);
  });

  it('that answers with no number is named', async () => {
    const run = await yard(FLAT, (mod) => mod.content.behaviours.add('odd', { gravity: () => Number.NaN }));
    expect(() => run.hold([])).toThrow('The gravity of "a:odd" must be a number, but is NaN.');
  });
});

it("plays a bot's move as the keys that a person would press", async () => {
  const [bot, person] = [await yard(FLAT), await yard(FLAT)];
  bot.act('jump', { direction: -1, charge: 20 });
  person.act('ticks', ['ArrowLeft Space', 20, '', bot.state.ticks - 20]);
  expect(person.state).toEqual(bot.state);
});
