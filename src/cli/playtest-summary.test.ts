import { expect, test } from 'vitest';
import { sampleReport } from '../../test/sample-report.js';
import { progressBar, summaryOf } from './playtest-summary.js';

test('the summary gives each fault, what went untested, and balance', () => {
  expect(summaryOf(sampleReport(), 'playtest/report.html')).toMatchInlineSnapshot();
});

test("a mod's text cannot steer the terminal or start a line", () => {
  const summary = summaryOf(sampleReport('\x1b[2J\nNo faults.'));
  expect(summary).not.toContain('\x1b');
  expect(summary).not.toMatch(/^No faults/m);
});

test('progress is drawn only on a terminal, and within its width', () => {
  const drawn = (isTTY) => {
    const written = [];
    const bar = progressBar({ isTTY, columns: 48, write: (text) => written.push(text) } as never);
    bar.show({ stage: 'exploring', done: 50, total: 100, faults: 1 });
    bar.clear();
    return written;
  };
  expect(drawn(false)).toEqual([]);
  expect(drawn(true)).toEqual([`\rexploring ${'█'.repeat(12)}${'░'.repeat(12)} 50 of 100 ru\x1b[K`, '\r\x1b[K']);
});
