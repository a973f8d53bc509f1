import { expect, it } from 'vitest';
import { clockOf } from './clock.js';

it('shows whole seconds, and hours only once there are some', () => {
  const ticks = [0, 59, 60, 247 * 60, 3600 * 60 - 1, 3847 * 60];
  expect(ticks.map(clockOf)).toEqual(['0:00', '0:00', '0:01', '4:07', '59:59', '1:04:07']);
});
