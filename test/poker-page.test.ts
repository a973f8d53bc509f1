import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeInBrowser, expectAccessible } from './browser.js';
import { button, hand, namesOf, openGame, pieces, region, shows } from './poker-page.js';
import { scratch, writeFiles } from './scratch.js';

const DEALT = [
  'Queen of Spades',
  'Queen of Clubs',
  'Jack of Diamonds',
  '10 of Diamonds',
  '9 of Spades',
  '7 of Diamonds',
  '5 of Spades',
  '4 of Spades',
];

async function click(page: Page, positions: number[], move: string) {
  for (const position of positions)
    await hand(page)
      .nth(position - 1)
      .click();
  await button(page, move).click();
}

async function type(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

describeInBrowser('the poker page', () => {
  it('plays a round by mouse to a purchase, while a mod is edited and then breaks, with no reload', async () => {
    const coach = (advice: string, onPlay = '') => ({
      'coach/index.ts': [
        "import { defineMod } from 'modloom/games/poker';",
        'export default defineMod((mod) => {',
        `  mod.ui.panel({ title: 'Advice', render: () => '${advice}' });`,
        `  mod.on('handPlayed', () => { ${onPlay} });`,
        '});',
      ].join('\n'),
    });
    const manifest = { id: 'coach', name: 'Card Coach', version: '1.0.0', game: 'poker', main: 'index.ts' };
    const mods = scratch({ 'coach/mod.json': manifest, ...coach('Chase the flush') });
    const page = await openGame({ mods, seed: 'OTHER' });
    let loads = 0;
    page.on('load', () => loads++);
    const panel = page.getByRole('group', { name: 'Advice' });
    await shows(panel, 'Chase the flush');
    await button(page, 'New run').click();
    await page.getByRole('textbox', { name: 'Seed' }).fill('example');
    await expectAccessible(page);
    await button(page, 'Start run').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await expectAccessible(page);
    await button(page, 'Play Small Blind').click();
    await namesOf(hand(page)).toEqual(DEALT);

    await click(page, [2, 3, 4, 6], 'Discard');
    await shows(region(page, 'Discards'), 'Discards 3');
    await type(page, ...'1268d');
    await shows(region(page, 'Discards'), 'Discards 2');
    await expectAccessible(page);
    await click(page, [2, 3, 5, 6, 7], 'Play hand');
    await shows(region(page, 'Table'), /\+\d+/);
    await button(page, 'Skip scoring').click();

    writeFiles(mods, coach('Try <b>two pair</b>'));
    await shows(panel, 'Try <b>two pair</b>');
    await shows(region(page, 'Round score'), '264 of 300');
    writeFiles(mods, coach('Trust me', "throw new Error('Dropped the cards');"));
    await shows(panel, 'Trust me');

    // This hand's scoring is watched to its end.
    await type(page, 'h');
    await page.getByLabel('Scoring speed').selectOption('Very fast');
    await expectAccessible(page);
    await type(page, 'Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await page.evaluate(() => JSON.parse(localStorage['poker.speed']))).toEqual({
      version: 1,
      speed: 'Very fast',
    });
    await type(page, ...'3478p');
    await shows(page.getByRole('alert').filter({ hasText: 'Dropped the cards' }), /Card Coach.*index\.ts:4/);
    await shows(region(page, 'Round won'), 'You scored 348.');
    expect(await panel.count()).toBe(0);
    await expectAccessible(page);

    await button(page, 'Cash out $5').click();
    await shows(region(page, 'Money'), '$9');
    await expectAccessible(page);
    await button(page, 'Buy Misprint for $6').click();
    await namesOf(pieces(page, 'Jokers')).toEqual(['Misprint']);
    await shows(region(page, 'Money'), '$3');
    await button(page, 'Buy Grabber for $10').click();
    await shows(page.getByRole('main').getByRole('alert'), 'It costs $10, and you have $3.');
    expect(loads).toBe(0);
  });

  it('plays the same round by keyboard, then sorts, reorders and overfills a hand', async () => {
    const page = await openGame();
    await type(page, 'Enter');
    await hand(page).first().waitFor();
    await type(page, 'ArrowRight', 'Space', 'ArrowRight', 'Space');
    await shows(region(page, 'Selected hand'), /^Pair level 1.*10 Chips.*2 Mult/);

    await type(page, 'Escape', ...'2346d');
    await shows(region(page, 'Discards'), 'Discards 3');
    await type(page, ...'1268d');
    await shows(region(page, 'Discards'), 'Discards 2');
    await type(page, ...'23567', 'Enter');
    await button(page, 'Skip scoring').waitFor();
    await type(page, 'Space');
    await shows(region(page, 'Round score'), '264 of 300');
    await type(page, ...'3478', 'Enter');
    await button(page, 'Skip scoring').waitFor();
    await type(page, 'Space');
    await shows(region(page, 'Round won'), 'You scored 348.');
    await type(page, 'Enter');
    await region(page, 'Shop').waitFor();

    await type(page, '2');
    await shows(region(page, 'Money'), '$3');
    await type(page, 'ArrowUp');
    await shows(page.getByRole('tooltip'), 'Misprint');
    await type(page, 'Space', 'x');
    await namesOf(pieces(page, 'Jokers')).toEqual([]);
    await type(page, 'i');
    await page.getByRole('dialog', { name: 'Run info' }).waitFor();
    await expectAccessible(page);
    await type(page, 'Escape');

    await type(page, 'n');
    await page.getByRole('textbox', { name: 'Seed' }).fill('EXAMPLE');
    await type(page, 'Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await button(page, 'Play Small Blind').click();
    await button(page, 'Queen of Spades').focus();
    await type(page, 'Shift+ArrowRight');
    await namesOf(hand(page)).toEqual([DEALT[1], DEALT[0], ...DEALT.slice(2)]);
    expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe('Queen of Spades');
    await button(page, '4 of Spades').dragTo(button(page, 'Queen of Clubs'));
    await namesOf(hand(page).first()).toEqual(['4 of Spades']);
    await type(page, 's');
    await namesOf(hand(page)).toEqual([0, 4, 6, 7, 1, 2, 3, 5].map((index) => DEALT[index]));

    await type(page, ...'123456');
    await shows(page.getByRole('main').getByRole('alert'), 'You can select at most 5 cards.');
    expect(await page.getByRole('list', { name: 'Your hand' }).getByRole('button', { pressed: true }).count()).toBe(5);
  });
});
