import { describe, expect, it } from 'vitest';
import { packageOf } from './package.js';
import { readMods } from './read.js';

const read = (files: Record<string, string>) => readMods(packageOf(files), 'pack.zip');
const withFields = (fields: object) =>
  read({ 'mod.json': JSON.stringify({ id: 'a', version: '1', ...fields }, null, 2) });

describe('mod.json', () => {
  it('needs only an id and a version, and finds the main script', async () => {
    const { mods, problems } = await read({ 'x/y/Mod.JSON': '{ id: "a", version: 1.10, }', 'x/y/Main.js': '' });
    expect(problems).toEqual([]);
    expect(mods[0]?.manifest).toMatchObject({ id: 'a', name: 'a', version: '1.10.0', main: 'Main.js', kind: 'addon' });
  });

  it.each([
    [{ tips: '>=1.2', maps: '*' }],
    [['tips@>=1.2', 'maps']],
    [['tips (>=1.2)', { maps: true }]],
    [[{ id: 'tips', version: '>=1.2' }, { id: 'maps' }]],
  ])('reads dependencies written as %j', async (depends) => {
    expect((await withFields({ depends })).mods[0]?.manifest.depends).toEqual([
      { id: 'tips', range: '>=1.2' },
      { id: 'maps', range: '*' },
    ]);
  });

  it('reads the other fields as people write them', async () => {
    const fields = {
      author: 'A, B',
      provides: 'x',
      assets: ['art\\coin.png'],
      Kind: 'Library',
      game_version: 2,
      $schema: 's',
    };
    const { mods, problems } = await withFields(fields);
    expect(problems).toEqual([]);
    expect(mods[0]?.manifest).toMatchObject({
      authors: ['A', 'B'],
      provides: [{ id: 'x', version: '1.0.0' }],
      assets: { coin: 'art/coin.png' },
      kind: 'library',
      gameVersion: '2',
    });
  });

  it('warns of an unknown field and guesses at it', async () => {
    expect((await withFields({ depnds: [] })).problems).toMatchObject([
      {
        code: 'unknown-field',
        severity: 'warning',
        line: 4,
        message: expect.stringContaining('Did you mean "depends"?'),
      },
    ]);
  });

  it.each([
    [{ version: 'soon' }, 'invalid-manifest', 3],
    [{ version: undefined }, 'invalid-manifest', 1],
    [{ id: 'a:b' }, 'invalid-manifest', 2],
    [{ id: 'base' }, 'invalid-manifest', 2],
    [{ depends: { b: 'newest!' } }, 'invalid-manifest', 4],
    [{ main: '..\\x.js' }, 'unsafe-path', 4],
    [{ assets: { a: '/etc/passwd' } }, 'unsafe-path', 4],
  ])('refuses %j with its line', async (fields, code, line) => {
    const { mods, problems } = await withFields(fields);
    expect(mods).toEqual([]);
    expect(problems).toMatchObject([{ code, severity: 'error', file: 'mod.json', line }]);
  });

  it('refuses a huge manifest, and still knows the id of a broken one', async () => {
    expect((await withFields({ name: 'x'.repeat(2 ** 21) })).problems[0]?.code).toBe('too-large');
    expect((await read({ 'mod.json': '{ "id": "tips" "version": "1" }' })).unreadable).toEqual(['tips']);
  });

  it('reads each mod of a pack, but not a manifest inside a mod', async () => {
    const manifest = (id: string) => `{ id: '${id}', version: 1 }`;
    const { mods } = await read({
      'p/a/mod.json': manifest('a'),
      'p/a/old/mod.json': manifest('c'),
      'p/b/mod.json': manifest('b'),
    });
    expect(mods.map((mod) => [mod.manifest.id, mod.package.files])).toEqual([
      ['a', ['mod.json', 'old/mod.json']],
      ['b', ['mod.json']],
    ]);
  });
});

describe('a single script', () => {
  it.each([
    "export const manifest = { id: 'x', version: '2', depends: ['y'] };",
    'type T = Map<string, number>;\nexport const manifest: Partial<M> = { "id": `x`, version: 2, depends: ["y"] as const } as const;',
    "const manifest = { id: 'x', version: '2', depends: ['y'], };\nexport { manifest };",
    "module.exports = () => {};\nmodule.exports.manifest = { id: 'x', version: '2', depends: ['y'] };",
    "module.exports = { default() {}, manifest: { id: 'x', version: '2', depends: ['y'] } };",
  ])('has its manifest read from %s', async (source) => {
    const { mods } = await read({ 'a.ts': source });
    expect(mods[0]?.manifest).toMatchObject({ id: 'x', version: '2.0.0', depends: [{ id: 'y' }], main: 'a.ts' });
  });

  it('goes by its name when a manifest is only mentioned', async () => {
    const source =
      "// export const manifest = { id: 'x' }\nconst manifest = load(); const s = `export const manifest = 1`;";
    expect((await read({ 'My Mod.js': source })).mods[0]?.manifest).toMatchObject({ id: 'My-Mod', version: '0.0.0' });
  });

  it('is refused when its manifest would have to be run', async () => {
    const { problems } = await read({ 'a.js': "export const manifest = {\n  id: 'a' + 1 };" });
    expect(problems).toMatchObject([{ code: 'invalid-manifest', file: 'a.js', line: 2 }]);
  });
});
