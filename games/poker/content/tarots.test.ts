import { expect, test } from 'vitest';
import { hold, inRound, use } from '../test-table.js';

test.each([
  ['c_magician', 2, [{ enhancement: 'm_lucky' }, { enhancement: 'm_lucky' }]],
  ['c_sun', 1, [{ suit: 'H' }, { suit: 'D' }]],
  ['c_strength', 2, [{ rank: '2' }, { rank: 'T' }]],
  ['c_death', 2, [{ rank: '9', suit: 'D' }, { rank: '9' }]],
  ['c_hanged_man', 1, [{ rank: '9' }]],
  ['c_deja_vu', 1, [{ seal: 'Red' }, { seal: undefined }]],
  ['c_cryptid', 1, [{ rank: 'A' }, { rank: '9' }, { rank: 'A' }, { rank: 'A' }]],
  ['c_grim', 0, [{}, { rank: 'A' }, { rank: 'A' }]],
])('%s changes the hand', async (key, count, hand) => {
  const run = await inRound();
  use(run, key, hold(run, 'AS 9D').slice(0, count));
  expect(run.state.hand).toMatchObject(hand);
});

test.each([
  ['c_hermit', { money: 8 }],
  ['c_temperance', { money: 5 }],
  ['c_emperor', { consumables: [{ kind: { key: 'Tarot' } }, { kind: { key: 'Tarot' } }] }],
  ['c_wraith', { money: 0, jokers: [{}, { rarity: { key: 'rare' } }] }],
  ['c_soul', { jokers: [{}, { rarity: { key: 'legendary' } }] }],
  ['c_ankh', { jokers: [{ key: 'j_joker' }, { key: 'j_joker' }] }],
  ['c_hex', { jokers: [{ edition: { key: 'e_polychrome' } }] }],
  ['c_ectoplasm', { jokerSlots: 6, handSize: 7 }],
  ['c_immolate', { money: 24, hand: { length: 3 } }],
])('%s changes the run', async (key, view) => {
  const run = await inRound({ jokers: ['j_joker'] });
  use(run, key);
  expect(run.view()).toMatchObject(view);
});

test('The Fool needs something to bring back', async () => {
  const run = await inRound();
  expect(() => use(run, 'c_fool')).toThrow(/first/);
  use(run, 'c_mars');
  run.act('use', { id: run.state.consumables[0].id });
  expect(run.state.consumables).toMatchObject([{ key: 'c_mars' }]);
});
