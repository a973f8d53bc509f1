import { expect, test } from 'vitest';
import { folded, partAt, summaryOf } from './digest.js';

const list = (length) => Array.from({ length }, (_, id) => ({ id }));

test('the largest parts give way first, and say where they are', () => {
  const view = { gold: 3, hand: list(3), deck: list(100) };
  expect(folded(view, 2000)).toBe(view);
  expect(folded(view, 200)).toEqual({ gold: 3, hand: list(3), deck: '(left out: see the path "deck")' });
  expect(folded(view.deck, 20, ['deck'])).toEqual([...list(2), '(98 more: see the path "deck.2" and on)']);
});

test('a long text and a wide table are cut down too', () => {
  const wide = Object.fromEntries(list(5000).map(({ id }) => [`key${id}`, id]));
  for (const view of ['x'.repeat(9000), wide, [wide]])
    expect(JSON.stringify(folded(view, 500)).length).toBeLessThan(600);
});

test('a path leads into objects and lists, and nowhere else', () => {
  expect(partAt({ hand: list(3) }, ['hand', '2', 'id'])).toEqual({ value: 2 });
  expect(partAt({ hand: [] }, ['hnad']).message).toContain('"hand"');
  expect(partAt({}, ['constructor']).message).toContain('has no');
});

test('hundreds of forms become a count and examples', () => {
  const plays = list(200).map(({ id }) => ({ name: 'play', args: id }));
  expect(summaryOf([{ name: 'pass' }, { name: 'sell', args: 1 }, ...plays])).toEqual([
    { name: 'pass' },
    { name: 'sell', args: [1] },
    { name: 'play', count: 200, examples: [0, 50, 100, 150] },
  ]);
});
