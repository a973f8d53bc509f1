import { expect, it } from 'vitest';
import { callSitesIn } from './stack-trace.js';

it.each([
  ['    at modloom://ab12/lucky:3:14', 'modloom://ab12/lucky'],
  ['  at Object.on (new) (modloom://ab12/lucky(2):3:14)', 'modloom://ab12/lucky(2)'],
  ['    at async file:///C:/mods%20(old)/a.js:3:14', 'file:///C:/mods%20(old)/a.js'],
  ['    at async roll (http://127.0.0.1:80/view.js:3:14)', 'http://127.0.0.1:80/view.js'],
  ['async*roll/<@chrome-extension://x/@a/b.js:3:14', 'chrome-extension://x/@a/b.js'],
])('reads the frame %s', (frame, url) => {
  const stack = `Error: at http://a/b.js:1:1\n    at Array.map (<anonymous>)\n${frame}\n    at run (node:vm:1:2)`;
  expect(callSitesIn(stack)).toEqual([{ url, line: 3, column: 14 }]);
});

it.each(['\n', ' ', '(a://', ':1', '(a'])('gets through a stack that is a long run of %j', (piece) => {
  expect(callSitesIn(`    at ${piece.repeat(200_000)}!`)).toEqual([]);
});
