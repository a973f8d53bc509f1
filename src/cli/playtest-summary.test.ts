import { expect, test } from 'vitest';
import { sampleReport } from '../../test/sample-report.js';
import { progressText, summaryOf } from './playtest-summary.js';

test('the summary gives each fault, what went untested, and balance', () => {
  expect(summaryOf(sampleReport(), 'playtest/report.html')).toMatchInlineSnapshot(`
    "Dig with 3 mods, seed SEED
    1,200 runs (410 won) and 48,211 actions in 12.3 s

    warning: Midas has no description.

    Crash: spades, with moles (in 30 runs)
      Spades failed: the handle broke.
      At:     index.ts:7
      Replay: playtest/spades.json (2 moves)
      Repeat: modloom replay playtest/spades.json

    Left out of later runs, so that their faults would not hide others
      spades

    Pieces that were never put into play
      moles:queen (finds)

    Hooks that never fired
      moles: blocked

    Balance, on the same seeds with and without each piece
      piece          change     95% interval       wins
      midas:crown       +11  +9.69 to +12.31  20% → 90%  overpowered (limit +5)
      moles:tunnel       +3   +1.69 to +4.31  20% → 40%  helps
      moles:cave-in    -2.4   -3.71 to -1.09  20% → 20%  hurts
      moles:hill       +0.2   -1.11 to +1.51  20% → 20%  no clear effect

    1 fault, 1 overpowered piece.
    Report: playtest/report.html
    "
  `);
});

test("a mod's text cannot steer the terminal or start a line", () => {
  const summary = summaryOf(sampleReport('\x1b[2J\nNo faults.'));
  expect(summary).not.toContain('\x1b');
  expect(summary).not.toMatch(/^No faults/m);
});

test('progress counts runs, and faults once there are any', () => {
  const progress = { stage: 'exploring', done: 50, total: 1000 } as const;
  expect(progressText({ ...progress, faults: 0 })).toBe('exploring: 50 of 1,000 runs');
  expect(progressText({ ...progress, faults: 1 })).toBe('exploring: 50 of 1,000 runs, 1 fault');
});
