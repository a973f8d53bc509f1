import { expect, test } from 'vitest';
import { hold, inRound, play } from '../test-table.js';

test.each([
  ['AS 9H 4C', 'High Card', (5 + 11) * 1],
  ['9S 9H 4C', 'Pair', (10 + 18) * 2],
  ['9S 9H 4C 4D KS', 'Two Pair', (20 + 26) * 2],
  ['9S 9H 9C', 'Three of a Kind', (30 + 27) * 3],
  ['AS 2H 3C 4D 5S', 'Straight', (30 + 25) * 4],
  ['AS KH QC JD TS', 'Straight', (30 + 51) * 4],
  ['QS KH AC 2D 3S', 'High Card', 5 + 11],
  ['2S 4S 6S 8S TH+m_wild', 'Flush', (35 + 30) * 4],
  ['9S 9H 9C 2D 2S', 'Full House', (40 + 31) * 4],
  ['9S 9H 9C 9D 2S', 'Four of a Kind', (60 + 36) * 7],
  ['2S 3S 4S 5S 6S', 'Straight Flush', (100 + 20) * 8],
  ['9S 9H 9C 9D 9S', 'Five of a Kind', (120 + 45) * 12],
  ['9S 9S 9S 2S 2S', 'Flush House', (140 + 31) * 14],
  ['9S 9S 9S 9S 9S', 'Flush Five', (160 + 45) * 16],
  ['9S 9H+m_stone', 'High Card', 5 + 9 + 50],
])('%s is a %s', async (cards, name, score) => {
  const run = await inRound();
  expect(run.query('preview', { cards: hold(run, cards) }).hand.name).toBe(name);
  expect(play(run, cards)).toBe(score);
});
