import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cleanRange, cleanVersion, MODLOOM_VERSION, satisfies } from './versions.js';

it.each([
  ['1.0', '1.0.0'],
  ['v2', '2.0.0'],
  [' V1.02.3 ', '1.2.3'],
  ['1.0.0~BETA-1503a', '1.0.0-BETA-1503a'],
  ['1.2b', '1.2.0-b'],
  ['1.0.0-rc.01+build.5', '1.0.0-rc.1+build.5'],
  ['1.2.3.4', undefined],
  ['1.0-a..b', undefined],
  ['soon', undefined],
])('reads the version %s as %s', (written, clean) => {
  expect(cleanVersion(written)).toBe(clean);
});

it.each([
  ['>=1, <2', '1.5.0', true],
  ['>=1, <2', '2.0.0', false],
  ['==1.2', '1.2.7', true],
  ['v2', '2.1.0', true],
  ['any', '1.0.0-beta', true],
  ['>=1.*', '1.0.0-BETA-1503a', false],
  ['>=1.0.0~BETA-1400', '1.0.0-BETA-1503a', true],
])('%s holds %s: %s', (range, version, holds) => {
  expect(satisfies(version, cleanRange(range) as string)).toBe(holds);
});

it("knows the package's version", () => {
  expect(MODLOOM_VERSION).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});
