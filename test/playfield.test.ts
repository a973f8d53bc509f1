import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findGame } from '../src/runtime/node/games.js';
import { buildSite } from '../src/site/build/site.js';
import { describeInBrowser, openPage, startCli } from './browser.js';
import { scratch } from './scratch.js';

const KITE = fileURLToPath(new URL('../examples/kite', import.meta.url));
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const BELL = `export default (mod) => {
  mod.settings.key('ring', { label: 'Ring', default: 'KeyB' }).onPress(() => mod.ui.alert('Dong'));
  mod.ui.panel({ title: 'Clock', render: () => 'Tick ' + mod.timers.now });
};`;

/** Waits for the kite's red at this height. */
function kiteAt(page: Page, height: number) {
  return page.waitForFunction(
    (y) => {
      const canvas = document.querySelector('canvas');
      const [red, green] = canvas?.getContext('2d').getImageData(canvas.width / 2, canvas.height * y, 1, 1).data ?? [];
      return red > 250 && green < 5;
    },
    (110 - height) / 120,
  );
}

async function flyUp(page: Page) {
  await kiteAt(page, 0);
  await page.locator('canvas:focus').waitFor();
  await page.keyboard.down('Space');
  await kiteAt(page, 100);
}

describeInBrowser('a playfield', () => {
  test('takes keys and the mouse, sounds, stops for a mod’s dialog, and is driven by one tab', async () => {
    const folder = scratch({ 'mods/bell.js': BELL });
    const args = ['play', KITE, '--mods', 'mods', '--data', 'data', '--port', '0', '--no-open'];
    const { url } = await startCli(args, { cwd: folder });
    const page = await openPage(url);
    await page.evaluate(() => {
      const { start } = OscillatorNode.prototype;
      OscillatorNode.prototype.start = function (when) {
        document.body.dataset[this.type] = 'heard';
        start.call(this, when);
      };
    });
    await flyUp(page);
    await page.locator('body[data-square][data-triangle]').waitFor();
    await page.keyboard.up('Space');
    await kiteAt(page, 0);

    await page.keyboard.press('KeyB');
    await page.getByText('Dong').waitFor();
    const clock = () => page.getByText(/^Tick \d+/).textContent();
    await page.waitForTimeout(200);
    const stopped = await clock();
    await page.waitForTimeout(300);
    expect(await clock()).toBe(stopped);
    await page.keyboard.press('Escape');
    await expect.poll(clock).not.toBe(stopped);

    const second = await page.context().newPage();
    await second.goto(url);
    await page.getByText('being played in another tab').waitFor();
    await page.locator('canvas').click();
    await second.getByText('being played in another tab').waitFor();
    await page.mouse.down();
    await kiteAt(page, 100);
  });

  test('runs in a built site', async () => {
    const { files } = await buildSite(findGame(KITE));
    const server = createServer(({ url = '' }, response) => {
      const name = url.slice(1) || 'index.html';
      response.writeHead(files.has(name) ? 200 : 404, { 'Content-Type': TYPES[extname(name)] ?? 'text/plain' });
      response.end(files.get(name));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    await flyUp(await openPage(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`));
  });
});
