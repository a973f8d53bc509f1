import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { describeInBrowser, expectAccessible, openPage } from '../../../../test/browser.js';
import { sampleReport, weighed } from '../../../../test/sample-report.js';
import { scratch } from '../../../../test/scratch.js';
import { balanceOf } from './balance.js';
import { htmlOf } from './html.js';

test('a playtest with nothing to show has no empty sections and no broken figures', () => {
  const empty = { runs: 0, won: 0, lost: 0, mods: [], faults: [], warnings: [], pieces: [], silent: [] };
  const page = htmlOf({
    ...sampleReport(),
    ...empty,
    balance: balanceOf([weighed('a:b', [0], { without: 0, with: 0 })]),
  });
  expect(page).toContain('No faults');
  expect(page.match(/<h2>.*?<\/h2>/g)).toEqual(['<h2>Balance</h2>']);
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
});

describeInBrowser('the page of a playtest', () => {
  test("is accessible, fits a phone, and shows a mod's markup as text", async () => {
    const text = `"'></title><img src=x>&amp;`;
    const folder = scratch({ 'report.html': htmlOf(sampleReport(text)) });
    const page = await openPage(pathToFileURL(join(folder, 'report.html')).href, {
      viewport: { width: 380, height: 800 },
    });
    expect(await page.locator('img, script').count()).toBe(0);
    expect(await page.locator('.fault').innerText()).toContain(`the handle broke.${text}`);
    expect(await page.getByRole('row', { name: /overpowered/ }).innerText()).toContain(`midas:crown${text}`);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(380);
    await expectAccessible(page);
  });
});
