import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { documentOf } from '../src/cli/check-document.js';
import { examineMods } from '../src/loader/node/examine.js';
import { describeWithData } from './needs.js';
import { scratch } from './scratch.js';

const KEY = /"dependencies"\s*:\s*\{[^}]*\}|"\w+"\s*:|^\s*\w+ ?=|<\/?\w+(?=[\s/>])/gim;
const FORMS: Record<string, (text: string) => Buffer> = {
  bom: (text) => Buffer.from(`\ufeff${text}`),
  crlf: (text) => Buffer.from(text.replace(/\r?\n/g, '\r\n')),
  'utf-16le': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'windows-1252': (text) => Buffer.from(text.replace(/[^\0-\xff]/g, '?'), 'latin1'),
  // The keys under "dependencies" are ids.
  'upper-case keys': (text) => Buffer.from(text.replace(KEY, (key) => (key.endsWith('}') ? key : key.toUpperCase()))),
};

/** What `check --json` says of each mod at a path, in the shape of the labels. */
async function labelsAt(path: string) {
  const { mods } = JSON.parse(JSON.stringify(documentOf(await examineMods([path]))));
  return mods.map(({ path: _, settings, categories, typed, provides, ...mod }) => ({
    ...mod,
    ...typed,
    ...(provides[0] && { provides }),
  }));
}

describeWithData('real manifests', (data) => {
  const root = data('mods', 'manifests');
  const labels = Object.entries<Record<string, unknown>>(JSON.parse(readFileSync(join(root, 'expected.json'), 'utf8')));
  const cases = labels.map(([file, { note: _, ...label }]) => ({ file, expected: label.format ? [label] : [] }));

  it.each(cases)('reads $file alone, in its folder and saved anew', async ({ file, expected }) => {
    expect(await labelsAt(join(root, file))).toEqual(expected);
    expect(await labelsAt(join(root, dirname(file)))).toEqual(expected);
    const text = readFileSync(join(root, file), 'utf8');
    const name = basename(file).toUpperCase();
    const forms = Object.entries(FORMS);
    const folder = scratch(Object.fromEntries(forms.map(([form, save]) => [`${form}/${name}`, save(text)])));
    expect(await labelsAt(folder)).toEqual(forms.flatMap(() => expected));
  });

  it('reads the whole folder at once', async () => {
    const formats = (mods) => mods.map(({ format }) => format).sort();
    expect(formats(await labelsAt(root))).toEqual(formats(cases.flatMap(({ expected }) => expected)));
  });

  it.each([...new Set(cases.map(({ file }) => file.split('/')[0] ?? ''))])('reads all of %s at once', async (kind) => {
    const expected = cases.filter(({ file }) => file.startsWith(`${kind}/`)).flatMap(({ expected }) => expected);
    const found = await labelsAt(join(root, kind));
    expect(found).toHaveLength(expected.length);
    expect(found).toEqual(expect.arrayContaining(expected));
  });
});
