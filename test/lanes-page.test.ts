import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { scratch } from './scratch.js';

const STILL = { reducedMotion: 'reduce' } as const;
const PHONE = { width: 390, height: 760 };

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const inHand = (page: Page) => page.getByRole('list', { name: 'Your hand' }).getByRole('button');
const playable = (page: Page) => inHand(page).and(page.locator('[data-playable="true"]'));
const round = (page: Page, number: number) => page.getByText(`Round ${number} of 4`).waitFor();

/** A bot that speaks only the bot API, and passes every round. */
async function seatBot(url: string) {
  const post = async (path: string, body: object, token = '') => {
    const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
    return (await fetch(new URL(path, url), { method: 'POST', headers, body: JSON.stringify(body) })).json();
  };
  const { botAccountId, botAuthToken, playerIdPrefix } = await post('/bot/register', {});
  const session = await post('/bot/join', { playerId: `${playerIdPrefix}-1`, botAccountId, botAuthToken });
  const headers = { Authorization: `Bearer ${session.sessionToken}` };
  return {
    endTurn: () => post(session.commandsUrl, { type: 'end-turn' }, session.sessionToken),
    state: async () => (await (await fetch(new URL(session.stateUrl, url), { headers })).json()).state,
  };
}

describeInBrowser('the page of Three Bridges', () => {
  it('plays alone with a deck of your own: by drag, by click and by keyboard', async () => {
    const folders = ['--mods', scratch(), '--data', scratch()];
    const { url } = await startCli(['play', 'lanes', '--no-open', '--port', '0', '--seed', 'BRIDGES', ...folders]);
    const page = await openPage(url);
    await round(page, 1);

    // As long as a card's text gets with several modifiers.
    const words = inHand(page).first().locator('.words');
    await words.evaluate((text) => text.append('Reveal: gain 1 power. '.repeat(10)));
    const hidden = () => words.evaluate((text) => text.scrollHeight - text.clientHeight);
    expect(await hidden()).toBeGreaterThan(0);
    await inHand(page).first().hover();
    expect(await hidden()).toBe(0);

    await button(page, 'New match').click();
    await button(page, 'Hearthside').click();
    await button(page, 'Take out Kiln Boar').click();
    expect(await button(page, 'Start the match').isDisabled()).toBe(true);
    for (const name of ['Solara, Noon Dragon', 'Hungry Furnace']) await button(page, `Take out ${name}`).click();
    for (const name of ['Cinder Pup', 'Pebble Guard', 'Pebble Guard'])
      await button(page, new RegExp(`^Add ${name}`)).click();
    await button(page, 'Start the match').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await page.evaluate(() => localStorage.getItem('lanes.deck'))).toContain('["cinder-pup","cinder-pup",');

    // Five of the eight cards cost 1, so any opening hand can be played from.
    const stone = page.getByRole('region', { name: 'Stone Bridge' });
    await playable(page).first().dragTo(stone);
    await stone.getByRole('button', { name: /^Take back/ }).waitFor();
    await inHand(page).first().click();
    await button(page, /at Moon Bridge/).click({ force: true });
    await page.getByRole('alert').getByText('Not enough energy').waitFor();
    await page.keyboard.press('z');
    await playable(page).first().waitFor();

    await page.keyboard.press((await playable(page).first().getAttribute('aria-keyshortcuts')) ?? '');
    await button(page, /at Rope Bridge/).waitFor();
    await page.keyboard.press('a');
    await button(page, /^Take back/).waitFor();
    await page.keyboard.press('e');
    await button(page, 'Skip ahead').waitFor();
    await page.emulateMedia(STILL);
    await round(page, 2);
    expect(await page.getByRole('log').textContent()).toMatch(/You played .* at Rope Bridge/);
    await expectAccessible(page);

    await button(page, 'Concede').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Concede' }).click();
    await page.getByRole('dialog', { name: 'Defeat' }).getByRole('button', { name: 'Play again' }).click();
    await round(page, 1);
  });

  it('plays a whole match online against a bot, spends the winnings, and hosts the sample mods on a phone', async () => {
    const { url } = await startCli(['serve', 'lanes', '--port', '0', '--data', scratch(), '--workers', '1']);
    const page = await openPage(url, { ...STILL, hasTouch: true });
    await page.getByLabel('Your name').fill('Robin <b>');
    await button(page, 'Create account').click();
    await page.getByRole('heading', { name: 'Welcome, Robin <b>' }).waitFor();
    await expectAccessible(page);
    await button(page, 'Quick match').click();
    await button(page, 'Stop waiting').waitFor();
    const bot = await seatBot(url);

    for (const number of [1, 2, 3, 4]) {
      await round(page, number);
      if (number === 2) await page.reload();
      await page.getByRole('timer').waitFor();
      await bot.endTurn();
      await page.getByRole('region', { name: 'Opponent' }).getByText('Ready').waitFor();
      if ((await playable(page).count()) > 0) {
        await playable(page).first().click();
        await button(page, /^Play .* at /)
          .nth(number % 3)
          .click();
        await button(page, /^Take back/).waitFor();
      }
      await button(page, 'End turn').click();
    }

    const result = page.getByRole('dialog', { name: 'Victory' });
    await result.getByText('You earn 100 gold.').waitFor();
    expect(await bot.state()).toMatchObject({ gameStatus: 'ended', opponent: { name: 'Robin <b>' } });
    await result.getByRole('button', { name: 'Back to the lobby' }).click();
    await button(page, 'Leaderboard').click();
    await page.getByRole('row', { name: '1 Robin <b> 1 0 0' }).waitFor();
    await button(page, 'Packs').click();
    await button(page, /for 100 gold$/).click();
    await page.getByRole('dialog').getByRole('listitem').first().waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await page.setViewportSize(PHONE);
    await button(page, 'Hosted matches').tap();
    for (const name of ['Apothecary', 'Banners', 'Buried Treasure']) await page.getByRole('switch', { name }).tap();
    await button(page, 'Try it against the computer').tap();
    await round(page, 1);
    await button(page, 'Menu').tap();
    await button(page, 'Search for treasure').tap();
    await button(page, 'Moon Bridge').tap();
    await page.getByText(/under the Moon Bridge/).waitFor();
    await page.keyboard.press('Escape');
    const satchel = page.getByRole('list', { name: 'Potions and bonus cards' });
    expect(await satchel.textContent()).toMatch(/(Flask|Tonic|Tea).*Rally Banner.*pieces.*Lasts 2 rounds/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    await expectAccessible(page);
  });
});
