import { expect, it } from 'vitest';
import { parseTwee } from './twee.js';

it('reads names, tags and escapes, and leaves metadata out', () => {
  const twee = 'Notes\n::A \\[1\\] [x y\\]] {"position":"1,2"}\n  one\n\\:: two\n\n\n:: Empty\n:: C {"a":[1]}\na :: b';
  expect(parseTwee(twee)).toEqual([
    { name: 'A [1]', tags: ['x', 'y]'], content: '  one\n:: two' },
    { name: 'Empty', tags: [], content: '' },
    { name: 'C', tags: [], content: 'a :: b' },
  ]);
});
