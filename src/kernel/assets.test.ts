import { expect, it } from 'vitest';
import { modOf, rigWithMod } from '../../test/rig.js';

const base = modOf('base', undefined, { assets: { logo: 'logo.png', ding: 'ding.wav' } });

it("puts a mod's file in the place of the game's until the mod goes", async () => {
  const { parts, load, kernel } = await rigWithMod({ assets: { 'base:logo': 'mine.png', 'base:lgoo': 'x.png' } }, [
    base,
  ]);
  expect(parts.assets.table().logo).toEqual({ mod: 'a', path: 'mine.png' });
  expect(kernel.warnings()[0].message).toContain('Did you mean "logo"?');
  await load(base);
  expect(parts.assets.table().logo).toEqual({ mod: 'base', path: 'logo.png' });
});

it('plays declared sounds only', async () => {
  const { mod, cues } = await rigWithMod({ assets: { horn: 'horn.ogg' } }, [base]);
  mod.assets.play('horn', { volume: 9 });
  mod.assets.play('ding');
  expect(cues).toEqual(['a:horn', 'ding'].map((asset) => ({ type: 'sound', asset, volume: 1 })));
  expect(() => mod.assets.play('hron')).toThrow('Did you mean "horn"?');
});
