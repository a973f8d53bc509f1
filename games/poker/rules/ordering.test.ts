import { expect, test } from 'vitest';
import { byPlace, oldestFirst, shuffledBy } from './ordering.js';

test.each([[[]], [[9, 2, 300, 0]], [[5, 1e6, 2]], [[4, 2, 4, 1]], [[3, -1, 1.5]]])(
  'serials %j are put in order, and leave no trace for the next list',
  (serials) => {
    const items = serials.map((serial, index) => ({ serial, index }));
    expect(oldestFirst(items)).toEqual(items.toSorted((a, b) => a.serial - b.serial));
    expect(oldestFirst([{ serial: 7 }, { serial: 1 }])).toEqual([{ serial: 1 }, { serial: 7 }]);
  },
);

test.each([0, 1, 16, 17, 40])('%i items go by their places, and ties keep their order', (length) => {
  const items = Array.from({ length }, (_, index) => ({ index, place: ((index * 7) % 5) - 2 }));
  const places = items.map(({ place }) => place);
  expect(byPlace(items, places)).toEqual(items.toSorted((a, b) => a.place - b.place));
});

test.each([5, 3000])('a shuffle of %i items starts from the oldest, and leaves the list alone', (length) => {
  const aged = Array.from({ length }, (_, serial) => ({ serial }));
  expect(shuffledBy(Object.freeze(aged.toReversed()), () => 0)).toEqual([...aged.slice(1), aged[0]]);
});
