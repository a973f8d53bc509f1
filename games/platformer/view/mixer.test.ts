import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loudness, readMixer } from './mixer.js';

const sample = readFileSync(new URL('samples/sound-1.json', import.meta.url), 'utf8');

it('reads volumes kept in format 1, and keeps the volume of what is muted', () => {
  const { effects, music } = readMixer(sample);
  expect([loudness(effects), loudness(music), music.volume]).toEqual([0.25, 0, 0.6]);
});

it.each(['', '{', 'null', sample.replace('0.25', '25')])('starts afresh from %j', (text) => {
  expect(readMixer(text)).toEqual(readMixer(null));
});
