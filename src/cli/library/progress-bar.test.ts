import { expect, it } from 'vitest';
import { progressBar } from './progress-bar.js';

function drawn(isTTY: boolean, columns: number) {
  const written: string[] = [];
  const show = progressBar({ isTTY, columns, write: (text: string) => written.push(text) > 0 });
  show({ name: 'Tips\x1b[2J', received: 1e6, total: 4e6, attempt: 2 });
  show(undefined);
  return written.map((text) => text.replace('\r\x1b[K', ''));
}

it('draws one line that fits the terminal, and wipes it', () => {
  expect(drawn(true, 80)).toEqual(['[#####...............] 1.0 MB of 4.0 MB  Tips\\u001b[2J (try 2)', '']);
  expect(drawn(true, 20)[0]).toHaveLength(19);
});

it('writes nothing to a pipe', () => {
  expect(drawn(false, 80)).toEqual([]);
});
