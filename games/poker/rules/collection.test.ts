import { expect, it } from 'vitest';
import { inRound } from '../test-table.js';
import type { Collection } from './collection.js';

it('describes every entry of every kind, with its blanks filled in, and changes nothing', async () => {
  const run = await inRound();
  const before = JSON.stringify(run.state);
  const collection = run.query<Collection>('collection');
  expect([collection.jokers.length, collection.consumables.length, collection.blinds.length]).toEqual([150, 52, 30]);
  expect(collection.jokers[0]).toMatchObject({ key: 'j_joker', cost: 2, group: { key: 'common' }, changes: [] });
  const exhibits = Object.values(collection).flat();
  expect(exhibits.filter(({ text }) => /[{}]|NaN|undefined/.test(text))).toEqual([]);
  expect(JSON.stringify(run.state)).toBe(before);
});
