import { expect, it } from 'vitest';
import { defineGame } from '../runtime/game.js';
import { startRun } from './test-run.js';

const game = defineGame({ setup: () => ({}), actions: {}, view: ({ mods }) => mods.map(({ id }) => id) });
const lib = {
  id: 'lib',
  setup: (mod) => mod.export(mod.settings.slider('bonus', { default: 1, min: 1, max: 5 })),
};

it.each([
  [{ 'lib:bonsu': 2 }, 'Did you mean "lib:bonus"?'],
  [{ 'lib:bonus': 9 }, 'takes a number from 1 to 5'],
])('does not start on the default in place of %j', async (settings, message) => {
  await expect(startRun(game, { mods: [lib], settings })).rejects.toThrow(message);
});

it('switches a mod off with those that need it, and brings them back with it', async () => {
  const run = await startRun(game, { mods: [lib, { id: 'user', depends: ['lib'], setup: (mod) => mod.use('lib') }] });
  await run.enable('lib', false);
  expect(run.view()).toEqual([]);
  await run.enable('lib', true);
  expect(run.view()).toEqual(['lib', 'user']);
});
