import { expect, test } from 'vitest';
import { completionsOf } from './completion.js';

const view = { suggestions: ['open mailbox'], words: ['open', 'take', 'brass key', 'Mabel', 'mailbox'] };

test.each([
  ['op', ['open mailbox', 'open']],
  ['take brass k', ['take brass key']],
  ['Ask ma', ['Ask mabel', 'Ask mailbox']],
  ['take', []],
  ['take ', []],
])('%j is completed to %j', (line, lines) => {
  expect(completionsOf(line, view)).toEqual(lines);
});
