import { expect, it } from 'vitest';
import { describeInBrowser } from '../browser.js';
import { HOSTILE, openGame, overflowing, PHONE, requestsOf, violations } from './fixture.js';

async function openConsole(options = {}) {
  const page = await openGame({}, options);
  await page.keyboard.press('Backquote');
  await page.locator('[role=combobox]:focus').waitFor();
  return { page, command: page.getByRole('combobox', { name: 'Command' }), log: page.getByRole('log') };
}

describeInBrowser('the console', () => {
  it('completes with Tab, even before the list has come, and with the arrow keys', async () => {
    const { page, command, log } = await openConsole();
    await page.keyboard.type('gi');
    await page.keyboard.press('Tab');
    await page.getByRole('option', { name: /^money/ }).waitFor();
    expect(await violations(page)).toEqual([]);
    for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => command.inputValue()).toBe('give money ');
    await page.keyboard.press('Enter');
    await log.getByText('Did give money.').waitFor();
  });

  it('remembers commands and replies while it is closed', async () => {
    const { page, command, log } = await openConsole();
    await page.keyboard.type('help\nnonsense`\n');
    await page.keyboard.press('Backquote');
    await log.waitFor({ state: 'detached' });
    await page.keyboard.press('Backquote');
    await log.getByText('There is no "nonsense`".').waitFor();
    await command.fill('unsent');
    const recalled = [];
    for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowDown', 'ArrowDown']) {
      await command.press(key);
      recalled.push(await command.inputValue());
    }
    expect(recalled).toEqual(['nonsense`', 'help', 'help', 'nonsense`', 'unsent']);
    expect(await requestsOf(page)).toHaveLength(2);
  });

  it('keeps the last 1000 lines, follows them and filters them', async () => {
    const { page, log } = await openConsole({ ...PHONE, timezoneId: 'UTC' });
    await page.evaluate((hostile) => {
      const say = (mod, level, text) => game.emit({ type: 'log', entry: { time: 61_000, mod, level, text } });
      for (let index = 0; index < 3000; index++) say('chatty', 'debug', `line ${index}`);
      say(hostile, 'warn', hostile);
      say('tips', 'error', 'the jar broke');
    }, HOSTILE);
    await expect.poll(() => log.locator('.line').count()).toBe(1000);
    expect(await log.evaluate((box) => box.scrollHeight - box.scrollTop - box.clientHeight)).toBeLessThan(2);
    expect([await overflowing(page), await page.locator('img').count()]).toEqual([[], 0]);
    await page.getByLabel('Lowest level').selectOption('Warnings');
    await expect.poll(() => log.locator('.line').count()).toBe(2);
    await page.getByRole('searchbox').fill('TIPS');
    await expect.poll(() => log.textContent()).toBe('00:01:01 error tips the jar broke');
  });
});
