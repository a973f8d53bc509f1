import { expect, it } from 'vitest';
import { modOf, rigWithMod } from '../../test/rig.js';

it('draws different items from what every mod has added and reweighed', async () => {
  const stocking = modOf('z', (mod) => ['hat', 'cap', 'boot'].map((item) => mod.pool('loot').add(item, 2)));
  const { mod, pool, blamed } = await rigWithMod({}, [stocking]);
  mod.pool('loot').reweigh((_, item) => (item === 'boot' ? 0 : undefined));
  expect(pool('loot').drawMany(5).sort()).toEqual(['cap', 'hat']);
  expect(pool('loot').draw((item) => item !== 'hat')).toBe('cap');
  expect(pool('other').draw()).toBeUndefined();
  mod.pool('loot').reweigh(() => -1);
  expect(blamed(() => pool('loot').draw())).toBe('a');
});
