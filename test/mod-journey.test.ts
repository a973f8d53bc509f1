import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { publishToFolder } from '../src/store/publish/source-folder.js';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { packed } from './packs.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const GAME = fileURLToPath(new URL('../examples/dig', import.meta.url));

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function greet(page: Page) {
  await page.keyboard.press('Backquote');
  await page.getByRole('combobox', { name: 'Command' }).pressSequentially('greet\n');
  await page.getByRole('log').getByText('Hello!').waitFor();
  await page.keyboard.press('Backquote');
}

describeInBrowser("a mod's journey", () => {
  it('goes from new, test, pack, publish and serve to install, play, update and the old save', async () => {
    const cwd = scratch();
    const env = { ...process.env, HOME: cwd, XDG_CACHE_HOME: cwd, LOCALAPPDATA: cwd, MODLOOM_TOKEN: '' };
    const modloom = async (...args: string[]) =>
      (await promisify(execFile)(process.execPath, [CLI, ...args], { cwd, env })).stdout.trim();
    const play = (...args: string[]) =>
      startCli(['play', GAME, '--data', 'player', '--port', '0', '--no-open', ...args], { cwd });
    const edit = (file: string, from: string, to: string) =>
      writeFileSync(join(cwd, 'greeter', file), readFileSync(join(cwd, 'greeter', file), 'utf8').replace(from, to));

    await modloom('new', 'greeter', '--game', GAME);
    expect(await modloom('test', 'greeter', '--game', GAME)).toContain('2 passed');
    const pack = JSON.parse(await modloom('pack', 'greeter', '--json'));
    expect(pack.files).toEqual(['README.md', 'index.ts', 'mod.json', 'modloom-pack.json']);
    expect(await modloom('publish', 'greeter', '--to', 'site')).toContain(pack.sha256);
    const [source, game, token] = await Promise.all([
      startCli(['source', 'serve', 'site', '--port', '0'], { cwd }),
      play(),
      modloom('source', 'token', 'add', 'site', 'author', '--mod', 'greeter'),
    ]);

    const page = await openPage(game.url);
    await button(page, 'Dig here').first().waitFor();
    await page.keyboard.press('F1');
    await button(page, 'Get mods').click();
    await page.getByLabel('Source address').fill(source.url);
    await page.keyboard.press('Enter');
    await button(page, 'Install Greeter').click();
    await page.getByText('Installed Greeter.').waitFor();
    await page.keyboard.press('Escape');
    await button(page, 'Dig here').first().click();
    await greet(page);
    await page.getByText('Greetings so far: 1').waitFor();
    const standing = await page.getByRole('heading', { name: /of 15 gold/ }).innerText();
    const save = join(cwd, 'player', 'saves', 'dig.json');
    await expect.poll(() => readFileSync(save, 'utf8'), { timeout: 10_000 }).toContain('"line":"greet"');
    copyFileSync(save, join(cwd, 'old.json'));

    edit('index.ts', 'Greetings so far', 'Times greeted');
    edit('mod.json', '1.0.0', '1.1.0');
    env.MODLOOM_TOKEN = token;
    expect(await modloom('publish', 'greeter', '--to', source.url)).toContain('Published Greeter 1.1.0');
    await page.keyboard.press('F1');
    await button(page, 'Get mods').click();
    await button(page, 'Refresh').click();
    await button(page, 'Update Greeter').click();
    await button(page, 'Update').click();
    await page.getByText('Updated Greeter.').waitFor();
    await page.keyboard.press('Escape');
    await page.getByText('Times greeted: 1').waitFor();
    expect(source.output()).not.toContain(token);
    await Promise.all([game.stop(), source.stop()]);

    await page.goto((await play('--save', 'old.json')).url);
    await page.getByRole('heading', { name: standing }).waitFor();
    await greet(page);
    await page.getByText('Times greeted: 2').waitFor();
  }, 180_000);

  it("can be browsed in a source's folder, where its words stay words", async () => {
    const folder = scratch();
    const hostile = `"><img src=x onerror=alert(1)></style><script>alert(1)</script>${'w'.repeat(80)}`;
    const fields = { name: hostile, description: hostile, authors: [hostile], contentWarning: hostile, game: 'dig' };
    await publishToFolder(folder, { pack: await packed({ id: 'odd', ...fields }) }, { name: hostile });
    const page = await openPage(pathToFileURL(join(folder, 'index.html')).href, {
      viewport: { width: 360, height: 700 },
    });
    expect(await page.locator('h1').innerText()).toBe(hostile);
    expect(await page.locator('script, img').count()).toBe(0);
    expect(await page.locator('article .command').innerText()).toBe('modloom install odd --game dig');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectAccessible(page);
  });
});
