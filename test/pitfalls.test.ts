// Faults known from other mod loaders that cross several layers here. The others are tested beside their code.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import dig from '../examples/dig/index.js';
import { prepareMods } from '../src/loader/node/index.js';
import { Disk } from '../src/store/disk.js';
import { SettingsFolder } from '../src/store/settings.js';
import { startRun } from '../src/testing/index.js';
import { clientInProcess } from './poker-client.js';
import { scratch, writeFiles } from './scratch.js';

it("takes a new version's settings file as defaults, under the player's choices", async () => {
  const folder = scratch({
    'm/mod.json': { id: 'm', version: '1' },
    'm/index.js': `export default (mod) => {
      for (const name of ['depth', 'width', 'height']) mod.settings.number(name, { default: 1, max: 9 });
    };`,
    'm/settings.toml': 'depth = 2\nwidth = 2',
  });
  async function launch() {
    const files = new SettingsFolder(join(folder, 'settings'), new Disk(({ message }) => expect.unreachable(message)));
    const run = await startRun(dig, { mods: [join(folder, 'm')], settings: files.valuesFor([{ id: 'm' }]) });
    const { settings } = run.screen();
    files.declare(settings);
    return { files, settings, values: settings.map(({ value }) => value) };
  }
  const first = await launch();
  expect(first.values).toEqual([2, 2, 1]);
  first.files.set(first.settings[0], 7);

  writeFiles(folder, {
    'm/mod.json': { id: 'm', version: '2' },
    'm/settings.toml': 'depth = 3\nwidth = 3\nheight = 99',
  });
  expect((await launch()).values).toEqual([7, 3, 1]);
});

it('lets one damaged file cost only the mod that holds it', async () => {
  const folder = scratch({
    'a/mod.json': { id: 'a', version: '1' },
    'a/content/finds/x.json': new Uint8Array([0, 159, 146, 150]),
    'b/mod.json': { id: 'b', version: '1' },
    'c.zip': 'PK, and no more',
  });
  const { order, problems } = await prepareMods([folder]);
  expect(order.map(({ manifest }) => manifest.id)).toEqual(['b']);
  expect(problems.map(({ mod }) => mod).sort()).toEqual(['a', 'c']);
});

it.each([0, 3])("answers a bot's purchase of a tarot pack when the deck is down to %i cards", async (size) => {
  const shrinker = (mod) =>
    mod.on('shopEntered', () => {
      for (const card of mod.game.deck().slice(size)) mod.game.destroy(card);
      mod.state.shop.packs[0].item.key = 'p_arcana_normal_1';
    });
  const client = clientInProcess([{ id: 'shrinker', setup: shrinker }]);
  await client.call('start', { deck: 'RED', stake: 'WHITE', seed: 'EXAMPLE' });
  await client.call('select');
  await client.call('set', { chips: 1e6, money: 99 });
  await client.call('play', { cards: [0] });
  await client.call('cash_out');
  expect(await client.call('buy', { pack: 0 })).toMatchObject({ hand: { count: size }, pack: { count: 3 } });
  expect(await client.call('pack', { skip: true })).toMatchObject({ state: 'SHOP' });
});
