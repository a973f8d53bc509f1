import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { findGame } from '../src/runtime/node/games.js';
import { buildSite } from '../src/site/build/site.js';
import { startGame } from '../src/testing/index.js';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { serveFiles } from './file-server.js';
import { scratch } from './scratch.js';

const GAME = fileURLToPath(new URL('../games/platformer', import.meta.url));
/** The game runs all the while, so each frame counts. */
const LIGHT = { framesASecond: 12 };
const PATIENT = { timeout: 20_000, interval: 50 };

/** H hurts the climber and T tosses it, each the same every time. The log tells what came of it. */
const PROBE = `export default (mod) => {
  let from;
  mod.on('keyPressed', ({ code }) => {
    const climber = mod.game.player();
    if (code === 'KeyH') mod.log.info('hurt by ' + mod.game.hurt(Object.assign(climber, { grace: 0 }), 1));
    if (code !== 'KeyT') return;
    from = climber.y;
    mod.game.launch(climber, { x: 0, y: -2 });
  });
  mod.on('afterUpdate', () => {
    const { y, vy } = mod.game.player();
    if (from === undefined || vy < 0) return;
    mod.log.info('rose by ' + Math.round(from - y));
    from = undefined;
    mod.game.teleport(mod.game.player(), mod.game.player().home);
  });
  mod.ui.panel({ title: 'Probe', render: () => 'Ready to probe' });
};`;

/** A level with a floor, a start and a goal, and one pixel that no block claims. It also claims the colour of stone. */
function blottedLevel() {
  const data = new Uint8Array(32 * 24 * 4);
  const paint = (column, row, ...colour) => data.set([...colour, 255], (row * 32 + column) * 4);
  for (let column = 0; column < 32; column++) paint(column, 23, 0, 0, 0);
  paint(2, 22, 0, 255, 0);
  paint(30, 22, 255, 255, 0);
  paint(7, 11, 0x12, 0x34, 0x56);
  return {
    'blot/mod.json': { id: 'blot', name: 'Blot', version: '1.0.0', main: 'index.js', assets: ['maps/blot.png'] },
    'blot/maps/blot.png': encode({ width: 32, height: 24, data }),
    'blot/index.js': `export default (mod) => {
      mod.content.levels.add('blot', { name: 'Blot', map: 'blot' });
      mod.content.blocks.add('ink', { name: 'Ink', colours: ['#000000'], solid: true });
    };`,
  };
}

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const reading = (page: Page, name: string) => page.locator(`.gauges dt:text-is("${name}") + dd`);
const reads = (page: Page, name: string, value: string | RegExp) =>
  reading(page, name).getByText(value, { exact: true }).waitFor();
const ticking = (page: Page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** Plugs in a gamepad. Its `press` holds each button for a frame, and waits a frame after it. */
async function plugPad(page: Page) {
  const names = 'A B X Y L R L2 R2 Select Start - - Up Down Left Right'.split(' ');
  const pad = await page.evaluateHandle(() => {
    const pad = { buttons: [], axes: [] };
    Object.assign(navigator, { getGamepads: () => [pad] });
    dispatchEvent(new Event('gamepadconnected'));
    return pad;
  });
  const hold = (held?: string) =>
    pad.evaluate(
      (pad, buttons) => void Object.assign(pad, { buttons }),
      names.map((name) => ({ pressed: name === held })),
    );
  const press = (...keys: string[]) =>
    pad.evaluate(
      async (pad, places) => {
        for (const place of places.flatMap((place) => [place, -1])) {
          pad.buttons = Array.from({ length: 16 }, (_, at) => ({ pressed: at === place }));
          await new Promise(requestAnimationFrame);
        }
      },
      keys.map((key) => names.indexOf(key)),
    );
  return { hold, press };
}

async function play(mods: string, device = {}) {
  const cli = await startCli(['play', 'platformer', '--no-open', '--port', '0', '--mods', mods, '--data', scratch()]);
  const page = await openPage(cli.url, { ...LIGHT, ...device });
  await reads(page, 'Jumps', '0');
  return { page, output: cli.output };
}

async function turn(page: Page, mods: Record<string, boolean>) {
  await page.keyboard.press('F1');
  for (const [name, on] of Object.entries(mods)) await page.getByRole('switch', { name }).first().setChecked(on);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await ticking(page);
}

/** From now on the page lists the words and the fills that it paints. Returns a look at those since the last look. */
async function watchCanvas(page: Page) {
  const painted = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    const { prototype } = CanvasRenderingContext2D;
    for (const method of ['fillText', 'fill'] as const) {
      const paint = prototype[method];
      prototype[method] = function (...args) {
        seen.add(String(method === 'fillText' ? args[0] : this.fillStyle));
        Reflect.apply(paint, this, args);
      };
    }
    return seen;
  });
  return async () => {
    let look: string[] = [];
    while (look.length === 0) {
      await ticking(page);
      look = await painted.evaluate((seen) => [...seen].filter((item) => seen.delete(item)));
    }
    return look;
  };
}

describeInBrowser('the page of Steeplejack', () => {
  it('jumps by keyboard, gamepad and touch, has menus that a gamepad works, and remembers the volume', async () => {
    const { page } = await play(scratch(), { viewport: { width: 390, height: 760 }, hasTouch: true });
    // Only a jump that was charged gets this high.
    const leaps = () => reads(page, 'Height', /^[4-9] m$/);

    await page.keyboard.down('Space');
    await leaps();
    await page.keyboard.up('Space');
    for (const name of ['Menu', 'New climb', 'Start a new climb']) await button(page, name).click();
    await reads(page, 'Jumps', '0');
    await ticking(page);

    const pad = await plugPad(page);
    await page.getByText('aim with the stick').waitFor();
    await pad.hold('A');
    await leaps();
    await pad.press('Start');
    await page.getByRole('heading', { name: 'Paused' }).waitFor();
    // Past Resume and Build to Menu, and in that to Sound.
    await pad.press('Down', 'Down', 'Down', 'A', 'Down', 'A');
    await page.locator('#Effects:focus').waitFor();
    await pad.press('Left');
    expect(await page.getByRole('slider', { name: 'Effects' }).inputValue()).toBe('75');
    await pad.press('B');
    await page.locator('.pane:focus').waitFor();
    await button(page, 'Menu').focus();
    await pad.press('A', 'Down', 'Down', 'A', 'Down', 'A');
    await reads(page, 'Jumps', '0');
    await ticking(page);

    await button(page, 'Jump').tap();
    await reads(page, 'Jumps', '1');
    await page.keyboard.press('p');
    await page.getByRole('heading', { name: 'Paused' }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    await button(page, 'Menu').tap();
    await button(page, 'Sound').tap();
    await page.getByRole('slider', { name: 'Effects' }).fill('25');
    await button(page, 'Mute music').tap();
    await expectAccessible(page);
    await page.reload();
    await button(page, 'Resume').tap();
    await button(page, 'Pause').waitFor();
    await button(page, 'Menu').tap();
    await button(page, 'Sound').tap();
    expect(await page.getByRole('slider', { name: 'Effects' }).inputValue()).toBe('25');
    expect(await button(page, 'Mute music').getAttribute('aria-pressed')).toBe('true');
  });

  it("has each sample mod's effect come and go, and tells what is wrong with a level", async () => {
    const mods = scratch({ 'probe.js': PROBE, ...blottedLevel() });
    cpSync(join(GAME, 'mods'), mods, { recursive: true });
    const { page, output } = await play(mods, { viewport: { width: 1100, height: 650 }, deviceScaleFactor: 1 });
    const painted = await watchCanvas(page);
    const level = (name: string) => page.getByRole('heading', { name }).waitFor();
    const probe = async (key: string) => {
      const before = output().length;
      const told = () => /(?:hurt|rose) by (\d+)\s/.exec(output().slice(before))?.[1];
      await page.keyboard.press(key);
      await expect.poll(told, PATIENT).toBeDefined();
      return Number(told());
    };

    await page.getByText('Ready to probe').waitFor();
    await level('The Oasis');
    await page.keyboard.press('F1');
    await button(page, /^Conflicts/).click();
    await page.getByRole('region', { name: 'Conflicts' }).getByText('#000000').waitFor();
    await button(page, /^Problems/).click();
    await page
      .getByRole('region', { name: 'Problems' })
      .getByText(/#123456.*\b7\b.*\b11\b/)
      .waitFor();
    await page.keyboard.press('Escape');
    await turn(page, { 'Dune Stair': false, Blot: false });
    await level('The Steeple');

    const effects = async () => ({ rise: await probe('t'), harm: await probe('h') });
    const switchAll = (on: boolean) => turn(page, { 'Low Gravity': on, 'God Mode': on, 'Name Tags': on });
    const modded = await effects();
    expect(modded.harm).toBe(0);
    await switchAll(false);
    await expect.poll(painted, PATIENT).not.toContain('Jack');
    const plain = await effects();
    expect(plain.harm).toBe(1);
    expect(modded.rise).toBeGreaterThan(1.7 * plain.rise);
    await switchAll(true);
    await expect.poll(painted, PATIENT).toContain('Jack');
    expect(await effects()).toEqual(modded);

    // A crate comes and goes by mouse, and the drum is set up by keyboard.
    await button(page, 'Build').click();
    const grid = page.getByRole('application', { name: 'Building grid' });
    const placed = page.getByRole('list', { name: 'Placed blocks' }).getByRole('listitem');
    const position = { x: 40, y: 40 };
    // The picture keeps to a whole number of pixels a unit, so here it does not fill its place.
    const [picture, pane] = [await page.locator('canvas').boundingBox(), await page.locator('.pane').boundingBox()];
    expect(picture?.width).toBeLessThan((pane?.width ?? 0) - 20);
    expect(await grid.boundingBox()).toEqual(picture);
    await grid.click({ position });
    await placed.getByText('Crate').waitFor();
    await grid.click({ position, button: 'right' });
    await placed.waitFor({ state: 'detached' });
    await button(page, 'Done').press('Enter');
    await button(page, 'Build').click();
    await button(page, /^Big drum/).press('Enter');
    for (const key of ['ArrowLeft', 'Enter']) await grid.press(key);
    await button(page, 'Strike: B').press('Enter');
    await page.keyboard.press('k');
    await page.getByRole('slider', { name: 'Power' }).press('End');
    await page.getByRole('switch', { name: 'Show the wave' }).press('Space');
    await expectAccessible(page);
    await grid.press('Escape');

    await turn(page, { 'Big Drum': false });
    await button(page, 'Build').click();
    await button(page, /^Big drum/).waitFor({ state: 'detached' });
    expect(await placed.count()).toBe(0);
    await turn(page, { 'Big Drum': true });
    const wave = page.getByRole('switch', { name: 'Show the wave' });
    expect(await wave.isChecked()).toBe(false);
    await wave.press('Space');
    await button(page, 'Done').press('Enter');
    await ticking(page);
    await page.keyboard.press('k');
    // The drum's usual power throws the climber less high.
    await reads(page, 'Height', /^(1[6-9]|[2-9]\d) m$/);
    expect(await painted()).toContain('rgba(255, 255, 255, 0.19)');

    await turn(page, { 'Dune Stair': true });
    await level('The Oasis');
  });

  it('replays the recorded climb in the browser to the very state that Node reaches', async () => {
    const { script } = JSON.parse(readFileSync(join(GAME, 'bot', 'samples', 'steeple.json'), 'utf8'));
    const { files } = await buildSite(findGame(GAME), { mods: scratch() });
    const page = await openPage(await serveFiles(files), LIGHT);

    // The open menu stops the page's own ticks, so the run holds those of the recording and no others.
    await button(page, 'Mods').click();
    await button(page, 'Saves').click();
    await page.evaluate(
      async (requests) => {
        const wire = globalThis[Symbol.for('modloom.home')].dial();
        await new Promise((resolve) => wire.addEventListener('message', resolve));
        for (const [id, request] of requests.entries()) wire.send(JSON.stringify({ id, request }));
      },
      [
        { type: 'newRun', seed: 'CLIMB' },
        { type: 'action', name: 'ticks', args: script },
      ],
    );
    await page.getByText('You reached the top').waitFor();
    const downloading = page.waitForEvent('download');
    await button(page, 'Export this run').click();
    const { world } = JSON.parse(readFileSync(await (await downloading).path(), 'utf8'));

    const run = await startGame({ from: GAME, seed: 'CLIMB' });
    run.act('ticks', script);
    expect(run.outcome()).toBe('won');
    expect(world.game).toEqual(JSON.parse(JSON.stringify(run.state)));

    await page.keyboard.press('Escape');
    await expectAccessible(page);
    await (await plugPad(page)).press('Down', 'A');
    await reads(page, 'Jumps', '0');
  });
});
