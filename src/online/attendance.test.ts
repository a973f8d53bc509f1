import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Attendance } from './attendance.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('one who never came is told apart from one who went', () => {
  const overdue = vi.fn();
  const attendance = new Attendance(60, overdue);
  attendance.expect(0, { connected: false });
  attendance.depart(1);
  attendance.depart(2);
  vi.advanceTimersByTime(59_000);
  attendance.arrive(2);
  vi.advanceTimersByTime(1000);
  expect(overdue.mock.calls).toEqual([
    [0, false],
    [1, true],
  ]);
});

test('cues are kept for the absent alone, and are given once', () => {
  const attendance = new Attendance(60, () => {});
  attendance.depart(0);
  expect([0, 1].map((seat) => attendance.keep(seat, [{ type: 'revealed' }]))).toEqual([true, false]);
  expect([attendance.arrive(0), attendance.arrive(0)]).toEqual([[{ type: 'revealed' }], []]);
});
