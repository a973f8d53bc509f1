import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { storedDeck } from './kept-deck.js';

it('opens a deck that was kept at version 1, and no later one', () => {
  const sample = JSON.parse(readFileSync(new URL('samples/deck-1.json', import.meta.url), 'utf8'));
  expect(storedDeck.parse(sample).cards).toEqual(['cinder-pup', 'cinder-pup', 'pebble-guard', 'star-chart:comet']);
  expect(storedDeck.safeParse({ ...sample, version: 2 }).success).toBe(false);
});
