import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeInBrowser, openPage, startCli } from '../browser.js';
import { ABACUS } from '../playing.js';
import { scratch } from '../scratch.js';

const ICON = '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24"><circle cx="12" cy="12" r="9"/></svg>';
const JAR = `export default (mod) => {
  const { ui } = mod;
  const bonus = mod.settings.slider('bonus', { default: 7, min: 1, max: 20 });
  let name = '';
  mod.on('step', (step) => step + bonus.value);
  mod.settings.key('shake', { default: 'KeyT' }).onPress(() => ui.alert('Shaken by ' + name));
  mod.commands.add('rattle', { help: 'Rattles the jar.', run: () => 'It rattles.' });
  ui.panel({
    title: 'Jar',
    render: () => [
      ui.image('jar', { alt: 'A jar' }),
      ui.textInput('Name', { value: name, onChange: (typed) => { name = typed; } }),
    ],
  });
  mod.log.info('the jar is ready');
};`;

function gameWithJar() {
  const folder = scratch({
    ...ABACUS,
    'mods/jar/mod.json': { id: 'jar', version: '1.0.0', main: 'index.js', assets: { jar: 'art/a #1 jar.svg' } },
    'mods/jar/index.js': JAR,
    'mods/jar/art/a #1 jar.svg': ICON,
  });
  const [game, mods, data] = ['game', 'mods', 'data'].map((name) => join(folder, name));
  return (port = '0') => startCli(['play', game, '--mods', mods, '--data', data, '--port', port, '--no-open']);
}

describeInBrowser('a page connected to modloom play', () => {
  it('carries a sandboxed mod’s image, answers, keys, commands and settings', async () => {
    const page = await openPage((await gameWithJar()()).url);
    const image = page.getByRole('img', { name: 'A jar' });
    await image.evaluate((loading: HTMLImageElement) => loading.decode());
    await page.getByLabel('Name').pressSequentially('a quick typist');
    await image.click();
    await page.keyboard.press('t');
    await page.getByRole('dialog').getByText('Shaken by a quick typist').waitFor();
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await page.keyboard.press('Backquote');
    await page.getByRole('log').getByText('the jar is ready').waitFor();
    await page.keyboard.type('rat');
    await page.getByRole('option', { name: /^rattle/ }).click();
    await page.keyboard.press('Enter');
    await page.getByRole('log').getByText('It rattles.').waitFor();

    await page.keyboard.press('F1');
    await page.getByRole('slider', { name: 'Bonus' }).press('End');
    await page.getByText('"step": 21').waitFor();
    await page.getByRole('listitem').getByRole('switch').click();
    await page.getByText(/"step": 1\b/).waitFor();
    expect(await image.count()).toBe(0);
  });

  it('says that the server has gone, refuses to play meanwhile, and finds it again', async () => {
    const start = gameWithJar();
    const first = await start();
    const page = await openPage(first.url);
    await page.getByLabel('Name').waitFor();
    await first.stop();
    await page.getByRole('alert').getByText('The connection to the game was lost.').waitFor();
    await page.getByRole('button', { name: 'Undo' }).click();
    await page.getByText('The game is not connected').waitFor();
    await start(new URL(first.url).port);
    await page.getByText('Connected to the game again.').waitFor();
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});
