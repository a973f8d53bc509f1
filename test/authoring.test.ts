import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scaffold } from '../src/author/scaffold.js';
import { findGame } from '../src/runtime/node/games.js';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { scratch, writeFiles } from './scratch.js';

function edit(file, from, to) {
  const text = readFileSync(file, 'utf8');
  expect(text).toContain(from);
  writeFileSync(file, text.replace(from, to));
}

describeInBrowser('writing a game and its mods', () => {
  it('reloads a mod, the content, the rules and the view on save, and shows where each is broken', async () => {
    const root = scratch();
    const [game, mod, players] = ['dice', 'hello', 'players'].map((name) => join(root, name));
    scaffold(game, { kind: 'game' });
    scaffold(mod, { kind: 'mod', game: findGame(game) });
    writeFiles(players, {
      'rich/mod.json': { id: 'rich', version: '1.0.0' },
      'rich/index.js': `export default (mod) => {
        mod.commands.add('rich', { help: '', cheat: true, run: () => void (mod.state.score = 100) });
      }`,
    });
    edit(join(mod, 'mod.json'), '"main"', '"depends": ["loaded-die", "rich"], "main"');
    const page = await openPage((await startCli(['dev', mod, '--mods', players, '--port', '0', '--no-open'])).url);
    const sees = (text) => page.getByText(text).first().waitFor();
    const roll = () => page.getByRole('button', { name: 'Steady die' }).click();

    await roll();
    await sees('4 of 20 points');
    edit(join(mod, 'index.ts'), 'Greetings so far', 'Hellos');
    await sees('Hellos: 0');
    edit(join(mod, 'index.ts'), 'greetings.value++', `greetings.value +; // ${'wider than the page '.repeat(9)}`);
    await sees('index.ts:11');
    await expectAccessible(page);

    edit(join(game, 'view/main.tsx'), '} points', '} pips');
    await sees('4 of 20 pips');
    edit(join(game, 'content/index.ts'), 'Wild die', "Wild' die");
    await sees(/content.index\.ts:8/);
    edit(join(game, 'content/index.ts'), "Wild' die", 'Odd die');
    edit(join(game, 'index.ts'), 'state.rolls--', 'state.no.such--');
    await sees('Odd die');
    await roll();
    await sees(/> +43 │ +state\.no\.such--/);
    expect(readdirSync(players)).toEqual(['rich']);
  });

  it('runs the example on PixiJS, whose mods change the game and obey the menu', async () => {
    const server = spawn(process.execPath, ['examples/starfall/serve.js', '0']);
    onTestFinished(() => void server.kill());
    const page = await openPage(/http\S+/.exec(String(await once(server.stdout, 'data')))[0], { framesASecond: 10 });
    await page.getByText('Comets caught').waitFor();
    await page.getByRole('button', { name: 'Mods' }).click();
    await page.getByRole('listitem').getByText('Wide Basket').click();
    // The basket is then as wide as the sky.
    await page.getByRole('slider').press('End');
    await page.getByRole('switch', { name: 'Comets' }).click();
    await page.keyboard.press('Escape');
    await page.getByText('Comets caught').waitFor({ state: 'detached' });
    await expect.poll(() => page.locator('main').innerText(), { timeout: 20_000 }).toMatch(/Starfall: [1-9]/);
  });
});
