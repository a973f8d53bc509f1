import { expect, it } from 'vitest';
import { duration, problemsOf, search, slowMods } from './findings.js';

const listings = [
  { id: 'tips', name: 'Café Tips', authors: ['Jar team'], enabled: true, problems: [] },
  { id: 'odds', name: 'Odds', description: 'Chances (a+b)', authors: [], enabled: false, problems: [] },
];

it.each([
  ['  ', ['tips', 'odds']],
  ['jar CAFE', ['tips']],
  ['(a+', ['odds']],
  ['undefined', []],
])('searching for "%s" finds %j', (query, ids) => {
  expect(search(listings, query).map(({ id }) => id)).toEqual(ids);
});

it('calls a mod slow only when its time is long and a large share, and never the game', () => {
  expect(slowMods({ listings, timings: { base: 900, tips: 800, odds: 300 } })).toEqual(['tips']);
  expect(slowMods({ listings, timings: { tips: 40 } })).toEqual([]);
});

it('lists each problem once, errors first, and none of a mod that is off', () => {
  const [warning, error] = ['warning', 'error'].map((severity) => ({ severity, message: severity }));
  const troubled = [
    { ...listings[0], problems: [warning, error] },
    { ...listings[1], problems: [{ severity: 'error', message: 'off' }] },
  ];
  expect(problemsOf({ listings: troubled, problems: [], warnings: [{ ...warning }] })).toEqual([error, warning]);
});

it('words a time', () => {
  expect([0.2, 14.4, 999.7, 1840].map(duration)).toEqual(['under 1 ms', '14 ms', '1.0 s', '1.8 s']);
});
