import { once } from 'node:events';
import type { Locator, Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { describeInBrowser, expectAccessible } from './browser.js';
import { button, namesOf, openGame, pieces, region, shows } from './poker-page.js';
import { scratch } from './scratch.js';

const PARLOUR = {
  'parlour/mod.json': {
    id: 'parlour',
    name: 'Grand Parlour',
    version: '1.0.0',
    game: 'poker',
    main: 'index.ts',
    assets: { queen: 'queen.svg' },
  },
  'parlour/queen.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'parlour/index.ts': `
    import { defineMod } from 'modloom/games/poker';
    export default defineMod((mod) => {
      const { jokers, challenges, skins } = mod.content;
      const usher = jokers.add('usher', { name: 'Usher', text: 'Counts <i>heads</i>' });
      jokers.modify('j_cavendish', { cost: 1 });
      skins.add('plum', { name: 'Plum', background: '#301030', faces: { S_Q: mod.assets.id('queen') } });
      challenges.add('gala', {
        name: 'Gala Night',
        text: 'Any hand wins',
        jokers: [{ key: usher }, { key: 'j_joker' }],
        consumables: ['c_star'],
        rules: { startingMoney: 46 },
      });
      mod.on('target', () => 1);
      mod.on('notes', (_, { cards }) => ({
        [mod.state.jokers.find(({ key }) => key === usher)?.id ?? 0]: { rows: [[{ text: cards.length + ' seated' }]] },
      }));
      mod.ui.panel({ title: 'Door', render: () => 'Hands played: ' + mod.state.stats.handsPlayed });
    });`,
};

const dialog = (page: Page, name: string) => page.getByRole('dialog', { name });

async function startChallenge(page: Page) {
  await button(page, 'New run').click();
  await page.getByRole('combobox', { name: 'Challenge' }).selectOption({ label: 'Gala Night' });
  await page.getByRole('textbox', { name: 'Seed' }).fill('EXAMPLE');
  await button(page, 'Start run').click();
  await namesOf(pieces(page, 'Jokers')).toEqual(['Usher', 'Joker']);
  await button(page, 'Play Small Blind').click();
}

/** Plays the page's run from outside it, as a bot does. */
async function otherPlayer(page: Page) {
  const { origin } = new URL(page.url());
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/socket`, { origin });
  onTestFinished(() => socket.close());
  await once(socket, 'open');
  return (request: object) => socket.send(JSON.stringify({ id: 1, request }));
}

async function swipe(from: Locator, to: Locator) {
  const touch = await from.page().context().newCDPSession(from.page());
  for (const [type, at] of [['touchStart', from] as const, ['touchMove', to] as const]) {
    const { x = 0, y = 0 } = (await at.boundingBox()) ?? {};
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + 20, y: y + 40 }] });
  }
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

describeInBrowser('the poker page, over whole runs', () => {
  it('plays a mod’s challenge with its skin and notes, lists its content, and continues the run', async () => {
    const page = await openGame({ mods: scratch(PARLOUR) });
    await button(page, 'Collection').click();
    const entries = page.getByRole('list', { name: 'Entries' }).getByRole('listitem');
    await page.getByRole('searchbox').fill('grand PARLOUR');
    await namesOf(entries).toEqual(['Cavendish', 'Usher', 'Gala Night', 'Plum']);
    await shows(entries.first(), 'Changed by Grand Parlour: cost');
    await shows(entries.nth(1), 'Counts <i>heads</i>Added by Grand Parlour');
    await button(page, 'Challenges 1').click();
    await namesOf(entries).toEqual(['Gala Night']);
    await expectAccessible(page);
    await button(page, 'Close').click();

    await startChallenge(page);
    expect(await button(page, 'Queen of Spades').locator('image').getAttribute('href')).toMatch(/queen\.svg$/);
    expect(await page.getByRole('main').evaluate((table) => getComputedStyle(table).backgroundColor)).toBe(
      'rgb(48, 16, 48)',
    );
    const note = page.getByRole('note', { name: 'Value of Usher' });
    await shows(note, '0 seated');
    await page.keyboard.type('12');
    await shows(note, '2 seated');
    await button(page, 'The Star').click();
    await button(page, 'Use The Star').click();
    await namesOf(page.getByRole('button', { name: /^Queen/ })).toEqual(['Queen of Diamonds', 'Queen of Diamonds']);

    await page.keyboard.type('12345p');
    await button(page, 'Skip scoring').waitFor();
    const panel = page.getByRole('group', { name: 'Door' });
    expect(await panel.textContent()).toMatch('Hands played: 0');
    await page.keyboard.press('Space');
    await shows(panel, 'Hands played: 1');

    await page.reload();
    await shows(dialog(page, 'Welcome back'), /Ante 1, round 1.*Gala Night/);
    await button(page, 'Continue').click();
    await button(page, 'Run info').click();
    await shows(dialog(page, 'Run info'), 'Challenge: Gala Night');

    await page.reload();
    await dialog(page, 'Welcome back').waitFor();
    const send = await otherPlayer(page);
    send({ type: 'newRun', seed: 'BOT' });
    await dialog(page, 'Welcome back').waitFor({ state: 'detached' });
    await shows(page.getByRole('banner'), 'Red Deck · White Stake · BOT');
  });

  it('is played by touch on a phone, either way up', async () => {
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
    const page = await openGame({ mods: scratch(PARLOUR), device: phone });
    const overflow = () =>
      page.evaluate(() => {
        const { scrollWidth, scrollHeight, clientWidth, clientHeight } = document.documentElement;
        return [scrollWidth - clientWidth, scrollHeight - clientHeight];
      });
    await button(page, 'Menu').tap();
    await startChallenge(page);

    await button(page, 'Usher').tap();
    await shows(page.getByRole('tooltip'), 'Counts <i>heads</i>');
    await swipe(button(page, 'Usher'), button(page, 'Joker'));
    await namesOf(pieces(page, 'Jokers')).toEqual(['Joker', 'Usher']);
    await button(page, 'Queen of Spades').tap({ position: { x: 20, y: 40 } });
    expect(await page.getByRole('tooltip').count()).toBe(0);
    expect(await overflow()).toEqual([0, 0]);
    await expectAccessible(page);
    await button(page, 'Play hand').tap();
    await page.getByRole('button', { name: /^Cash out/ }).tap();

    await page.setViewportSize({ width: 844, height: 390 });
    await button(page, 'Buy Buffoon Pack for $4').tap();
    expect(await overflow()).toEqual([0, 0]);
    await page
      .getByRole('button', { name: /^Take / })
      .first()
      .tap();
    await region(page, 'Shop').waitFor();
    expect(await pieces(page, 'Jokers').count()).toBe(3);

    await button(page, 'Panels').tap();
    await shows(page.getByRole('group', { name: 'Door' }), 'Hands played: 1');
    await button(page, 'Menu').tap();
    await button(page, 'Mods').tap();
    expect(
      await page
        .getByRole('switch', { name: /Grand Parlour/ })
        .first()
        .isChecked(),
    ).toBe(true);
  });
});
