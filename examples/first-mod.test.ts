import { startRun } from 'modloom/testing';
import { expect, it } from 'vitest';
import base from '../games/poker/content/index.js';
import poker from '../games/poker/index.js';

it("scores with the README's first mod", async () => {
  const run = await startRun(poker, { base, mods: ['examples/first-mod'], seed: 'EXAMPLE' });
  run.command('cheats on');
  run.command('joker royalist:joker');
  run.act('select');
  run.act('play', { cards: run.state.hand.slice(0, 2).map(({ id }) => id) });
  // A pair of queens: 10 + 10 + 10 chips, and 2 + 10 + 10 mult.
  expect(run.state.score).toBe(30 * 22);
});
