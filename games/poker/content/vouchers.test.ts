import { expect, test } from 'vitest';
import { inRound, newRun } from '../../../test/poker-runs.js';
import { play, win } from '../test-table.js';

/** In the first shop, with $100 and these vouchers from the start. */
async function shopWith(names, seed = 'EXAMPLE') {
  const run = await newRun({ seed });
  for (const name of names.split(' ')) run.api.add(run.api.makeVoucher(`v_${name}`));
  run.state.money = 100;
  run.act('select');
  win(run);
  run.act('cashOut');
  return run;
}

/** What two hundred rerolls turn up. */
function browse(run) {
  run.state.money = 1e6;
  return Array.from({ length: 200 }).flatMap(() => {
    run.act('reroll');
    return run.state.shop.cards.map(({ item }) => item);
  });
}

test.each([
  ['overstock_norm overstock_plus', { shop: { cards: { length: 4 } } }],
  ['clearance_sale', { shop: { vouchers: [{ price: 7 }] } }],
  ['clearance_sale liquidation', { shop: { vouchers: [{ price: 5 }] } }],
  ['reroll_surplus reroll_glut', { shop: { rerollCost: 1 } }],
  ['crystal_ball', { consumableSlots: 3 }],
  ['grabber nacho_tong', { handsLeft: 6 }],
  ['wasteful recyclomancy', { discardsLeft: 6 }],
  ['blank', { money: 100 + 3 + 3 + 5 }],
  ['seed_money', { money: 100 + 3 + 3 + 10 }],
  ['seed_money money_tree', { money: 100 + 3 + 3 + 20 }],
  ['blank antimatter', { jokerSlots: 6 }],
  ['hieroglyph petroglyph', { ante: -1, handsLeft: 3, discardsLeft: 3, blinds: [{ target: 100 }, {}, {}] }],
  ['paint_brush palette', { handSize: 10 }],
])('%s', async (names, view) => {
  expect((await shopWith(names)).view()).toMatchObject(view);
});

test.each([
  ['tarot_merchant tarot_tycoon', 'Tarot', 32 / 56],
  ['planet_merchant', 'Planet', 9.6 / 33.6],
  ['planet_merchant planet_tycoon', 'Planet', 32 / 56],
  ['magic_trick', 'card', 4 / 32],
])('%s changes the share of %s in the shop', async (names, kind, share) => {
  const run = await shopWith(names);
  const items = browse(run).filter((item) => (run.content.consumables.get(item.key)?.kind ?? item.type) === kind);
  expect(items.length / 400).toBeCloseTo(share, 1);
});

test('Illusion enhances cards, and Glow Up brings more editions', async () => {
  const count = async (names, field) => browse(await shopWith(names)).filter((item) => item[field]).length;
  expect(await count('magic_trick', 'enhancement')).toBe(0);
  expect(await count('magic_trick illusion', 'enhancement')).toBeGreaterThan(10);
  expect(await count('hone glow_up', 'edition')).toBeGreaterThan(2 * (await count('blank', 'edition')));
});

test('Telescope and Omen Globe change what packs hold', async () => {
  const run = await shopWith('telescope omen_globe');
  const open = (key) => {
    run.api.openPack(key);
    const { cards } = run.view().pack;
    run.act('skipPack');
    return cards.map(({ item }) => item);
  };
  expect(open('p_celestial_normal_1')[0].key).toBe('c_pluto');
  const kinds = Array.from({ length: 5 }).flatMap(() => open('p_arcana_jumbo_1').map(({ kind }) => kind.key));
  expect(new Set(kinds)).toEqual(new Set(['Tarot', 'Spectral']));
});

test('Observatory counts the Planets of the hand played', async () => {
  const run = await inRound();
  run.api.add(run.api.makeVoucher('v_observatory'));
  for (const key of ['c_pluto', 'c_pluto', 'c_mars']) run.api.add(run.api.makeConsumable({ key }));
  expect(play(run, 'AS')).toBe(36);
});

test('Director’s Cut buys one other boss, and Retcon any number', async () => {
  const run = await shopWith('directors_cut');
  run.act('nextRound');
  const boss = run.state.blinds[2].key;
  run.act('rerollBoss');
  expect(run.state.blinds[2].key).not.toBe(boss);
  expect(run.view()).toMatchObject({ money: 101, can: { rerollBoss: false } });
  run.api.add(run.api.makeVoucher('v_retcon'));
  expect(run.view().can.rerollBoss).toBe(true);
});

test('Blank is offered again once every voucher is owned', async () => {
  const { api, content } = await newRun();
  for (const { id } of content.vouchers.all()) api.add(api.makeVoucher(id));
  expect(api.rollVoucher('any')).toBe('v_blank');
});
