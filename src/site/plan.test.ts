import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPlan } from './plan.js';

const SAMPLE = readFileSync(new URL('samples/modloom-site-1.json', import.meta.url), 'utf8');

test('a plan of format 1 is read', () => {
  expect(readPlan(SAMPLE)).toEqual(JSON.parse(SAMPLE));
});

test.each([
  [JSON.stringify({ ...JSON.parse(SAMPLE), version: 2 }), 'A newer modloom'],
  ['<!doctype html>', 'is damaged'],
  ['null', 'is damaged'],
])('a newer or damaged plan is refused: %#', (text, message) => {
  expect(() => readPlan(text)).toThrow(message);
});
