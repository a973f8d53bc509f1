import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packed } from '../../../test/packs.js';
import { scratch } from '../../../test/scratch.js';
import { hashOf } from '../../loader/digest.js';
import { findMods } from '../../loader/node/index.js';
import { previewOf } from './preview.js';
import { publishToFolder, readSource } from './source-folder.js';

const svg = (inside: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">${inside}</svg>`;

test('publishes at the same time are all listed, each with its hash', async () => {
  const folder = join(scratch(), 'new', 'site');
  const packs = await Promise.all(['1.9.0', '1.10.0', '2.0.0-beta'].map((version) => packed({ id: 'tips', version })));
  await Promise.all(packs.map((pack) => publishToFolder(folder, { pack })));
  const { name, mods } = readSource(folder);
  expect([name, mods.length]).toEqual(['site', 3]);
  for (const row of mods) expect(await hashOf(readFileSync(join(folder, row.file)))).toBe(row.sha256);
  expect(readdirSync(folder).sort()).toEqual(['index.html', 'index.json', 'packs']);
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toContain('class="version">1.10.0<');
});

test('a published version keeps its bytes', async () => {
  const folder = scratch();
  const publish = async (more: object) => publishToFolder(folder, { pack: await packed({ id: 'tips', ...more }) });
  await publish({});
  const before = readSource(folder);
  expect(await publish({})).toMatchObject({ added: false });
  await expect(publish({ name: 'Other' })).rejects.toThrow('a published version never changes');
  await expect(publish({ version: '1.0.0+2' })).rejects.toThrow('a published version never changes');
  await expect(publish({ id: 'Tips', version: '2.0.0' })).rejects.toThrow('would confuse');
  expect(readSource(folder)).toEqual(before);
});

test.each([
  ['index.html', '<p>My own site</p>', 'is not a source'],
  ['index.json', '{ "format": ', 'is not valid JSON'],
  ['index.json', '[]', 'not the index of a modloom source'],
  ['index.json', '{ "format": "modloom-source", "version": 2 }', 'a newer modloom wrote it'],
])('%s holding %s is left alone', async (file, text, message) => {
  const folder = scratch({ [file]: text });
  await expect(publishToFolder(folder, { pack: await packed({ id: 'tips' }) })).rejects.toThrow(message);
  expect([readdirSync(folder), readFileSync(join(folder, file), 'utf8')]).toEqual([[file], text]);
});

test('an index of format version 1 is added to, even once it is saved as UTF-16', async () => {
  const sample = readFileSync(new URL('samples/index-1.json', import.meta.url), 'utf8');
  const folder = scratch({ 'index.json': Buffer.from(`\ufeff${sample}`, 'utf16le') });
  await publishToFolder(folder, { pack: await packed({ id: 'coins' }) });
  expect(readSource(folder).mods).toEqual([...JSON.parse(sample).mods, expect.objectContaining({ id: 'coins' })]);
});

test('the preview is the chosen file, the preview file or the icon, and is never an SVG', async () => {
  const previewWith = async (files: Record<string, string>, chosen?: string) => {
    const icon = svg('<script>alert(1)</script><rect width="4" height="2"/>');
    const folder = scratch({ 'mod.json': { id: 'a', version: '1', icon: 'icon.svg' }, 'icon.svg': icon, ...files });
    const bytes = await previewOf((await findMods([folder])).mods[0], chosen && join(folder, chosen));
    return bytes && Buffer.from(bytes).toString('latin1');
  };
  expect(await previewWith({})).toMatch(/^\x89PNG/);
  expect(await previewWith({ 'Preview.webp': 'RIFF....WEBP' })).toBe('RIFF....WEBP');
  expect(await previewWith({ 'preview.webp': 'RIFF....WEBP', 'b.gif': 'GIF89a' }, 'b.gif')).toBe('GIF89a');
  expect(await previewWith({ 'icon.svg': 'broken' })).toBeUndefined();
  await expect(previewWith({ 'preview.png': '<html>' })).rejects.toThrow('preview.png is not a PNG');
  await expect(previewWith({ 'preview.svg': svg('<image href="photo.png"/>') })).rejects.toThrow('links to other');
});
