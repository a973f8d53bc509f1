import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newRun } from '../test-table.js';

/** Every word in the quoted strings of a test file. */
function wordsIn(file) {
  const strings = readFileSync(new URL(`${file}.test.ts`, import.meta.url), 'utf8').match(/'[\w ]+'/g);
  return strings.flatMap((string) => string.slice(1, -1).split(' '));
}

test.each([
  ['jokers', ['jokers/jokers', 'jokers/between-hands']],
  ['consumables', ['tarots']],
  ['vouchers', ['vouchers']],
  ['tags', ['tags']],
  ['blinds', ['blinds']],
])('each of the %s is played in %j', async (kind, files) => {
  const played = new Set(files.flatMap(wordsIn));
  const pieces = (await newRun()).content[kind].all().filter(({ slot = 'boss' }) => slot === 'boss');
  const untested = pieces.filter(({ id }) => !played.has(id) && !played.has(id.replace(/^[jv]_/, '')));
  expect(untested.map(({ id }) => id)).toEqual([]);
});
