import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { writeSite } from './output.js';

const EARLIER = readFileSync(new URL('../samples/modloom-site-1.json', import.meta.url));
const site = new Map([
  ['view-new.js', 'new'],
  ['index.html', 'new'],
]);

test('a folder that is no site is left as it is', () => {
  const out = scratch({ 'index.html': 'mine' });
  expect(() => writeSite(out, site)).toThrow('is not a site that modloom built');
  expect(readdirSync(out)).toEqual(['index.html']);
  expect(() => writeSite(join(out, 'index.html'), site)).toThrow('a file is where a folder should be');
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toBe('mine');
});

test("an earlier build's files go, and its owner's stay", () => {
  const out = scratch({
    'modloom-site.json': EARLIER,
    'index.html': 'old',
    'view-0a.js': 'old',
    CNAME: '',
    'mods/a.zip': '',
  });
  writeSite(out, site);
  expect(readdirSync(out).sort()).toEqual(['CNAME', 'index.html', 'mods', 'view-new.js']);
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toBe('new');
});

test('a list of files that leads outside the site removes nothing there', () => {
  const root = scratch({
    'site/modloom-site.json': { format: 'modloom-site', files: ['../notes.txt', '..', ''] },
    'notes.txt': '',
  });
  writeSite(join(root, 'site'), site);
  expect(readdirSync(root).sort()).toEqual(['notes.txt', 'site']);
});
