import { expect, test } from 'vitest';
import { inRound } from '../../../test/poker-runs.js';
import { discard, play, win } from '../test-table.js';

test.each([
  ['AS+m_bonus', '', 46],
  ['AS+m_mult', '', 16 * 5],
  ['AS+m_glass', '', 32],
  ['AS', '2S+m_steel+Red', 36],
  ['AS+e_foil', '', 66],
  ['AS+m_glass+e_holo', '', 16 * 12],
  ['AS+m_mult+e_polychrome', '', 120],
  ['AS+Red', '', 27],
])('%s scores with "%s" kept back', async (cards, kept, score) => {
  expect(play(await inRound(), cards, kept)).toBe(score);
});

test('Gold Cards and the Gold, Purple and Blue Seals give what they promise', async () => {
  const run = await inRound();
  play(run, 'AS+Gold');
  discard(run, 'AS+Purple');
  win(run, '2S+m_gold+Red 3S+Blue');
  expect(run.view()).toMatchObject({ money: 4 + 3 + 6, consumables: [{ kind: { key: 'Tarot' } }, { key: 'c_pluto' }] });
});

test('stickers keep, wear out and charge for a joker', async () => {
  const run = await inRound({ jokers: ['j_joker'] });
  const [joker] = run.state.jokers;
  joker.stickers = ['eternal', 'perishable', 'rental'].map((key) => ({ key, memory: { rounds: 1 } }));
  expect(run.attempt('sell', { id: joker.id })).toHaveProperty('refused');
  win(run);
  expect(run.view()).toMatchObject({ money: 1, jokers: [{ debuffed: true }] });
});
