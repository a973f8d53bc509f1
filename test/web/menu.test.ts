import { expect, it } from 'vitest';
import { describeInBrowser } from '../browser.js';
import {
  FAULT,
  FULL,
  HOSTILE,
  listing,
  openGame,
  openMenu,
  overflowing,
  PHONE,
  requestsOf,
  setting,
  violations,
} from './fixture.js';

describeInBrowser('the mod menu', () => {
  it('is accessible on every page, and shows fixes, winners and the slow mod', async () => {
    const page = await openMenu(FULL);
    expect(await violations(page)).toEqual([]);
    for (const [tab, text] of [
      ['Problems', 'index.ts:12:5'],
      ['Conflicts', 'Café Tips wins over Odds.'],
      ['Time', 'Odds is slow: it has taken 1.8 s.'],
    ]) {
      await page.getByRole('button', { name: new RegExp(`^${tab}`) }).click();
      await page.getByRole('region', { name: tab }).getByText(text).waitFor();
      expect(await violations(page)).toEqual([]);
    }
  });

  it('says where mods go when there are none, gives the focus back, and finds one of 500 by keyboard', async () => {
    const page = await openGame({});
    await page.getByRole('button', { name: 'Mods' }).press('Enter');
    await page.getByText('/games/mods').waitFor();
    expect(await page.getByRole('button', { name: /Get mods|Profiles/ }).count()).toBe(0);
    expect(await page.evaluate(() => Boolean(document.querySelector('dialog[open]')))).toBe(true);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await page.locator('button:focus').innerText()).toBe('Mods');
    expect(await page.evaluate(() => game.heard)).toEqual([]);

    const listings = Array.from({ length: 500 }, (_, index) => listing(`mod-${index}`));
    await page.evaluate((listings) => game.update({ listings }), listings);
    await page.keyboard.press('F1');
    await page.locator('[type=search]:focus').waitFor();
    await page.keyboard.type('mod-49');
    await expect.poll(() => page.getByRole('listitem').count()).toBe(11);
    for (const key of ['Tab', 'End', 'ArrowUp', 'Tab', 'Space']) await page.keyboard.press(key);
    expect(await requestsOf(page)).toEqual([['enable', 'mod-498', false]]);
    expect(await page.getByRole('heading', { level: 3 }).innerText()).toBe('mod-498');
  });

  it('leads from a notice to the mod at fault, tries it again, and warns of content', async () => {
    const page = await openGame(FULL);
    await page.getByRole('alert').getByRole('button', { name: 'Show this mod' }).click();
    await page.getByRole('region', { name: 'Details' }).getByText(FAULT.fix).waitFor();
    await page.getByRole('button', { name: 'Try again' }).click();
    await page.getByText('Running', { exact: true }).waitFor();
    expect(await requestsOf(page)).toEqual([['retry', 'seven']]);

    const flash = page.getByRole('switch', { name: 'Flash' });
    await flash.click();
    await page.getByRole('dialog', { name: 'Content warning' }).getByText('Flashing lights.').waitFor();
    await page.keyboard.press('Escape');
    expect([await requestsOf(page), await flash.isChecked()]).toEqual([[], false]);
    await flash.click();
    await page.getByRole('button', { name: 'Switch it on' }).click();
    expect(await requestsOf(page)).toEqual([['enable', 'flash', true]]);
  });

  it('shows the mod of a notice over a search that hides it, on a phone', async () => {
    const page = await openMenu(FULL, PHONE);
    await page.getByRole('searchbox').fill('odds');
    await page.getByRole('alert').getByRole('button', { name: 'Show this mod' }).click();
    await page.getByRole('heading', { name: 'Lucky Seven' }).waitFor();
    await page.keyboard.press('Enter');
    await expect.poll(() => page.getByRole('listitem').count()).toBe(4);
    expect(await page.locator('button:focus').innerText()).toContain('Lucky Seven');
  });

  it('sets every kind of setting, explains a misfit, and keeps a half-typed value when it closes', async () => {
    const page = await openMenu(FULL);
    await page.getByRole('switch', { name: 'Sound' }).click();
    await page.getByRole('slider', { name: 'Bonus' }).press('ArrowRight');
    await page.getByRole('spinbutton', { name: 'Limit' }).fill('12.5');
    await page.getByRole('textbox', { name: 'Greeting' }).fill('Hello');
    await page.getByRole('combobox', { name: 'Style' }).selectOption('fancy');
    await page.getByLabel('Ink', { exact: true }).fill('#123456');
    await page.getByRole('button', { name: 'Shake: T' }).press('Enter');
    await page.keyboard.press('Space');
    await page.getByRole('button', { name: 'Shake: Space' }).waitFor();
    await page.getByRole('button', { name: 'Reset Bonus' }).click();
    await page.getByLabel('Language').selectOption('français');
    expect(await requestsOf(page)).toEqual([
      ['setting', 'tips:Sound', false],
      ['setting', 'tips:Bonus', 8],
      ['setting', 'tips:Limit', 12.5],
      ['setting', 'tips:Greeting', 'Hello'],
      ['setting', 'tips:Style', 'fancy'],
      ['setting', 'tips:Ink', '#123456'],
      ['setting', 'tips:Shake', 'Space'],
      ['setting', 'tips:Bonus', null],
      ['language', 'fr'],
    ]);
    expect(await page.getByRole('slider').inputValue()).toBe('7');

    await page.getByRole('button', { name: 'Shake: Space' }).click();
    await page.keyboard.press('F1');
    await page.getByText('F1 opens the menu.').waitFor();
    const limit = page.getByRole('spinbutton', { name: 'Limit' });
    await limit.fill('500');
    await limit.press('Enter');
    await page.getByText('This takes a number from 10 to 100.').waitFor();
    await limit.fill('');
    await limit.pressSequentially('20.05');
    await page.keyboard.press('Escape');
    expect(await requestsOf(page)).toEqual([['setting', 'tips:Limit', 20.05]]);
  });

  it('keeps hostile and endless text as text, within a phone', async () => {
    const problems = [{ ...FAULT, mod: 'tips', message: HOSTILE, fix: HOSTILE, file: HOSTILE }];
    const words = {
      name: HOSTILE,
      version: HOSTILE,
      description: HOSTILE,
      contentWarning: HOSTILE,
      authors: [HOSTILE],
    };
    const page = await openMenu(
      {
        listings: [listing('tips', { ...words, problems })],
        settings: [setting(HOSTILE, 'choice', HOSTILE, { options: [HOSTILE], category: HOSTILE })],
        conflicts: [{ subject: HOSTILE, mods: ['tips', HOSTILE], winner: 'tips' }],
        timings: { tips: 900 },
        folder: `/${'folder/'.repeat(30)}`,
      },
      PHONE,
    );
    for (const name of [/^<img/, /^Problems/, /^Conflicts/, /^Time/]) {
      await page.getByRole('button', { name }).click();
      expect(await page.getByRole('region').innerText()).toContain('<b>bold</b>');
      expect([await overflowing(page), await page.locator('img').count()]).toEqual([[], 0]);
    }
  });

  it('is untouched by the page’s rules, follows the theme, and can stand in a game’s own screen', async () => {
    const css = `:root { --modloom-text: rgb(255, 255, 0) } * { font: 40px cursive !important; color: red !important }
      div, dialog, modloom-ui, input { display: none !important }`;
    const page = await openMenu(FULL, { css });
    const styleOf = (element: Element) => [getComputedStyle(element).color, getComputedStyle(element).fontSize];
    await page.getByRole('searchbox').waitFor();
    expect(await page.getByRole('searchbox').evaluate(styleOf)).toEqual(['rgb(255, 255, 0)', '14px']);
    expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
    await page.evaluate(() => game.unmount());
    await page.keyboard.press('F1');
    expect(await page.locator('modloom-ui, dialog').count()).toBe(0);

    await page.evaluate(() => document.querySelector('link')?.remove());
    await page.evaluate(() => game.embed());
    await page.getByRole('alert').getByRole('button', { name: 'Dismiss' }).click();
    await page.getByRole('switch', { name: 'Odds' }).click();
    await page.getByRole('combobox', { name: 'Command' }).pressSequentially('help\n');
    expect(await requestsOf(page)).toEqual([
      ['enable', 'odds', false],
      ['command', 'help'],
    ]);
  });
});
