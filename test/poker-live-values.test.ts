import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findGame } from '../src/runtime/node/games.js';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { scratch } from './scratch.js';

const DEALER = `export default (mod) => {
  mod.useOptional('live-values').define('j_gros_michel', { reminder: 'Eat <b>soon</b>' });
};`;
const STARTER = `export default (mod) => {
  mod.on('runStarted', () => {
    for (const key of ['j_blueprint', 'j_business', 'dice-cup:cup', 'j_green_joker', 'j_gros_michel'])
      mod.game.add(mod.game.makeJoker({ key }));
  });
};`;

describeInBrowser('live values on the poker page', () => {
  it("follow the selection, and drop a mod's display with the mod", async () => {
    const manifest = (id) => ({ id, name: id, version: '1.0.0', main: 'index.js', optional: { 'live-values': '^1' } });
    const mods = scratch({
      'starter/mod.json': manifest('starter'),
      'starter/index.js': STARTER,
      'dealer/mod.json': manifest('dealer'),
      'dealer/index.js': DEALER,
    });
    const { folder } = findGame('poker');
    cpSync(join(folder, 'mods', 'live-values'), join(mods, 'live-values'), { recursive: true });
    cpSync(join(folder, 'samples', 'dice-cup'), join(mods, 'dice-cup'), { recursive: true });
    const places = ['--mods', mods, '--data', scratch()];
    const { url } = await startCli(['play', 'poker', '--no-open', '--port', '0', '--seed', 'EXAMPLE', ...places]);
    const page = await openPage(url, {
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
    });
    const note = (name) =>
      expect.poll(() => page.getByRole('note', { name: `Value of ${name}` }).textContent(), { timeout: 20_000 });

    await page.getByRole('button', { name: 'Play Small Blind', exact: true }).click();
    await note('Green Joker').toBe('+0 Mult');
    for (const name of ['Queen of Spades', 'Queen of Clubs']) await page.getByRole('button', { name }).click();
    await note('Blueprint').toMatch(/1 in 2:\s*\+\$2.*As Business Card/);
    await note('Dice Cup').toMatch(/\+2–12 Mult/);
    await note('Gros Michel').toMatch('Eat <b>soon</b>');
    await expectAccessible(page);

    rmSync(join(mods, 'dealer'), { recursive: true });
    await note('Gros Michel').toMatch(/Spoiled$/);
  });
});
