import { expect, it } from 'vitest';
import { balamod } from './balamod.js';
import { steamodded } from './steamodded-dialect.js';
import { vintageStory } from './vintagestory.js';

const dialects = { steamodded, vintageStory: vintageStory.dialect, balamod: balamod.dialect };

it.each([
  ['steamodded', ['0.9.8', '1.0.0~ALPHA-1409a', '1.0.0~BETA-0314c', '1', '1.0.0a', '1.2', '1.10']],
  ['vintageStory', ['1.17.0-odd.1', '1.17.0-dev.2', '1.17.0-pre.1', '1.17.0-rc.2', '1.17.0-rc.10', '1.17', '1.17.1']],
] as const)('orders versions as %s does', (name, versions) => {
  expect(versions.toReversed().sort(dialects[name].compare)).toEqual(versions);
});

it.each([
  ['steamodded', '1.0.0~BETA-1503a', '(>=1.*)', false],
  ['steamodded', '1.0.0~BETA-1503a', '(>=1.*~)', true],
  ['steamodded', '1.4.2b', '(==1.*)', true],
  ['steamodded', '2.0.0', '(==1.*)', false],
  ['steamodded', '1.4.0', '(<<1.*)', true],
  ['steamodded', '1.4.0~BETA', '(<=1.*)', true],
  ['steamodded', '1.0.0~BETA-1503a', '(==1.0.0~)', true],
  ['steamodded', '1.0.0~BETA-1503a', '(==1.0.0)', false],
  ['steamodded', '2.0', '(>>2)', false],
  ['steamodded', '2.5', '(>= 2.0.0~0c16a) (<<3.0.0)', true],
  ['steamodded', '3.0', '(>=2) (<<3)', false],
  ['steamodded', '1.0', '(>5)', true],
  ['steamodded', '2.1', '>=1.0<=2.0', false],
  ['steamodded', 'Beta 1.0', '>=0.1', false],
  ['vintageStory', '9.0.0', '1.2.0', true],
  ['vintageStory', '1.2.0-rc.1', '1.2.0', false],
  ['vintageStory', '', '1.2.0', true],
  ['balamod', '1.4.0', '>= 1.2, <2', true],
  ['balamod', '2.0.0', '^1.2', false],
] as const)('in %s, whether %s is in %s is %s', (name, version, range, fits) => {
  expect(dialects[name].satisfies?.(version, range)).toBe(fits);
});
