import { expect, test } from 'vitest';
import { inRound, newRun } from '../../../test/poker-runs.js';
import { play, win } from '../test-table.js';

const keyed = (...keys) => keys.map((key) => ({ key }));

test.each([
  ['b_blue', { handsLeft: 5, discardsLeft: 3 }],
  ['b_yellow', { money: 14 }],
  ['b_black', { handsLeft: 3, jokerSlots: 6 }],
  ['b_magic', { consumableSlots: 3, consumables: keyed('c_fool', 'c_fool') }],
  ['b_nebula', { consumableSlots: 1, vouchers: keyed('v_telescope') }],
  ['b_ghost', { consumables: keyed('c_hex') }],
  ['b_abandoned', { drawPileSize: 40 }],
  ['b_zodiac', { vouchers: { length: 3 } }],
  ['b_painted', { handSize: 10, jokerSlots: 4 }],
])('%s starts a run', async (deck, view) => {
  expect((await newRun({ options: { deck } })).view()).toMatchObject(view);
});

test.each([
  ['b_green', { payout: { total: 5 + 3 * 2 + 3 } }],
  ['b_anaglyph', { tags: keyed('tag_double') }],
])('%s acts after a boss', async (deck, view) => {
  const run = await inRound({ options: { deck }, boss: 'bl_wall' });
  run.state.money = 20;
  win(run);
  expect(run.view()).toMatchObject(view);
});

test('the Plasma Deck averages chips and mult', async () => {
  expect(play(await inRound({ options: { deck: 'b_plasma' } }), 'AS')).toBe(8 * 8);
});

test('the Checkered Deck has two suits, and the Erratic Deck repeats cards', async () => {
  const cardsOf = async (deck) => (await newRun({ options: { deck } })).view().cards;
  expect(new Set((await cardsOf('b_checkered')).map(({ suit }) => suit))).toEqual(new Set('SH'));
  const erratic = await cardsOf('b_erratic');
  expect(erratic).toHaveLength(52);
  expect(new Set(erratic.map(({ name }) => name)).size).toBeLessThan(45);
});

test.each([
  ['stake_white', 3, 2000, 4],
  ['stake_red', 0, 2000, 4],
  ['stake_green', 0, 2600, 4],
  ['stake_blue', 0, 2600, 3],
  ['stake_gold', 0, 3200, 3],
])('%s includes the stakes before it', async (stake, reward, target, discardsLeft) => {
  const run = await newRun({ options: { stake } });
  run.state.ante = 3;
  expect(run.view()).toMatchObject({ discardsLeft, blinds: [{ reward, target }, {}, {}] });
});
