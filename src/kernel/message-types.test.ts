import { expect, it } from 'vitest';
import { LARGEST_MESSAGE, message, misfit } from './message-types.js';

const { payload } = message('trade', {
  payload: { to: 'integer', cards: [{ id: 'string' }], mood: ['glad', 'grim'], 'note?': 'string' },
});
const good = { to: 1, cards: [{ id: 'a' }], mood: 'glad' };

it.each([
  [good, undefined],
  [{ ...good, note: 'Hi' }, undefined],
  [{ ...good, note: undefined }, undefined],
  [{ ...good, note: 3 }, 'trade.note must be text.'],
  [{ ...good, to: 1.5 }, 'trade.to must be a whole number.'],
  [{ ...good, to: NaN }, 'trade.to is NaN, not plain data.'],
  [{ ...good, cards: [{ id: 'a' }, {}] }, 'trade.cards.1.id must be text.'],
  [{ ...good, cards: 'a' }, 'trade.cards must be a list.'],
  [{ ...good, mood: 'sly' }, 'trade.mood must be one of glad, grim.'],
  [{ ...good, seat: 0 }, 'trade has a field "seat" that its shape lacks.'],
  [{ ...good, note: 'x'.repeat(LARGEST_MESSAGE) }, 'trade is over 16 KB.'],
  [null, 'trade must be an object.'],
])('judges payload %#', (value, fault) => {
  expect(misfit(payload, value, 'trade')).toBe(fault);
});

it('refuses a shape or a name that is none', () => {
  expect(() => message('a', { payload: { n: 'int' } })).toThrow('The payload of "a".n is not a shape');
  expect(() => message('a', { reply: [] })).toThrow('The reply to "a" is not a shape');
  expect(() => message('a b')).toThrow('cannot name a message');
});
