import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { compileMod, findMods } from '../../loader/node/index.js';
import { bundleOfPacked, PACK_FILE } from '../../loader/packed.js';
import { openPack, packMod } from './pack.js';

const MOD = {
  'mod.json': { id: 'tips', version: '1.0.0', depends: { coins: '*' }, assets: { map: 'test/map.png' } },
  'index.ts': `import { tip } from './café.js';\nexport default (mod: any) => mod.log.info(tip);\n`,
  'café.ts': `export const tip = 'Dig down';\n`,
  'test/map.png': 'a picture',
};
const modAt = async (path: string) => (await findMods([path])).mods[0];
const packOf = async (files: Parameters<typeof scratch>[0]) => packMod(await modAt(scratch(files)));
const codeOf = async (path: string) => {
  const bundle = await compileMod(await modAt(path));
  return bundle.ok ? bundle.value.code : bundle.problems[0].message;
};

afterEach(() => void vi.unstubAllEnvs());

test('the bytes do not depend on path, dates, time zone, order, line endings or the form of accents', async () => {
  vi.stubEnv('TZ', 'Pacific/Kiritimati');
  const first = await packOf(MOD);
  const resaved = Object.entries(MOD).map(([path, text]) => [
    `elsewhere/${path.normalize('NFD')}`,
    (typeof text === 'string' ? text : JSON.stringify(text, null, 2)).replaceAll('\n', '\r\n'),
  ]);
  const folder = join(scratch(Object.fromEntries(resaved.reverse())), 'elsewhere');
  utimesSync(join(folder, 'index.ts'), 1e9, 1e9);
  vi.stubEnv('TZ', 'America/Anchorage');
  expect(await packMod(await modAt(folder))).toEqual(first);
});

test("what only the author needs is left out, and a library's code is compiled in", async () => {
  const clutter = [
    ...['.env', 'Thumbs.db', 'index.test.ts', 'test/rig.ts', 'tsconfig.json', 'types.d.ts', 'mod.schema.json'],
    ...['index.ts~', 'tips-0.9.0.zip', 'site/index.html', 'site.tokens.json', 'package-lock.json'],
  ];
  const files = unzipSync(
    await packOf({
      ...MOD,
      ...Object.fromEntries(clutter.map((path) => [path, ''])),
      'site/index.json': { format: 'modloom-source' },
      'café.ts': `export { tip } from 'sayings';`,
      'package.json': { dependencies: { sayings: '1' } },
      'node_modules/sayings/index.js': `export const tip = 'Look up';`,
    }),
  );
  expect(Object.keys(files)).toEqual(['café.ts', 'index.ts', 'mod.json', PACK_FILE, 'test/map.png']);
  expect(strFromU8(files[PACK_FILE])).toContain('Look up');
});

test('one script is packed, and so is a mod with no code', async () => {
  const script = await packMod(await modAt(join(scratch({ 'tiny.ts': 'export default () => {};' }), 'tiny.ts')));
  expect((await openPack(script, 'a.zip')).manifest).toMatchObject({ id: 'tiny', main: 'tiny.ts' });
  const data = await openPack(await packOf({ 'mod.json': { id: 'data', version: '1' } }), 'a.zip');
  expect(await bundleOfPacked(data)).toMatchObject({ ok: true, value: { id: 'data' } });
});

test('a mod that does not compile is refused with the place', async () => {
  await expect(packOf({ ...MOD, 'café.ts': '\nexport const = 1' })).rejects.toThrow(
    /^tips 1.0.0 was not packed: in café.ts, line 2/,
  );
});

test('an unpacked mod runs its carried code until it is edited', async () => {
  const files = unzipSync(await packOf(MOD));
  const record = JSON.parse(strFromU8(files[PACK_FILE]));
  const folder = scratch(files);
  const before = await bundleOfPacked(await modAt(folder));
  writeFiles(folder, { [PACK_FILE]: { ...record, code: 'carried', id: 'base', base: true, depends: [] } });
  const after = await compileMod(await modAt(folder));
  expect(after).toEqual({
    ok: true,
    value: { ...(before?.ok && before.value), code: 'carried', hash: expect.any(String) },
  });
  expect(after.ok && after.value.hash).not.toBe(before?.ok && before.value.hash);

  writeFiles(folder, { 'café.ts': `export const tip = 'Dig up';` });
  expect(await codeOf(folder)).toContain('Dig up');
  writeFiles(folder, { [PACK_FILE]: { ...record, map: '{' } });
  expect(await codeOf(folder)).toContain('modloom-pack.json is damaged');
  writeFiles(folder, { [PACK_FILE]: { ...record, version: 2 } });
  expect(await codeOf(folder)).toContain('a newer modloom packed it');
});

test('a pack of format version 1 still loads with no compiler', async () => {
  const sample = readFileSync(new URL('samples/pack-1.zip', import.meta.url));
  expect(await bundleOfPacked(await openPack(sample, 'pack-1.zip'))).toMatchObject({
    ok: true,
    value: { id: 'tips', version: '1.0.0', code: expect.stringContaining('Dig down') },
  });
});
