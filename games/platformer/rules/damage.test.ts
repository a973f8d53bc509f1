import { expect, it } from 'vitest';
import { PHYSICS } from './measures.js';
import { yard } from './yard.js';

const FLOOR = '#'.repeat(32);

it('an enemy takes a heart and throws the climber back, who is then safe for a while', async () => {
  const run = await yard(['.....S.r', FLOOR]);
  run.hold(['KeyD'], 14);
  expect(run.api.player()).toMatchObject({ health: 2, vx: -2, grounded: false });
  expect(run.api.hurt(run.api.player(), 1)).toBe(0);
  run.hold([], PHYSICS.graceTicks);
  expect(run.api.hurt(run.api.player(), 1)).toBe(1);
});

it('landing on an enemy defeats it, and it does not come back', async () => {
  const run = await yard(['S', '', '', 'r', FLOOR]);
  run.hold([], 100);
  expect(run.api.entities()).toMatchObject([{ kind: 'climber', health: 3 }]);
});

it('a climber with no health left comes back whole at the checkpoint', async () => {
  const run = await yard(['S..C....^', FLOOR]);
  run.api.player().health = 1;
  while (run.state.tally.defeats === 0) run.hold(['KeyD']);
  expect(run.api.player()).toMatchObject({ health: 3, x: 50 });
});

it('a blow passes through each mod in turn, and one of 0 does nothing', async () => {
  const run = await yard(
    ['S....r', FLOOR],
    (mod) => mod.on('damage', (damage, { target }) => (mod.game.isPlayer(target) ? { ...damage, amount: 0 } : damage)),
    (mod) => mod.on('damage', (damage) => ({ ...damage, amount: damage.amount * 4 })),
  );
  run.api.hurt(run.api.player(), { amount: 1, push: { x: 3, y: -3 } });
  expect(run.api.player()).toMatchObject({ health: 3, vx: 0, grace: 0 });
  expect(run.api.entities({ team: 'enemy' }).map((rat) => run.api.hurt(rat, 0.25))).toEqual([1]);
  expect(run.api.entities({ team: 'enemy' })).toEqual([]);
});

it("an absent mod's enemy is harmless and unseen, and comes back as it was", async () => {
  const run = await yard(['S?', FLOOR], ({ content }) => {
    content.entities.add('wasp', { name: 'Wasp', damage: 1, moves: 'flies' });
    content.blocks.add('hive', { name: 'Hive', colours: ['#454545'], spawns: 'wasp' });
  });
  const wasps = structuredClone(run.api.entities({ kind: 'a:wasp' }));
  expect(wasps).toHaveLength(1);
  await run.enable('a', false);
  run.hold(['KeyD'], 40);
  expect(run.api.entities()).toMatchObject([{ kind: 'climber', health: 3 }]);
  await run.restore();
  await run.enable('a', true);
  expect(run.api.entities({ team: 'enemy' })).toEqual(wasps);
});

it('entities are found by sight and by distance, and placed on the screen', async () => {
  const { api } = await yard(['r', ...Array(30).fill(''), 'S.r......r', FLOOR]);
  expect([true, false].map((visible) => api.entities({ kind: 'rat', visible }).length)).toEqual([2, 1]);
  expect(api.entities({ team: 'enemy', near: { ...api.player(), radius: 60 } })).toHaveLength(1);
  expect(api.toScreen(api.player())).toEqual({ x: 2, y: 348 });
  expect(api.toWorld({ x: 2, y: 348 })).toEqual(api.player().home);
  expect(() => api.spawn('rats', { x: 0, y: 0 })).toThrow('There is no entity "rats". Did you mean "rat"?');
});
