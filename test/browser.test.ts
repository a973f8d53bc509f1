import { expect, it } from 'vitest';
import { describeInBrowser, openPage, violations } from './browser.js';
import { serveFiles } from './file-server.js';

const FAINT = '<html lang="en"><title>Faint</title><main><h1 style="color: #eee">Faint</h1></main>';

describeInBrowser('the check of accessibility', () => {
  it('finds faint text on a page that is not painted', async () => {
    const page = await openPage(await serveFiles(new Map([['index.html', FAINT]])));
    expect(await violations(page)).toEqual([
      expect.stringMatching(/^color-contrast: <h1.*insufficient color contrast/),
    ]);
    expect(await page.evaluate(() => getComputedStyle(document.documentElement).opacity)).toBe('0');
  });
});
