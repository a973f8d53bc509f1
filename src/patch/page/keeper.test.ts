import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { joinStorage, Keeper, splitStorage } from './keeper.js';

const sample = readFileSync(new URL('samples/kept-1.json', import.meta.url), 'utf8');

function keeperOf(text: string) {
  const items = new Map([['modloom:tiles', text]]);
  const codes: string[] = [];
  const storage = { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
  return {
    items,
    codes,
    keeper: new Keeper(
      'tiles',
      () => storage,
      ({ code }) => codes.push(code),
    ),
  };
}

test('version 1 is read, and written back the same', () => {
  const { keeper, items } = keeperOf(sample);
  const kept = keeper.read();
  const storage = splitStorage(kept.profile);
  expect(storage).toEqual({
    profile: { 'tile-tally:dealt': { version: 1, data: 41 } },
    saved: { 'tile-tally:moves': { version: 2, data: ['up', 'left'] } },
  });
  items.clear();
  keeper.write({ ...kept, profile: joinStorage(storage) });
  expect(JSON.parse(items.get('modloom:tiles'))).toEqual(JSON.parse(sample));
});

test.each(['{"version":2}', '{"versi'])('%s is reported, and never written over', (text) => {
  const { keeper, items, codes } = keeperOf(text);
  expect(keeper.read()).toBeUndefined();
  keeper.write({ settings: {}, profile: {}, language: 'en', disabled: [] });
  expect([items.get('modloom:tiles'), codes]).toEqual([text, ['bad-save']]);
});

test('storage that is forbidden is reported once', () => {
  const codes = [];
  const forbidden = () => {
    throw new Error('Access is denied.');
  };
  const keeper = new Keeper('tiles', forbidden, ({ code }) => codes.push(code));
  expect(keeper.read()).toBeUndefined();
  for (const language of ['en', 'de']) keeper.write({ settings: {}, profile: {}, language, disabled: [] });
  expect(codes).toEqual(['not-saved']);
});
