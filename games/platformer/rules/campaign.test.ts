import { describe, expect, it } from 'vitest';
import type { PlatformerMod } from './modding.js';
import { FLAT, mapOf, yard } from './yard.js';

const FLOOR = '#'.repeat(32);
const SHORT = ['S..G', FLOOR];
const pack = {
  id: 'pack',
  ...mapOf(SHORT),
  setup: (mod: PlatformerMod) => mod.content.levels.add('dune', { name: 'Dune', map: 'map' }),
};

it('the goal wins the run and stops the timer', async () => {
  const run = await yard(SHORT);
  run.hold(['KeyD'], 100);
  expect([run.outcome(), run.state.ticks, run.legal()]).toEqual(['won', 23, []]);
});

describe('a level pack', () => {
  it('that is an add-on is played after the game, even one that was won', async () => {
    const run = await yard(SHORT, pack);
    await run.enable('pack', false);
    run.hold(['KeyD'], 30);
    await run.enable('pack', true);
    run.hold([]);
    expect(run.view()).toMatchObject({ won: false, level: { name: 'Dune', number: 2, of: 2 } });
  });

  it('that is a conversion replaces the levels, and each climb waits where it was left', async () => {
    const run = await yard(FLAT, { ...pack, conversion: true });
    run.hold(['KeyD'], 10);
    expect(run.view()).toMatchObject({ level: { name: 'Dune', of: 1 }, player: { x: 17 } });
    await run.enable('pack', false);
    expect(run.picture().length).toBeGreaterThan(0);
    expect(run.view()).toMatchObject({ level: { name: 'Yard' }, player: { x: 242 } });
    run.hold(['KeyA'], 10);
    await run.enable('pack', true);
    run.hold([]);
    expect(run.view()).toMatchObject({ level: { name: 'Dune' }, player: { x: 17 } });
    await run.enable('pack', false);
    expect(run.view().player.x).toBe(227);
  });
});

it('levels and rooms tell mods as they start and end', async () => {
  const heard: string[] = [];
  const run = await yard(['S', ...Array(24).fill(''), 'G', FLOOR], pack, (mod) => {
    for (const event of ['levelLoading', 'levelStarted', 'levelEnded', 'roomStarted', 'roomEnded'] as const) {
      mod.on(event, (payload: object) => heard.push(`${event} ${Object.values(payload).join(' ')}`));
    }
  });
  run.hold([], 100);
  expect(heard).toEqual([
    'levelLoading yard',
    'levelStarted yard false',
    'roomStarted yard 1',
    'roomEnded yard 1',
    'roomStarted yard 0',
    'levelEnded yard cleared',
    'roomEnded yard 0',
    'levelLoading pack:dune',
    'levelStarted pack:dune false',
    'roomStarted pack:dune 0',
  ]);
});

it('a climber whom a mod has buried is moved to the nearest free place', async () => {
  const run = await yard(['..???', 'S.???', FLOOR], (mod) =>
    mod.content.blocks.add('rock', { name: 'Rock', colours: ['#454545'], solid: true }),
  );
  await run.enable('a', false);
  run.hold(['KeyD'], 32);
  await run.enable('a', true);
  run.hold([], 30);
  expect(run.api.tilesIn(run.api.player())).toEqual([]);
  expect(run.api.altitude().now).toBe(3);
});

describe('the mod menu', () => {
  it('lists two mods on one colour, and the later gets it', async () => {
    const run = await yard(
      ['S?G'],
      (mod) => mod.content.blocks.add('mist', { name: 'Mist', colours: ['#454545'] }),
      (mod) =>
        mod.content.blocks.add('grey', {
          name: 'Grey',
          matches: ({ red, blue }) => red === 69 && blue === 69,
          make: ({ green, column }) => ({ data: { green, column } }),
        }),
    );
    expect(run.screen().conflicts).toEqual([{ subject: 'block colour #454545', mods: ['a', 'b'], winner: 'b' }]);
    expect(run.api.tileAt({ x: 20, y: 380 })).toMatchObject({ block: 'b:grey', data: { green: 69, column: 1 } });
    await run.enable('b', false);
    expect(run.screen()).toMatchObject({ conflicts: [], warnings: [] });
  });

  it('names an unknown colour with its position', async () => {
    const run = await yard(['..??', 'S.?G']);
    expect(run.screen().warnings.map(({ message }) => message)).toEqual([
      'The level "Yard" has the colour #454545 at x 2, y 22 of its map and in 2 more pixels. No block has that colour, so it is air.',
    ]);
  });

  it('suggests the block whose colour an unknown one is a shade away from', async () => {
    const run = await yard(['S?G'], (mod) => mod.content.blocks.add('mist', { name: 'Mist', colours: ['#44464a'] }));
    expect(run.screen().warnings[0]?.fix).toMatch('If #44464a (Mist) was meant');
    await run.enable('a', false);
    expect(run.screen().warnings[0]?.fix).toMatch('Switch on the mod');
  });

  it('names a missing map, goal, block or resource', async () => {
    const run = await yard(['S'], ({ content }) => {
      content.levels.add('lost', { name: 'Lost', map: 'lost' });
      content.behaviours.add('slip', { block: 'stoen' });
      content.placeables.add('bell', { name: 'Bell', resources: { sound: 'dong' } });
    });
    const codes = run.screen().warnings.map(({ code, mod }) => `${mod} ${code}`);
    expect(codes.sort()).toEqual(['a missing-map', 'a missing-resource', 'a unknown-content', 'base no-goal']);
    expect(run.view().level.of).toBe(1);
  });
});
