import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loudness, storedMixer } from './mixer.js';

const sample = readFileSync(new URL('samples/sound-1.json', import.meta.url), 'utf8');

it('reads volumes kept in format 1, and keeps the volume of what is muted', () => {
  const { effects, music } = storedMixer.parse(JSON.parse(sample));
  expect([loudness(effects), loudness(music), music.volume]).toEqual([0.25, 0, 0.6]);
});

it('refuses a volume that is out of range', () => {
  expect(storedMixer.safeParse(JSON.parse(sample.replace('0.25', '25'))).success).toBe(false);
});
