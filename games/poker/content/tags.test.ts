import { expect, test } from 'vitest';
import { inRound, newRun } from '../../../test/poker-runs.js';
import { discard, play, win } from '../test-table.js';

const holding = (count, item) => Array(count).fill({ item });

async function skipFor(...keys) {
  const run = await newRun();
  run.state.blinds[0].tag = run.api.makeTag(keys.pop());
  for (const key of keys) run.api.add(run.api.makeTag(key));
  run.act('skip');
  return run;
}

test.each([
  [['tag_skip'], { money: 9 }],
  [['tag_double', 'tag_double', 'tag_economy'], { money: 32, tags: [] }],
  [['tag_standard'], { pack: { picksLeft: 2, cards: holding(5, { type: 'card' }) } }],
  [['tag_meteor'], { pack: { picksLeft: 2, cards: holding(5, { kind: { key: 'Planet' } }) } }],
  [['tag_buffoon'], { pack: { picksLeft: 2, cards: holding(4, { type: 'joker' }) } }],
  [['tag_ethereal'], { pack: { picksLeft: 1, cards: holding(2, { kind: { key: 'Spectral' } }) } }],
  [['tag_top_up'], { jokers: { length: 2 } }],
  [['tag_charm'], { phase: 'pack', pack: { picksLeft: 2, cards: { length: 5 } }, hand: { length: 8 } }],
])('%j acts at once', async (keys, view) => {
  expect((await skipFor(...keys)).view()).toMatchObject(view);
});

test.each([
  ['tag_rare', { cards: [{ price: 0, item: { rarity: { key: 'rare' } } }, {}] }],
  ['tag_uncommon', { cards: [{ price: 0, item: { rarity: { key: 'uncommon' } } }, {}] }],
  ['tag_voucher', { vouchers: { length: 2 } }],
  ['tag_coupon', { cards: [{ price: 0 }, { price: 0 }], packs: [{ price: 0 }, { price: 0 }] }],
  ['tag_d_six', { rerollCost: 0 }],
])('%s waits for the shop', async (key, shop) => {
  const run = await skipFor(key);
  run.act('select');
  win(run);
  run.act('cashOut');
  expect(run.view()).toMatchObject({ shop, tags: [] });
});

test.each(['tag_foil', 'tag_holo', 'tag_polychrome', 'tag_negative'])('%s finishes one joker', async (key) => {
  const run = await skipFor(key, 'tag_uncommon');
  run.act('select');
  win(run);
  run.act('cashOut');
  const [first, second] = run.state.shop.cards;
  expect([first.item.edition, second.free, run.state.tags]).toEqual([key.replace('tag', 'e'), false, []]);
});

test.each([
  ['tag_handy', 2],
  ['tag_garbage', 3],
])('%s pays for the round before', async (key, money) => {
  const run = await inRound();
  discard(run, '2S');
  play(run, '2S');
  win(run);
  for (const name of ['cashOut', 'nextRound']) run.act(name);
  run.state.blinds[1].tag = run.api.makeTag(key);
  run.state.money = 0;
  run.act('skip');
  expect(run.state.money).toBe(money);
});

test('the Investment Tag waits for the boss, and the Juggle Tag lasts one round', async () => {
  const run = await skipFor('tag_investment', 'tag_juggle');
  const rounds = [1, 2].map(() => {
    run.state.money = 0;
    run.act('select');
    const dealt = run.state.hand.length;
    win(run);
    for (const name of ['cashOut', 'nextRound']) run.act(name);
    return [dealt, run.state.money];
  });
  expect(rounds).toEqual([
    [11, 4 + 3],
    [8, 5 + 3 + 25],
  ]);
});

test('the Boss Tag swaps the boss, and the Orbital Tag raises its hand', async () => {
  expect((await skipFor('tag_boss')).state.blinds[2].key).not.toBe((await newRun()).state.blinds[2].key);
  expect((await skipFor('tag_double', 'tag_orbital')).api.record('high_card').level).toBe(1 + 3 + 3);
});
