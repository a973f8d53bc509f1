import { expect, test } from 'vitest';
import { oldestFirst } from './streams.js';

test.each([[[]], [[9, 2, 300, 0]], [[5, 1e6, 2]], [[4, 2, 4, 1]], [[3, -1, 1.5]]])(
  'serials %j are put in order, and leave no trace for the next list',
  (serials) => {
    const items = serials.map((serial, index) => ({ serial, index }));
    expect(oldestFirst(items)).toEqual(items.toSorted((a, b) => a.serial - b.serial));
    expect(oldestFirst([{ serial: 7 }, { serial: 1 }])).toEqual([{ serial: 1 }, { serial: 7 }]);
  },
);
