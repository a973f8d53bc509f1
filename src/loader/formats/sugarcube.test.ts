import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeWithData } from '../../../test/needs.js';
import { nameIn } from '../manifest.js';
import { packageOf } from '../package.js';
import { planMods } from '../plan/plan.js';
import { readMods } from '../read.js';

const read = (boot: object, files = {}) =>
  readMods(packageOf({ 'boot.json': JSON.stringify({ version: '1.0', ...boot }), ...files }), 'mod.zip');
const needs = (modName: string, version: string) => ({ dependenceInfo: [{ modName, version }] });

async function plan(...boots: object[]) {
  const { order, problems } = planMods(
    (await Promise.all(boots.map((boot) => read(boot)))).flatMap(({ mods }) => mods),
  );
  return { order: order.map(({ manifest }) => `${manifest.id} ${manifest.version}`), problems };
}

describe('boot.json', () => {
  it('gives names by language, and the first readme as the description', async () => {
    const boot = { name: '我的 mod', nickName: { cn: '灯塔', en: 'Tower' }, additionFile: ['a.txt', 'README.md'] };
    const { manifest } = (await read(boot, { 'a.txt': 'No', 'README.md': '\ufeffAbout\r\n' })).mods[0];
    expect(manifest).toMatchObject({ id: '我的 mod', version: '1.0', description: 'About' });
    expect(['zh-CN', 'en-GB', 'fr'].map((language) => nameIn(manifest, language))).toEqual(['灯塔', 'Tower', 'Tower']);
  });

  it('warns of passages that are saved in a Chinese code page', async () => {
    const gbk = Buffer.from(':: Start\n\xb5\xc6\xcb\xfe', 'latin1');
    const { problems } = await read({ name: 'A', tweeFileList: ['a.twee'] }, { 'a.twee': gbk });
    expect(problems).toMatchObject([{ code: 'unknown-encoding', file: 'a.twee' }]);
  });

  it.each([
    [{}, '"name" is missing'],
    [{ name: 'A', tweeFileList: [1] }, '"tweeFileList"'],
    [{ name: 'A', dependenceInfo: [{}] }, '"modName" is missing'],
  ])('refuses %j', async (boot, cause) => {
    const { mods, problems } = await read(boot);
    expect(mods).toEqual([]);
    expect(problems[0].message).toContain(cause);
  });

  it('loads a dependency first, under its alias and at its newest version', async () => {
    const library = { name: 'Z', alias: ['Old name'] };
    const { order, problems } = await plan(
      { name: 'A', ...needs('Old name', '>=1.0.0.10') },
      { ...library, version: '1.0.0.9' },
      { ...library, version: '1.0.0.10' },
    );
    expect(order).toEqual(['Z 1.0.0.10', 'A 1.0']);
    expect(problems.map(({ code }) => code)).toEqual(['other-version']);
  });

  it('warns of what is lacking, and loads the mod all the same', async () => {
    const { order, problems } = await plan(
      { name: 'A', ...needs('B', '^2') },
      { name: 'B', ...needs('Absent', '1') },
      { name: 'C', ...needs('GameVersion', '=0.4.2.7'), addonPlugin: [{ modName: 'Merger', addonName: 'MergeAddon' }] },
      { name: 'D', addonPlugin: [{ modName: 'ModLoader DoL ImageLoaderHook', addonName: 'ImageLoaderAddon' }] },
    );
    expect(order).toHaveLength(4);
    expect(problems).toMatchObject([
      { mod: 'B', code: 'missing-dependency', severity: 'warning', fix: 'Add Absent 1 to the mods folder.' },
      { mod: 'A', code: 'wrong-version', severity: 'warning' },
      { mod: 'C', code: 'missing-addon', message: expect.stringContaining('add-on MergeAddon of Merger') },
    ]);
  });
});

describeWithData('real boot.json files', (data) => {
  it('read as they are labelled', async () => {
    const labels = Object.entries<Record<string, unknown>>(
      JSON.parse(readFileSync(data('mods/manifests/expected.json'), 'utf8')),
    );
    const ours = labels.filter(([, { format }]) => format === 'sugarcube');
    expect(ours.length).toBeGreaterThan(0);
    for (const [path, label] of ours) {
      const { mods } = await readMods(packageOf({ 'boot.json': readFileSync(data('mods/manifests', path)) }), path);
      const { id, name, version, depends } = mods[0].manifest;
      expect(label).toMatchObject({ id, name, version, dependencies: depends });
    }
  });
});
