import { startGame } from 'modloom/testing';
import { expect, it } from 'vitest';
import { peek } from './mods/spyglass/messages.js';

const from = import.meta.url;
const players = ['First', 'Second'].map((name) => ({ name, controller: 'human' }));

it('is played alone against the house', async () => {
  const run = await startGame({ from });
  for (const coins of [4, 3, 3]) run.act('bid', coins);
  expect(run.outcome()).toMatch(/won|lost/);
  expect(run.legal()).toEqual([]);
});

it('counts a peek for the one who took it', async () => {
  const run = await startGame({ from, mods: ['spyglass'], options: { players } });
  run.as(1).act('bid', 7);
  expect(run.as(0).send('spyglass', peek, { above: 5 })).toEqual({ higher: true });
  expect(run.as(0).screen().storage.spyglass.player).toEqual({ used: 1 });
  expect(run.as(1).screen().storage.spyglass.player).toEqual({ used: 0 });
});
