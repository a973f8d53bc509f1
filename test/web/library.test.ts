import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import type { Change, Hit, LibraryState } from '../../src/runtime/library.js';
import { describeInBrowser } from '../browser.js';
import { HOSTILE, listing, openGame, overflowing, PHONE, requestsOf, violations } from './fixture.js';

const hit = (name: string, fields: Partial<Hit> = {}): Hit => ({
  id: name.toLowerCase(),
  name,
  version: '1.2.0',
  description: `${name} adds a little something to every run.`,
  authors: ['The tip jar team'],
  source: 'Club',
  bytes: 48_200,
  permissions: [],
  ...fields,
});
const change = (name: string, fields: Partial<Change> = {}): Change => ({
  id: name.toLowerCase(),
  name,
  to: '1.2.0',
  newPermissions: [],
  ...fields,
});

const EMPTY: LibraryState = { sources: [], installed: [], profiles: [], missing: [] };
const STOCKED: LibraryState = {
  sources: [{ address: 'https://club.example/mods', name: 'Club', count: 4 }],
  installed: [{ id: 'tips', version: '1.0.0', source: 'Club', chosen: true, autoUpdate: false, update: '1.2.0' }],
  profiles: [{ name: 'Calm', mods: 3 }],
  profile: 'Calm',
  missing: [],
};
const TIPS = listing('tips', { name: 'Tips' });

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const show = (page: Page, library: LibraryState) => page.evaluate((library) => game.update({ library }), library);
const offer = (page: Page, hits: Hit[]) => page.evaluate((hits) => void Object.assign(game.library, { hits }), hits);
const propose = (page: Page, ...changes: Change[]) =>
  page.evaluate((changes) => game.library.proposals.push({ changes, warnings: [] }), changes);

function drag(page: Page, type: string, name: string, text = '') {
  return page.evaluate(
    ([type, name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    },
    [type, name, text],
  );
}

describeInBrowser('the library in the mod menu', () => {
  it('leads from no source to an install, and asks only when there is something to know', async () => {
    const page = await openGame({ library: EMPTY });
    await page.keyboard.press('F1');
    await button(page, 'Find some').press('Enter');
    await page.getByLabel('Source address').pressSequentially('club\n');
    await page.getByRole('alert').getByText('club is not a source.').waitFor();
    expect(await violations(page)).toEqual([]);
    await page.getByLabel('Source address').fill(' https://club.example/mods ');
    await page.keyboard.press('Enter');
    const warned = { contentWarning: 'Flashing lights.', permissions: ['page'], preview: '/icon.svg' };
    await offer(page, [
      hit('Odds', { preview: '/icon.svg' }),
      hit('Flash', warned),
      hit('Tips', { id: 'npm:@jar/hints' }),
      hit('Seven'),
    ]);
    const problem = { code: 'skipped', severity: 'warning', message: 'One entry was left out.' } as const;
    const sources = [{ ...STOCKED.sources[0], problem }];
    await show(page, { ...STOCKED, sources, installed: [{ ...STOCKED.installed[0], package: '@jar/hints' }] });

    await propose(page, change('Odds'));
    await button(page, 'Install Odds').press('Enter');
    await page.getByText('Installed Odds.').waitFor();
    expect(await page.locator('.card img').count()).toBe(1);
    await propose(page, change('Tips', { from: '1.0.0' }));
    await button(page, 'Update Tips').press('Enter');
    await page.getByRole('dialog', { name: 'Update Tips?' }).getByRole('button', { name: 'Update' }).press('Enter');
    await page.getByText('Updated Tips.').waitFor();
    await button(page, 'Sources 1').press('Enter');
    const club = page.getByRole('listitem').filter({ has: button(page, 'Remove source Club') });
    expect(await club.locator('.chip').allInnerTexts()).toEqual(['4 mods']);
    expect(await violations(page)).toEqual([]);

    await page.getByRole('searchbox').fill('fla');
    await page.getByText('1 mod', { exact: true }).waitFor();
    const flash = change('Flash', { contentWarning: 'Flashing lights.', newPermissions: ['page'] });
    await propose(page, flash, change('Seven', { neededBy: 'Flash' }));
    await button(page, 'Install Flash').press('Enter');
    const dialog = page.getByRole('dialog', { name: 'Install 2 mods?' });
    expect(await dialog.getByRole('list').innerText()).toMatch(
      /Flashing lights.*outside the sandbox.*Needed by Flash/s,
    );
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await dialog.waitFor({ state: 'detached' });
    expect(await page.locator('button:focus').getAttribute('aria-label')).toBe('Install Flash');
    await button(page, 'Remove source Club').press('Enter');
    expect(await requestsOf(page)).toEqual([
      ['addSource', 'club'],
      ['addSource', 'https://club.example/mods'],
      ['propose', { type: 'install', mods: ['odds'] }],
      ['accept', 'token'],
      ['propose', { type: 'update', mods: ['tips'] }],
      ['accept', 'token'],
      ['propose', { type: 'install', mods: ['flash'] }],
      ['removeSource', 'https://club.example/mods'],
    ]);
  });

  it('updates and removes mods, and keeps profiles', async () => {
    const page = await openGame({ library: STOCKED, listings: [TIPS] });
    await page.keyboard.press('F1');
    await page.getByRole('switch', { name: 'Update at launch' }).press('Space');
    await propose(page, change('Tips', { from: '1.0.0', newPermissions: ['page'] }));
    await button(page, 'Update all').press('Enter');
    await button(page, 'Allow and update').press('Enter');
    await page.getByText('Updated Tips.').waitFor();
    await propose(page, change('Tips', { from: '1.2.0', to: undefined }));
    await button(page, 'Remove').press('Enter');
    await page.getByRole('dialog', { name: 'Remove Tips?' }).getByRole('button', { name: 'Remove' }).press('Enter');
    await page.getByText('Removed Tips.').waitFor();

    await button(page, 'Profiles').press('Enter');
    await page.getByLabel('Profile name').pressSequentially('Calm\n');
    await button(page, 'Replace').press('Enter');
    await button(page, 'Use Calm').press('Enter');
    await page.getByText('You are using the profile Calm.').waitFor();
    expect(await violations(page)).toEqual([]);
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export Calm').press('Enter')]);
    expect(download.suggestedFilename()).toBe('Calm.lock.json');
    await page.locator('[type=file]').setInputFiles({
      name: 'Calm.lock.json',
      mimeType: 'application/json',
      buffer: Buffer.from(`\ufeff${await readFile(await download.path(), 'utf8')}`, 'utf16le'),
    });
    await button(page, 'Apply').press('Enter');
    await page.getByText('Your mods match the lockfile.').waitFor();
    await button(page, 'Delete Calm').press('Enter');
    await button(page, 'Delete').press('Enter');
    expect((await requestsOf(page)).filter(([name]) => name !== 'accept')).toEqual([
      ['setAutoUpdate', { mod: 'tips', on: true }],
      ['propose', { type: 'update' }],
      ['propose', { type: 'remove', mods: ['tips'] }],
      ['saveProfile', 'Calm'],
      ['propose', { type: 'profile', name: 'Calm' }],
      ['exportProfile', 'Calm'],
      ['propose', { type: 'lockfile', text: '{"profile":"Calm"}' }],
      ['deleteProfile', 'Calm'],
    ]);
  });

  it('takes dropped files and gets a save’s mods, and keeps a source’s text as text on a phone', async () => {
    const missing = ['Odds', 'Tips'].map((name) => ({ id: name, name, version: '1.0.0' }));
    const page = await openGame({ library: { ...EMPTY, missing } }, PHONE);
    await page.getByText('This save needs Odds and Tips.').waitFor();
    await page.evaluate(() => {
      for (const mod of ['Odds', 'Other']) {
        const notice = { code: 'save-mod-missing', severity: 'warning', mod, message: `Made with \u202e${mod}.` };
        game.emit({ type: 'notice', notice });
      }
    });
    await expect.poll(() => page.getByText('Made with').allInnerTexts()).toEqual(['Made with \ufffdOther.']);
    await button(page, 'Dismiss').tap();
    await page.evaluate(() => game.library.proposals.push({ refused: 'offline', message: 'Club did not answer.' }));
    await button(page, 'Get them').tap();
    await page.getByRole('dialog').getByText('Club did not answer.').waitFor();
    await button(page, 'Try again').tap();
    await show(page, { ...EMPTY, progress: { name: 'Odds', received: 500_000, total: 2_000_000, attempt: 2 } });
    await page.getByText('500 kB of 2 MB').waitFor();
    await page.getByText('attempt 2').waitFor();
    await button(page, 'Cancel the download').tap();

    await drag(page, 'drop', 'cat.png');
    await page.getByText('cat.png was not installed').waitFor();
    await page.getByRole('alert').getByRole('button').tap();
    await drag(page, 'dragenter', 'Jar.JS');
    await page.getByText('Drop to install').waitFor();
    const words = { version: HOSTILE, contentWarning: HOSTILE };
    await propose(page, change(HOSTILE, { ...words, from: HOSTILE, neededBy: HOSTILE, newPermissions: [HOSTILE] }));
    await drag(page, 'drop', 'Jar.JS', 'é');
    await page.getByRole('list', { name: 'Changes' }).waitFor();
    expect([await overflowing(page), await page.locator('img, .drop-zone').count()]).toEqual([[], 0]);
    await button(page, 'Cancel').tap();
    expect(await requestsOf(page)).toEqual([
      ['propose', { type: 'missing' }],
      ['propose', { type: 'missing' }],
      ['accept', 'token'],
      ['cancel', null],
      ['propose', { type: 'file', name: 'Jar.JS', data: 'w6k=' }],
    ]);

    const problem = { code: 'bad-source', severity: 'error', message: HOSTILE } as const;
    await offer(page, [hit(HOSTILE, { ...words, source: HOSTILE, authors: [HOSTILE], permissions: [HOSTILE] })]);
    await show(page, { ...EMPTY, sources: [{ address: `/${HOSTILE}`, name: HOSTILE, problem }] });
    await page.keyboard.press('F1');
    await button(page, 'Get mods').tap();
    await button(page, 'Sources 1').tap();
    expect(await page.getByRole('list', { name: 'Mods on offer' }).innerText()).toContain('<b>bold</b>');
    expect([await overflowing(page), await page.locator('img').count()]).toEqual([[], 0]);
  });
});
