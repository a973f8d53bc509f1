import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findMods } from '../src/loader/node/index.js';
import { findGame } from '../src/runtime/node/games.js';
import type { SiteFiles } from '../src/site/build/output.js';
import { buildSite } from '../src/site/build/site.js';
import { packMod } from '../src/store/publish/pack.js';
import { describeInBrowser, openPage } from './browser.js';
import { scratch } from './scratch.js';

const DIG = fileURLToPath(new URL('../examples/dig', import.meta.url));
const SAMPLE = new URL('../src/site/samples/records-1.json', import.meta.url);
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

async function drop(page: Page, name: string, content: string | Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]] as const,
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByRole('button', { name: 'Install', exact: true }).click();
}

const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

/** Digs the run's nth hole. */
async function dig(page: Page, nth: number) {
  await page.getByRole('button', { name: 'Dig here' }).first().click();
  await page
    .locator('.field > button:disabled')
    .nth(nth - 1)
    .waitFor();
}

describeInBrowser('a built site, on a plain file server and under a sub-path', () => {
  let files: SiteFiles;
  let url: string;
  const asked: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    asked.push(url);
    const name = url.replace('/games/dig/', '') || 'index.html';
    const content = files.get(name);
    response.writeHead(content ? 200 : 404, { 'Content-Type': TYPES[extname(name)] ?? 'text/plain' }).end(content);
  });
  beforeAll(async () => {
    ({ files } = await buildSite(findGame(DIG)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/games/dig/`;
  });
  afterAll(() => void server.close());

  test("runs a script in the game's own format, shipped or dropped as a pack", async () => {
    const script = (word: string) =>
      `modAPI.addCommand('${word}', () => ({ success: true, message: 'You ${word}.' }));`;
    const greeting = `modAPI.displayOutput('The yodel is ready.');`;
    const folder = scratch({ 'shipped/hum.js': script('hum'), 'yodel.js': script('yodel') + greeting });
    const site = await buildSite(findGame('adventure'), { mods: join(folder, 'shipped') });
    for (const [name, content] of site.files) files.set(`hollow/${name}`, content);
    const page = await openPage(`${url}hollow/index.html`);
    const type = async (word: string) => {
      await page.getByRole('textbox', { name: 'What do you do?' }).fill(word);
      await page.keyboard.press('Enter');
      await shows(page, `You ${word}.`);
    };
    await type('hum');
    await drop(page, 'yodel.zip', await packMod((await findMods([join(folder, 'yodel.js')])).mods[0]));
    await shows(page, 'The yodel is ready.');
    await type('yodel');
  });

  test('keeps the run and a dropped pack over a reload, and gives a second tab a run of its own', async () => {
    const folder = scratch({
      'mod.json': { id: 'midas', version: '1.0.0', main: 'index.ts' },
      'index.ts': `export default (mod: any) => { mod.on('worth', () => 2); mod.ui.panel({ title: 'Midas', render: () => 'All is gold' }); };`,
    });
    const page = await openPage(url);
    await shows(page, '5 digs left');
    await drop(page, 'midas.zip', await packMod((await findMods([folder])).mods[0]));
    await shows(page, 'All is gold');
    await dig(page, 1);
    await page.reload();
    await shows(page, /^2 of 15 gold/);

    const second = await page.context().newPage();
    await second.goto(url);
    await shows(second, 'already open in another tab');
    await dig(second, 1);
    await dig(second, 2);
    await shows(second, '4 of 15 gold');

    await page.reload();
    await shows(page, /^2 of 15 gold/);
    await page.getByRole('button', { name: /^Mods/ }).click();
    await page.getByRole('button', { name: 'Saves' }).click();
    const downloading = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export this run' }).click();
    const exported = join(folder, 'run.json');
    await (await downloading).saveAs(exported);

    await second.getByRole('button', { name: /^Mods/ }).click();
    await second.getByRole('switch', { name: /midas/i }).first().click();
    await second.getByRole('button', { name: 'Saves' }).click();
    await second.getByRole('region', { name: 'Saves' }).locator('input').setInputFiles(exported);
    await shows(second, /^2 of 15 gold/);
    await second.getByRole('list', { name: 'Earlier runs' }).waitFor();
    await second.getByRole('button', { name: 'Switch it on' }).click();
    await shows(second, 'All is gold');
  });

  test('names a mod that loops and one that throws, and plays on without them', async () => {
    const page = await openPage(url);
    await shows(page, '5 digs left');
    await drop(page, 'calm.js', `export default (mod) => { mod.on('worth', () => 1); };`);
    // It loops only once a variable of its own has counted to two, which no save holds.
    await drop(
      page,
      'spinner.js',
      `let n = 0;\nexport default (mod) => { mod.on('dug', () => { if (++n > 1) for (;;); }); };`,
    );
    await drop(
      page,
      'thrower.js',
      `export default (mod) => {\n  mod.on('dug', () => {\n    if (mod.state.gold > 2) throw new Error('Ouch');\n  });\n  mod.ui.panel({ title: 'Thrower', render: () => 'Ready to throw' });\n};`,
    );
    await shows(page, 'Ready to throw');
    await dig(page, 1);
    await dig(page, 2);
    await shows(page, /spinner.* was switched off: it kept the game busy/);
    await dig(page, 3);
    await shows(page, /thrower.* was switched off: it failed in thrower.js:3: Ouch/);
    await shows(page, '3 of 15 gold');
  });

  test("reads the first format's records, shows a mod's picture, gives a mod no network or storage, and has no compiler", async () => {
    const page = await openPage(url);
    await shows(page, '5 digs left');
    await page.evaluate(
      async (records) => {
        const opening = indexedDB.open('modloom dig');
        await new Promise((resolve) => opening.addEventListener('success', resolve));
        const writing = opening.result.transaction('records', 'readwrite');
        for (const [key, value] of Object.entries(records)) writing.objectStore('records').put(value, key);
        await new Promise((resolve) => writing.addEventListener('complete', resolve));
      },
      JSON.parse(readFileSync(SAMPLE, 'utf8')),
    );
    await page.reload();
    await shows(page, 'Buy a dig');
    await expect
      .poll(() =>
        page
          .locator('img')
          .first()
          .evaluate((image: HTMLImageElement) => image.naturalWidth),
      )
      .toBeGreaterThan(0);
    await page.getByRole('button', { name: /^Mods/ }).click();
    await page.getByRole('dialog').getByText('Prospector', { exact: true }).first().click();
    expect(await page.getByRole('slider').inputValue()).toBe('4');
    expect(await page.getByText('is damaged').count()).toBe(0);
    await page.keyboard.press('Escape');

    const report = "'Found: ' + [typeof fetch, typeof indexedDB, typeof postMessage, typeof importScripts]";
    await drop(
      page,
      'nosy.js',
      `export default (mod) => { mod.ui.panel({ title: 'Nosy', render: () => ${report} }); };`,
    );
    await shows(page, 'Found: undefined,undefined,undefined,undefined');
    // The worker around the compartments has neither, too.
    const reached = await page.workers()[0].evaluate(async (url) => {
      const attempts = [() => fetch(`${url}from-worker`, { mode: 'no-cors' }), async () => indexedDB.open('any')];
      return (await Promise.allSettled(attempts.map((attempt) => attempt()))).map(({ status }) => status);
    }, url);
    expect(reached).toEqual(['rejected', 'rejected']);
    expect(asked.join()).not.toContain('from-worker');

    await drop(page, 'typed.ts', 'export default (mod: unknown) => {};');
    await shows(page, 'Run "modloom pack"');
  });
});
