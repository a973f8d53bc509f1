import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { findGame } from '../src/runtime/node/games.js';
import { buildSite } from '../src/site/build/site.js';
import { describeInBrowser, openPage, startCli } from './browser.js';
import { serveFiles } from './file-server.js';
import { scratch } from './scratch.js';

const KITE = fileURLToPath(new URL('../examples/kite', import.meta.url));
const SPEAKER = fileURLToPath(new URL('../src/web/playfield/speaker.ts', import.meta.url));
const LIGHT = { viewport: { width: 640, height: 400 }, framesASecond: 15 };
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
    const page = await openPage(url, LIGHT);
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
    await flyUp(await openPage(await serveFiles(files), LIGHT));
  });

  test('is loud enough, never clips, and changes or pauses a tune without a click', async () => {
    const { outputFiles } = await build({ entryPoints: [SPEAKER], bundle: true, write: false, globalName: 'sound' });
    const page = await openPage('about:blank');
    await page.addScriptTag({ content: outputFiles[0].text });
    const { one, din, steady, changed, paused } = await page.evaluate(async () => {
      /** Renders a second with a frame every tenth. Gives its highest sample, and its steepest step between two. */
      async function render(frame) {
        const context = new OfflineAudioContext(1, 44_100, 44_100);
        Object.defineProperty(context, 'state', { value: 'running' });
        globalThis.AudioContext = new Proxy(AudioContext, { construct: () => context });
        const speaker = new globalThis.sound.Speaker();
        speaker.unlock();
        for (let at = 0; at < 10; at++)
          void context.suspend(at / 10).then(() => frame(speaker, at) ?? context.resume());
        const samples = [...(await context.startRendering()).getChannelData(0)];
        const steps = samples.map((sample, at) => Math.abs(sample - (samples[at - 1] ?? 0)));
        return { peak: Math.max(...samples.map(Math.abs)), step: Math.max(...steps) };
      }
      const tones = (count) => (speaker, at) => {
        for (let tone = 0; at === 5 && tone < count; tone++) speaker.hear({ type: 'tone', from: 440, seconds: 0.2 }, 1);
      };
      const [low, high] = ['C2', 'D2'].map((notes) => ({
        tune: { stepsPerMinute: 10, voices: [{ wave: 'sine', notes }] },
      }));
      return {
        one: await render(tones(1)),
        din: await render(tones(40)),
        steady: await render((speaker) => speaker.follow(low, true, 1)),
        changed: await render((speaker, at) => speaker.follow(at < 5 ? low : high, true, 1)),
        paused: await render((speaker, at) => speaker.follow(low, at < 5, 1)),
      };
    });
    expect(one.peak).toBeGreaterThan(0.25);
    expect(din.peak).toBeLessThan(1);
    expect(Math.max(changed.step, paused.step)).toBeLessThan(3 * steady.step);
  });
});
