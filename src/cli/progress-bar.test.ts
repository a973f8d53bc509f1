import { expect, onTestFinished, test, vi } from 'vitest';
import { progressBar } from './progress-bar.js';

function terminal(columns: number, isTTY = true) {
  const lines: string[] = [];
  const bar = progressBar({ isTTY, columns, write: (text: string) => lines.push(text.slice(1, -3)) > 0 });
  return { lines, ...bar };
}

test('it draws one harmless line that fits the terminal, and wipes it', () => {
  const { lines, show, clear } = terminal(36);
  show('Tips\x1b[2J and more', 0.26);
  clear();
  expect(lines).toEqual([`${'█'.repeat(5)}${'░'.repeat(15)} Tips\\u001b[2J `, '']);
});

test('of a burst it draws the first and the last, and nothing once it is wiped', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { lines, show, clear } = terminal(80);
  for (const text of ['a', 'b', 'c']) show(text);
  vi.advanceTimersToNextTimer();
  show('d');
  clear();
  vi.runAllTimers();
  expect(lines).toEqual(['a', 'c', '']);
});

test('it writes nothing to a pipe', () => {
  const { lines, show, clear } = terminal(80, false);
  show('a', 1);
  clear();
  expect(lines).toEqual([]);
});
