import { fileURLToPath } from 'node:url';
import { startRun } from 'modloom/testing';
import { expect, it } from 'vitest';
import base from './content/index.js';
import game from './index.js';

const mods = [fileURLToPath(new URL('mods', import.meta.url))];

it('pays the bonus on every find', async () => {
  const run = await startRun(game, { base, mods, seed: 'TEST', settings: { 'prospector:bonus': 2 } });
  run.act('dig', 4);
  expect(run.state.gold).toBe(run.content.finds.get(run.state.holes[4]).gold + 2);
  expect(run.attempt('dig', 4)).toMatchObject({ message: 'You cannot dig there.' });
});

it('has the content of every mod', async () => {
  const run = await startRun(game, { base, mods });
  const golds = Object.fromEntries(run.content.finds.all().map(({ name, gold }) => [name, gold]));
  expect(golds).toEqual({ Coin: 3, Gem: 10, Spade: 0, Nugget: 6, 'Torn map': 0, Ring: 5 });
  expect(run.command('tips')).toBe('A nugget is worth three coins.');
});

it('sells a dig from the panel', async () => {
  const run = await startRun(game, { base, mods });
  run.command('cheats on');
  expect(run.command('g')).toBe('You have 10 gold.');
  expect(JSON.stringify(run.screen().windows)).toContain('0 nuggets so far');
  run.answer({ window: 'prospector:panel0', path: '0.1' });
  expect(run.state).toMatchObject({ gold: 6, digs: 6 });
});

it('ends', async () => {
  const run = await startRun(game, { base });
  for (let hole = 0; !run.outcome(); hole++) run.act('dig', hole);
  expect(run.outcome()).toBe(run.state.gold >= 15 ? 'won' : 'lost');
});
