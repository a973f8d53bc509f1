import { expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';

const storing = (options, use = () => {}) => modOf('a', (mod) => use(mod.storage.run('bag', options)));

it("keeps the run, the profile and each mod's names apart", async () => {
  const { mod, kernel } = await rigWithMod({}, [modOf('z', (mod) => mod.storage.run('bag', { default: 'z' }))]);
  mod.storage.run('bag', { default: [] }).value.push(1);
  mod.storage.profile('bag', { default: 0 }).value = 2;
  expect(kernel.stage.world).toMatchObject({
    saved: { 'a:bag': { data: [1] }, 'z:bag': { data: 'z' } },
    profile: { 'a:bag': { data: 2 } },
  });
  expect(() => mod.storage.run('z:bag', { default: 0 })).toThrow('cannot be a name');
  expect(() => Object.assign(mod.storage.run('n', { default: 0 }), { value: Number.NaN })).toThrow('not plain data');
});

it('keeps data while its mod is away, and migrates it a version at a time', async () => {
  const { load } = await rig([storing({ default: 5 })]);
  await load();
  const seen = [];
  const migrations = { 2: (gold) => ({ gold }), 3: (bag) => [bag] };
  await load(storing({ default: [], version: 3, migrations }, (store) => seen.push(store.value)));
  expect(seen).toEqual([[{ gold: 5 }]]);
});

it.each([
  [1, 'by a later release'],
  [3, 'no migration to version 3'],
])('keeps data that version %i of a mod cannot read', async (version, message) => {
  const { load, kernel } = await rig([storing({ default: 5, version: 2 })]);
  const [failure] = await load(storing({ default: 0, version }));
  expect(failure.error.message).toContain(message);
  expect(kernel.stage.world.saved).toEqual({ 'a:bag': { version: 2, data: 5 } });
});
