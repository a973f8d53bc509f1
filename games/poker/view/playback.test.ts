import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SPEEDS, storedSpeed } from './playback.js';

const sample = JSON.parse(readFileSync(new URL('samples/speed-1.json', import.meta.url), 'utf8'));

it('reads a speed kept in format 1, and refuses one that the game does not have', () => {
  expect(SPEEDS[storedSpeed.parse(sample).speed]).toBe(4);
  expect(storedSpeed.safeParse({ ...sample, speed: 'toString' }).success).toBe(false);
});
