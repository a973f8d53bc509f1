import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as exports from './index.js';
import { discard, hold, inRound, newRun, play, use, win } from './test-table.js';

const market = { mods: [fileURLToPath(new URL('mods/night-market', import.meta.url))], exports };
const own = (name) => `night-market:${name}`;
const settings = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [own(name), value]));
const holding = (...names) => inRound({ ...market, jokers: names.map(own) });

function toShop(run) {
  if (run.state.phase === 'shop') run.act('nextRound');
  if (run.state.phase === 'blinds') run.act('select');
  win(run);
  run.act('cashOut');
  return run.view().shop;
}

test('the settings give the starting rules, to which the deck still adds', async () => {
  const chosen = { plays: 2, discards: 7, handSize: 10, startCash: 10_000, startSpecialSlots: 1, powerUpSlots: 4 };
  const run = await newRun({ ...market, settings: settings(chosen) });
  const rules = { handsLeft: 2, discardsLeft: 8, handSize: 10, money: 10_000, jokerSlots: 1, consumableSlots: 4 };
  expect(run.view()).toMatchObject(rules);
  await run.set(own('plays'), 6);
  expect(run.view().handsLeft).toBe(6);
});

test('slots open with the antes, and are sold up to their limits', async () => {
  const chosen = { startCash: 999, startSpecialSlots: 1, specialSlots: 2, maxSpecialSlots: 4, maxPowerUpSlots: 4 };
  const run = await newRun({ ...market, settings: settings(chosen) });
  for (let shops = 0; shops < 7; shops++) {
    for (const { item } of toShop(run).vouchers) if (item.mod) run.act('buy', { id: item.id });
  }
  expect(run.view()).toMatchObject({ ante: 3, jokerSlots: 4, consumableSlots: 4 });
});

test('the shop has the set number of each thing, after a reroll too', async () => {
  const chosen = { specialCards: 3, powerUps: 2, modifierCards: 0, pokerHands: 1, traditionalCards: 2, lootBoxes: 3 };
  const run = await newRun({ ...market, settings: settings(chosen) });
  const sorts = () => run.view().shop.cards.map(({ item }) => item.kind?.name ?? item.type);
  const wanted = ['joker', 'joker', 'joker', 'Firework', 'Firework', 'Planet', 'card', 'card'];
  expect(toShop(run).packs.map(({ item }) => item.mod)).toEqual(Array(3).fill('night-market'));
  expect(sorts()).toEqual(wanted);
  run.act('reroll');
  expect(sorts()).toEqual(wanted);
});

test('special cards answer to hits, discards, the round, the hand and the game', async () => {
  const run = await holding('dumplings', 'cat', 'gong', 'chopsticks', 'fan');
  expect(run.view().hand).toHaveLength(10);
  discard(run, 'AS KS QS');
  expect(run.state.money).toBe(12);
  expect(play(run, '2S 2H 9S 9H')).toBe((20 + 22 + 24 + 60) * (2 + 4 + 6 + 8));
  expect(play(run, '9S')).toBe(14);
});

test('fireworks go off once, with the next play, and special cards build on them', async () => {
  const run = await holding('pond', 'kite');
  use(run, own('sparkler'));
  use(run, own('cracker'));
  expect(play(run, '5S')).toBe((10 + 2 * 40) * (1 + 2 * 5) * 1.5);
  expect(play(run, '5S')).toBe(15);
});

test('five glowing cards are a hand of their own', async () => {
  const run = await holding();
  const cards = hold(run, '2S 4H 6S 8C TD');
  use(run, own('candle'), cards.slice(0, 3));
  use(run, own('candle'), cards.slice(3));
  run.act('play', { cards });
  expect(run.state.score).toBe((70 + 30 + 5 * 15) * (8 + 5 * 2));
  use(run, own('harvest_moon'));
  expect(run.api.record(own('lantern_row')).level).toBe(2);
});

test('a rage round stands in for the boss, and changes the look', async () => {
  const run = await inRound({ ...market, boss: own('rain') });
  expect(run.view().skin).toMatchObject({ border: own('border-rage'), back: own('back'), faces: { H_A: own('H_A') } });
  expect(play(run, '5S')).toBe(5);
  use(run, own('sparkler'));
  expect(play(run, '5S')).toBe(50);
  toShop(run);
  expect(run.view().skin).toMatchObject({ border: own('border'), background: own('stalls') });
  expect(run.view().blinds[2].mod).toBe('night-market');
});

test.each(['ONE', 'TWO', 'THREE'])('random play from the seed %s reaches the end', async (seed) => {
  const run = await newRun({ ...market, seed, watched: false, settings: settings({ startCash: 400 }) });
  for (let step = 0; step < 3000 && !run.outcome(); step++) {
    if (run.state.phase === 'round' && run.state.handsLeft <= 2) run.state.target = 0;
    const { name, args } = run.api.pick('test', run.legal());
    run.act(name, args);
    if (step % 25 === 0) run.view();
  }
  expect(run.outcome()).toBe('won');
});
