import { expect, it } from 'vitest';
import { formatScore, highlight, nameOf } from './wording.js';

it.each([
  [1.5, '1.5'],
  [1234567.8, '1,234,568'],
  [2.5e11, '2.50e11'],
  ['1.5e412', '1.5e412'],
  ['1.23456789e1000', '1.23e1000'],
])('writes the score %s as %s', (score, text) => {
  expect(formatScore(score)).toBe(text);
});

it('picks out amounts and loses none of the text', () => {
  const text = 'Each 7 gives +30 Chips, ×1.5 Mult and $2.';
  const parts = highlight(text);
  expect(parts.filter(({ tone }) => tone)).toEqual([
    { text: '+30 Chips', tone: 'chips' },
    { text: '×1.5 Mult', tone: 'mult' },
    { text: '$2', tone: 'money' },
  ]);
  expect(parts.map((part) => part.text).join('')).toBe(text);
});

it('does not name the rank and suit that an enhancement hides', () => {
  const enhancement = { key: 'm_stone', name: 'Stone Card', text: '' };
  expect(nameOf({ type: 'card', id: 1, name: 'Two of Clubs', blank: true, enhancement })).toBe('Stone Card');
});
