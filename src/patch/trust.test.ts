import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { Disk } from '../store/disk.js';
import { Grants } from './trust.js';

const SAMPLE = readFileSync(new URL('samples/trust-1.json', import.meta.url), 'utf8');

function open(text: string) {
  const root = scratch({ 'trust.json': text });
  const messages = [];
  const grants = new Grants({ root }, new Disk(({ message }) => messages.push(message)));
  return { grants, messages, stored: () => readFileSync(join(root, 'trust.json'), 'utf8') };
}

test('grants of format 1 are read, and written the same way', () => {
  const { grants, messages, stored } = open(SAMPLE);
  expect([grants.has('tips'), grants.has('lamp')]).toEqual([true, false]);
  grants.revoke('tips');
  grants.grant(['tips']);
  expect(JSON.parse(stored())).toEqual(JSON.parse(SAMPLE));
  expect(messages).toEqual([]);
});

test("a newer modloom's grants trust nobody, and are left as they are", () => {
  const newer = SAMPLE.replace('"format": 1', '"format": 2');
  const { grants, messages, stored } = open(newer);
  expect(grants.has('tips')).toBe(false);
  grants.grant(['lamp']);
  expect(stored()).toBe(newer);
  expect(messages).toEqual([expect.stringContaining('a newer modloom wrote it')]);
});
