import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { WALKTHROUGH } from '../games/adventure/walkthrough.js';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { scratch } from './scratch.js';

const button = (within, name: string | RegExp) => within.getByRole('button', { name, exact: true });
const region = (page: Page, name: string | RegExp) => page.getByRole('region', { name, exact: true });
const field = (page: Page) => page.getByRole('textbox', { name: 'What do you do?' });
const story = (page: Page) => page.getByRole('log', { name: 'The story' });
const told = (page: Page, text: string | RegExp) => story(page).getByText(text).last().waitFor();
const standsIn = (page: Page, room: string) => page.getByRole('banner').getByText(room, { exact: true }).waitFor();
const GONE = { state: 'detached' } as const;

async function type(page: Page, line: string) {
  await field(page).fill(line);
  await page.keyboard.press('Enter');
}

async function switchMods(page: Page, names: string[], on: boolean) {
  await button(page, 'Mods').click();
  for (const name of names) {
    await page.getByRole('switch', { name, exact: true }).first().click();
    await page.getByRole('switch', { name, exact: true, checked: on }).first().waitFor();
  }
  await page.keyboard.press('Escape');
}

async function beginAs(page: Page, name: string) {
  await button(page, 'New story').click();
  await page.getByLabel('Your name').fill(name);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor(GONE);
}

async function inConsole(page: Page, line: string, reply: string) {
  await field(page).press('Escape');
  await page.keyboard.press('Backquote');
  await page.getByRole('combobox', { name: 'Command' }).fill(line);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByText(reply).waitFor();
  await button(page.getByRole('dialog'), 'Close').click();
}

async function typesAndClicks(page: Page) {
  await page.keyboard.type('open mail');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await region(page, 'Here').getByText('letter').click();
  await button(region(page, 'Here'), /^take/i).click();
  await region(page, 'Your pack').getByText('letter').waitFor();
  await button(page, 'Undo').click();
  await region(page, 'Your pack').getByText('letter').waitFor(GONE);

  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Backquote');
  expect(await field(page).inputValue()).toBe('open mailbox`');
  await type(page, '<b>bold</b>');
  await told(page, '<b>bold</b>');

  await button(region(page, 'Ways out'), /^west/).click();
  await type(page, 'west. gather stick. gather resin');
  await region(page, 'Your pack').getByText('resin').waitFor();
}

async function crafts(page: Page) {
  await button(page, 'Craft').click();
  const cell = (row: number) => button(page, new RegExp(`^Row ${row}, column 3`));
  await button(region(page, 'Materials'), /resin/).click();
  await cell(2).click();
  await page.getByText('That makes nothing yet').waitFor();
  await button(region(page, 'Materials'), /^stick/).dragTo(cell(3));
  await page.getByText('Makes torch').waitFor();
  await button(page, 'Make it').click();
  await page.getByText('Made: torch').waitFor();
  await button(region(page, 'Recipe book'), /^pickaxe/).click();
  await page.getByText(/You are short of .*flint/).waitFor();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await region(page, 'Your pack').getByText('torch').waitFor();
  await button(region(page, 'Map'), "Aunt Maud's Gate").click();
  await standsIn(page, "Aunt Maud's Gate");
}

/** With the mods on, each effect is there; with them off, it is gone. */
async function triesSampleMods(page: Page, on: boolean) {
  const state = on ? 'visible' : 'detached';
  const mods = ['Tips', 'Homeward', 'Wishing Well', 'Whittling', 'The Pedlar'];
  await switchMods(page, on ? mods : mods.toReversed(), on);
  await beginAs(page, on ? 'Robin' : 'Wren');
  await region(page, 'Your state')
    .getByText(on ? 'Robin' : 'Wren')
    .waitFor();
  await button(region(page, 'Ways out'), /^down/).waitFor({ state });

  await button(page, 'Craft').click();
  await button(page, /^pickaxe/).waitFor();
  await button(page, /^wooden spoon/).waitFor({ state });
  await page.keyboard.press('Escape');

  await type(page, `${'wait. '.repeat(10)}north`);
  await standsIn(page, 'Village Green');
  await story(page).getByText('Tip from Tips').waitFor({ state });
  await region(page, 'Here').getByText('ringing a handbell').waitFor({ state });
  if (on) {
    await type(page, 'trade with pedlar');
    await button(region(page, /^Trading with/), /^Buy glow-worm/).click();
    await region(page, 'Your pack').getByText('glow-worm').waitFor();
  }
  await inConsole(page, 'home', on ? 'There is no place like it.' : 'There is no command "home"');
  await standsIn(page, on ? "Aunt Maud's Gate" : 'Village Green');
}

async function ridesTheNightTrain(page: Page) {
  await switchMods(page, ['The Night Train'], true);
  await beginAs(page, '');
  await told(page, 'What is your name?');
  for (const line of ['Ada', 'angler']) await type(page, line);
  await told(page, 'Ada the angler');
  await standsIn(page, 'Compartment');
  await switchMods(page, ['The Night Train'], false);
  await standsIn(page, "Aunt Maud's Gate");
}

async function loadsAScript(page: Page) {
  const picking = page.waitForEvent('filechooser');
  await type(page, 'loadmod');
  const buffer = Buffer.from(`modAPI.displayOutput({ success: true, message: 'The script says hello.' });`);
  await (await picking).setFiles({ name: 'hello.js', mimeType: 'text/javascript', buffer });
  await button(page.getByRole('dialog'), /^Install/).click();
  await told(page, 'The script says hello.');
}

async function winsOnAPhone(page: Page) {
  await page.setViewportSize({ width: 375, height: 700 });
  await beginAs(page, 'Kit');
  await button(page, 'Around').click();
  await button(region(page, 'Ways out'), /^north/).waitFor();
  await button(page, 'Story').click();
  for (const [line] of WALKTHROUGH) await type(page, line);
  await region(page, 'The end').getByText('Kit won').waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expectAccessible(page);
}

describeInBrowser('the page of Lantern Hollow', () => {
  it("is typed in, crafts on the grid, shows each sample mod's effect come and go, and is won", async () => {
    const { url } = await startCli(['play', 'adventure', '--no-open', '--port', '0', '--data', scratch()]);
    const page = await openPage(url, { reducedMotion: 'reduce' });
    await standsIn(page, "Aunt Maud's Gate");
    await typesAndClicks(page);
    await crafts(page);
    await triesSampleMods(page, true);
    await expectAccessible(page);
    await triesSampleMods(page, false);
    await ridesTheNightTrain(page);
    await loadsAScript(page);
    await winsOnAPhone(page);
  }, 180_000);
});
