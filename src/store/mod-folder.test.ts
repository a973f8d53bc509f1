import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { scratch, writeFiles } from '../../test/scratch.js';
import { ModFolder } from './mod-folder.js';

const says = (word: string) => `export default (mod) => mod.log.info('${word}');`;
const mod = (path: string, manifest: object = {}, code = says('first')) => ({
  [`${path}/mod.json`]: { id: path.split('/').at(-1), version: '1.0.0', ...manifest },
  [`${path}/index.js`]: code,
});

async function open(files: Parameters<typeof writeFiles>[1], path = 'mods') {
  const root = scratch(files);
  const folder = await ModFolder.open({ folder: join(root, path), bundled: join(root, 'bundled') });
  return {
    folder,
    ids: () => folder.bundles.map(({ id }) => id),
    edit(changes: typeof files) {
      writeFiles(root, changes);
      return folder.refresh(Object.keys(changes).map((file) => join(root, file)));
    },
    remove(file: string) {
      rmSync(join(root, file), { recursive: true });
      return folder.refresh([join(root, file)]);
    },
  };
}

describe('a mod folder', () => {
  it('compiles only the mod that has changed', async () => {
    const { folder, edit } = await open({ ...mod('mods/a'), ...mod('mods/b') });
    const [a] = folder.bundles;
    await edit({ 'mods/b/index.js': says('second') });
    expect(folder.bundles[0]).toBe(a);
    expect(folder.bundles[1]?.code).toContain('second');
  });

  it('plans again when a manifest changes, or a mod comes or goes', async () => {
    const { folder, ids, edit, remove } = await open({ ...mod('mods/a'), ...mod('mods/b') });
    await edit(mod('mods/a', { depends: { z: '*' } }));
    expect([ids(), folder.problems]).toMatchObject([['b'], [{ mod: 'a', severity: 'error' }]]);
    await edit({
      'mods/z.zip': zipSync({
        'z/mod.json': strToU8('{"id":"z","version":"1.0.0"}'),
        'z/index.js': strToU8(says('z')),
      }),
    });
    expect([ids().filter((id) => id !== 'b'), folder.problems]).toEqual([['z', 'a'], []]);
    await remove('mods/z.zip');
    expect(ids()).toEqual(['b']);
    await remove('mods');
    expect(folder.mods).toEqual([]);
  });

  it.each([
    ['index.js', '\nexport default (;'],
    ['mod.json', '{\n "id": "a" "version"'],
  ])('keeps the old version while %s is broken', async (file, text) => {
    const { folder, edit } = await open({ ...mod('mods/a'), ...mod('mods/b', { depends: { a: '*' } }) });
    const before = folder.bundles;
    for (const broken of [text, `${text} `]) await edit({ [`mods/a/${file}`]: broken });
    await edit({ 'mods/c.js': says('c') });
    expect(folder.bundles.slice(0, 2)).toEqual(before);
    expect(folder.problems).toMatchObject([
      { mod: 'a', file, line: 2, message: expect.stringContaining('was not reloaded') },
    ]);
    await edit(mod('mods/a', {}, says('mended')));
    expect([folder.bundles[0]?.code, folder.problems]).toEqual([expect.stringContaining('mended'), []]);
  });

  it('does not bring back the version from before a bad edit once it has been switched off', async () => {
    const { folder, ids, edit } = await open(mod('mods/a'));
    await edit({ 'mods/a/index.js': '(' });
    await folder.setEnabled('a', false);
    await folder.setEnabled('a', true);
    expect([ids(), folder.problems]).toMatchObject([[], [{ message: expect.stringContaining('was not loaded') }]]);
    await edit({ 'mods/a/index.js': says('mended') });
    expect(ids()).toEqual(['a']);
  });

  it('switches on what a mod needs, through provided names too, unless the player switches that off', async () => {
    const { folder, ids } = await open({
      ...mod('mods/mine', { depends: { tips: '*' } }),
      ...mod('bundled/hints', { provides: ['tips'], depends: { core: '*' } }),
      ...mod('bundled/core'),
      ...mod('bundled/other'),
    });
    expect(ids()).toEqual(['core', 'hints', 'mine']);
    await folder.setEnabled('core', false);
    expect(ids()).toEqual([]);
    await folder.setEnabled('mine', true);
    expect(ids()).toEqual(['core', 'hints', 'mine']);
  });

  it("takes the player's copy of a bundled mod in its place", async () => {
    const { folder } = await open({ ...mod('mods/a', {}, says('mine')), ...mod('bundled/a', { version: '2.0.0' }) });
    expect([folder.bundles[0]?.code, folder.problems]).toEqual([expect.stringContaining('mine'), []]);
  });

  it("passes over editors' leftovers, and does not take a folder's scripts for mods", async () => {
    const { folder } = await open({ 'mods/a.js~': '', 'mods/.a.js.swp': '', 'mods/half/index.js': says('x') });
    expect([folder.mods, folder.problems]).toMatchObject([[], [{ message: expect.stringContaining('no mod.json') }]]);
  });

  it('may itself be a mod', async () => {
    const { folder, ids, edit } = await open(mod('solo'), 'solo');
    await edit({ 'solo/index.js': says('second') });
    expect([ids(), folder.bundles[0]?.code]).toEqual([['solo'], expect.stringContaining('second')]);
  });
});
