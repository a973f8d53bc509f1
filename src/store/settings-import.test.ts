import { parse } from 'smol-toml';
import { expect, it } from 'vitest';
import { importSettings } from './settings-import.js';
import { readSettingsText } from './settings-text.js';

const OLD = '# mine\n[Play]\nlives = 9 # cats\n#: Speed\n#: Default: 2\nspeed = 2\nother = "x"\n';
const FOREIGN = [
  { category: 'Game', name: 'Lives', kind: 'number', value: 3 },
  { category: 'Game', name: 'Speed', kind: 'number', value: 2 },
  { category: 'Keys', name: 'Jump', kind: 'key', comment: 'Leaves the ground', value: 'Space' },
];

it("adds settings as the player's choices, and loses nothing that was there", () => {
  const { text, settings } = importSettings('m', OLD, FOREIGN);
  expect(parse(text)).toEqual({ Play: { lives: 9, speed: 2, other: 'x' }, Keys: { Jump: 'Space' } });
  expect(settings.map(({ outcome }) => outcome)).toEqual(['kept', 'imported', 'imported']);
  expect(text).toMatch(/# mine.*# cats.*Leaves the ground/s);
  expect(readSettingsText(text).pieces.filter(({ chosen }) => chosen)).toHaveLength(4);
});

it('replaces a choice only when asked to', () => {
  expect(importSettings('m', OLD, FOREIGN, true).text).toContain('lives = 3 # cats');
});
