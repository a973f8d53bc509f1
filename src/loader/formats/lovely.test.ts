import { expect, it } from 'vitest';
import { packageOf, readMods } from '../index.js';
import { readLovelyFile } from './lovely-file.js';

const HEAD = '[manifest]\nversion = "1.0"\n[[patches]]\n';
const COPY = `${HEAD}[patches.copy]\ntarget = "main.lua"\nposition = "append"\n`;

it.each([
  ['lovely.toml', 'Fast Deal.zip'],
  ['Fast Deal/lovely/deep/a.toml', 'download.zip'],
])('names a mod with %s after its folder or zip', async (file, path) => {
  expect(await readMods(packageOf({ [file]: COPY }), path)).toMatchObject({
    mods: [{ format: 'lovely', manifest: { id: 'Fast-Deal', name: 'Fast Deal', version: '1.0.0' } }],
    problems: [],
  });
});

it.each([
  [`${HEAD}oops`, 'not valid TOML at line 4'],
  [Buffer.from(`${COPY}payload = "\xc4\xf3\xf1"`, 'latin1'), 'read as Windows-1251'],
  [Buffer.from(`${COPY}payload = "\xff\xa4\xff\xa4"`, 'latin1'), 'not in UTF-8'],
  ['', 'has no "manifest"'],
  [`${HEAD}[patches.swap]`, 'patch 1 of lovely.toml is of no kind'],
  [COPY.replace('append', 'last'), 'wrong "position"'],
  [`${HEAD}[patches.module]\nname = "m"\nsource = "m.lua"\nload_now = true`, 'has no "before"'],
  [`${COPY}source = []`, 'Did you mean "sources"?'],
])('says what is wrong with a file (%#)', async (text, message) => {
  const { problems } = await readMods(packageOf({ 'lovely.toml': text }), 'mod');
  expect(problems).toMatchObject([{ file: 'lovely.toml', message: expect.stringContaining(message) }]);
});

it('reads keys in any letter case, and keeps the names of variables', () => {
  const text = `${COPY.replace(/^\[.*|^\w+/gm, (key) => key.toUpperCase())}[Vars]\nSpeed = "2"`;
  expect(readLovelyFile(packageOf({ 'lovely.toml': text }), 'lovely.toml')).toMatchObject({
    version: '1.0',
    vars: { Speed: '2' },
    patches: [{ kind: 'copy', target: ['main.lua'], line: 3 }],
    warnings: [{ code: 'key-case' }],
  });
});
