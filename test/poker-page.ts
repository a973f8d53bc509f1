import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { openPage, startCli } from './browser.js';
import { scratch } from './scratch.js';

/** The poker page on a new run, without animations. */
export async function openGame({ mods = scratch(), seed = 'EXAMPLE', device = {} } = {}) {
  const { url } = await startCli([
    'play',
    'poker',
    '--no-open',
    '--port',
    '0',
    '--seed',
    seed,
    '--mods',
    mods,
    '--data',
    scratch(),
  ]);
  const viewport = { width: 1280, height: 720 };
  const page = await openPage(url, { viewport, reducedMotion: 'reduce', ...device });
  await button(page, 'Play Small Blind').waitFor();
  return page;
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const pieces = (page: Page, name: string) => page.getByRole('list', { name }).locator('[aria-pressed]');
export const hand = (page: Page) => pieces(page, 'Your hand');
const PATIENT = { timeout: 20_000, interval: 100 };
export const namesOf = (buttons: Locator) =>
  expect.poll(() => buttons.evaluateAll((all) => all.map((one) => one.ariaLabel)), PATIENT);
export const shows = (place: Locator, text: string | RegExp) =>
  expect.poll(() => place.textContent(), PATIENT).toMatch(text);
