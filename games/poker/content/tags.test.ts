import { expect, test } from 'vitest';
import { newRun, win } from '../test-table.js';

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
  [['tag_top_up'], { jokers: { length: 2 } }],
  [['tag_charm'], { phase: 'pack', pack: { picksLeft: 2, cards: { length: 5 } }, hand: { length: 8 } }],
])('%j acts at once', async (keys, view) => {
  expect((await skipFor(...keys)).view()).toMatchObject(view);
});

test.each([
  ['tag_rare', { cards: [{ price: 0, item: { rarity: { key: 'rare' } } }, {}] }],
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
