import { expect, it } from 'vitest';
import { ui } from '../../src/kernel/ui.js';
import { describeInBrowser } from '../browser.js';
import {
  FAULT,
  HOSTILE,
  listing,
  openGame,
  overflowing,
  PHONE,
  requestsOf,
  setting,
  violations,
  windowOf,
} from './fixture.js';

const onChange = () => {};
const name = (value: string) => ui.textInput('Name', { value, onChange });
const everyNode = (text: string) => [
  ui.row([ui.image('jar', { alt: 'A jar', width: 32 }), ui.label(text, { size: 'large', tone: 'good', bold: true })]),
  ui.checkbox('Round up', { value: false, onChange }),
  ui.radio('Size', { value: 'small', options: ['small', text], onChange }),
  name(''),
  ui.numberInput('Coins', { value: 1, min: 0, onChange }),
  ui.slider('Share', { value: 0.5, min: 0, max: 1, onChange }),
  ui.row([ui.button(text, onChange, { disabled: true }), ui.button('Tip', onChange, { tone: 'accent' })], {
    align: 'end',
  }),
];
const TARGET = { id: 'pick', mod: 'tips', place: 'target', title: 'Pick a card', kind: 'card' } as const;

describeInBrowser('mods’ windows', () => {
  it('draws every node, answers with its path, and keeps its keys from the game', async () => {
    const assets = { jar: { mod: 'tips', path: 'icon.svg' } };
    const page = await openGame({ assets, windows: [windowOf('jar', 'panel', 'Tip jar', everyNode('big'))] });
    await page.getByRole('img', { name: 'A jar' }).waitFor();
    expect(await violations(page)).toEqual([]);
    await page.getByLabel('Round up').press('Space');
    await page.getByLabel('small').press('ArrowDown');
    await page.getByLabel('Name').press('x');
    await page.getByLabel('Coins').press('ArrowUp');
    await page.getByLabel('Share').press('ArrowRight');
    await page.getByRole('button', { name: 'Tip', exact: true }).press('Enter');
    expect((await requestsOf(page)).map((request) => request.slice(2))).toEqual([
      ['0.1', true],
      ['0.2', 'big'],
      ['0.3', 'x'],
      ['0.4', 2],
      ['0.5', 0.51],
      ['0.6.1', undefined],
    ]);
    expect(await page.evaluate(() => game.heard)).toEqual([]);
  });

  it('loses no keystroke, caret or focus while a mod rewrites the text and moves the field', async () => {
    const page = await openGame({ windows: [windowOf('shout', 'panel', 'Shout', [name('[]')])] });
    await page.getByLabel('Name').press('Home');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.type('quick brown', { delay: 8 });
    await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('[QUICK BROWN]');
    const moved = windowOf('shout', 'panel', 'Shout', ['A new line', name('[QUICK BROWN]')]);
    await page.evaluate((window) => game.update({ windows: [window] }), moved);
    await page.keyboard.type(' fox', { delay: 40 });
    await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('[QUICK BROWN FOX]');
  });

  it('shows a dialog of hostile text on a phone, and closes it on Escape', async () => {
    const windows = [
      windowOf('ask', 'dialog', HOSTILE, everyNode(HOSTILE)),
      windowOf('jar', 'panel', HOSTILE, everyNode(HOSTILE)),
    ];
    const page = await openGame({ windows }, PHONE);
    await page.getByRole('dialog').getByLabel('Coins').waitFor();
    expect([await overflowing(page), await page.locator('img').count()]).toEqual([[], 0]);
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Escape');
    expect(await requestsOf(page)).toEqual([['answer', 'ask', undefined, undefined]]);
  });

  it('picks a target by mouse or keyboard, or cancels, without the game hearing', async () => {
    const page = await openGame({});
    const prompt = page.getByRole('dialog', { name: 'Pick a card' });
    const ways = [
      async () => {
        expect(await violations(page)).toEqual([]);
        await page.locator('[data-target-id="1"]').click();
      },
      () => page.keyboard.press('ArrowRight').then(() => page.keyboard.press('Enter')),
      () => page.locator('[data-target-id="3"]').click({ force: true }),
      () => page.keyboard.press('Escape'),
    ];
    for (const way of ways) {
      await page.evaluate((target) => game.update({ windows: [target] }), TARGET);
      await expect.poll(() => prompt.getByRole('button').count()).toBe(4);
      await prompt.waitFor();
      await way();
      await prompt.waitFor({ state: 'detached' });
    }
    expect((await requestsOf(page)).map((request) => request[3])).toEqual(['1', '2', '3', undefined]);
    expect(await page.evaluate(() => game.heard)).toEqual([]);
  });

  it('sends only bound keys, none while the player types or a dialog is open, and plays a sound cue', async () => {
    const windows = [windowOf('jar', 'panel', 'Jar', [name('')])];
    const page = await openGame({ settings: [setting('Shake', 'key', 'KeyT')], windows });
    for (const key of ['t', 'u', 'Control+t', 'F1', 't', 'F1']) await page.keyboard.press(key);
    await page.getByLabel('Name').press('t');
    expect(await requestsOf(page)).toEqual([
      ['key', 'KeyT'],
      ['answer', 'jar', '0.0', 't'],
    ]);

    await page.evaluate(() => game.update({ assets: { ring: { mod: 'tips', path: 'ring.ogg' } } }));
    await page.getByRole('heading').click();
    const fetched = page.waitForRequest(/ring/);
    await page.evaluate(() => game.emit({ type: 'cue', cue: { type: 'sound', asset: 'ring', volume: 0.5 } }));
    expect((await fetched).resourceType()).toBe('media');
  });

  it('shows blame over an open dialog, until the mod is reloaded', async () => {
    const page = await openGame({ listings: [listing('seven')], windows: [windowOf('ask', 'dialog', 'Ask', 'Well?')] });
    await page.evaluate((notice) => game.emit({ type: 'notice', notice }), FAULT);
    expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('index.ts:12:5');
    const reloaded = { code: 'reloaded', severity: 'info', mod: 'seven', message: 'Reloaded.' } as const;
    await page.evaluate((notice) => game.emit({ type: 'notice', notice }), reloaded);
    await page.getByRole('status').getByRole('button', { name: 'Dismiss' }).click();
    expect(await page.locator('.notice').count()).toBe(0);
  });
});
