import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { readTree } from '../../src/kernel/ui-tree.js';
import type { MenuState, ModListing } from '../../src/web/index.js';
import { openPage } from '../browser.js';
import { serveFiles } from '../file-server.js';

export { violations } from '../browser.js';

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
export const HOSTILE = `<img src=x onerror="throw 1"><b>bold</b>${'W'.repeat(3000)}`;

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Game</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="stylesheet" href="/game.css">
<main><h1>A game</h1>
  <button data-target-kind="card" data-target-id="1">Ace</button>
  <button data-target-kind="card" data-target-id="2">King</button>
  <button data-target-kind="card" data-target-id="3" disabled>Queen</button>
  <button data-target-kind="joker" data-target-id="4">Joker</button>
</main><script src="/game.js"></script>`;
const CSS = `body { background: #17402f; color: #fff; font-family: serif } h1 { margin-bottom: 300px }
main button { width: 70px; height: 100px; margin: 4px }`;
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path fill="#c33" d="M0 0h8v8H0z"/><circle cx="4" cy="4" r="2" fill="#fff"/></svg>`;

const script = build({
  entryPoints: [fileURLToPath(new URL('fake-game.ts', import.meta.url))],
  bundle: true,
  write: false,
  jsx: 'automatic',
  jsxImportSource: 'preact',
}).then(({ outputFiles }) => outputFiles[0].text);

/** A page with a strict content security policy, on which the fake game has mounted everything. */
export async function openGame(state: Partial<MenuState>, options: BrowserContextOptions & { css?: string } = {}) {
  const { css = '', ...device } = options;
  const files = { 'index.html': HTML, 'game.css': CSS + css, 'game.js': await script, 'icon.svg': ICON };
  const url = await serveFiles(new Map(Object.entries(files)), { 'Content-Security-Policy': "default-src 'self'" });
  const page = await openPage(url, { reducedMotion: 'reduce', reused: true, ...device });
  const empty = { windows: [], settings: [], assets: {}, conflicts: [], warnings: [], timings: {}, listings: [] };
  const menu = { ...empty, problems: [], language: 'en', languages: ['en'], folder: '/games/mods', ...state };
  await page.evaluate((first) => {
    globalThis.game = startGame(first);
  }, menu);
  return page;
}

export async function openMenu(...given: Parameters<typeof openGame>) {
  const page = await openGame(...given);
  await page.keyboard.press('F1');
  await page.getByRole('navigation').waitFor();
  return page;
}

/** What the page has asked of the game since the last call, once all of it has been answered. */
export async function requestsOf(page: Page) {
  while (!(await page.evaluate(() => game.idle()))) await page.waitForTimeout(10);
  return page.evaluate(() => game.requests.splice(0));
}

/** What is wider than the window, or than the box that scrolls it. */
export function overflowing(page: Page) {
  return page
    .locator('html, .sheet, .scrolls, .dock, .notices')
    .evaluateAll((boxes) =>
      boxes.filter((box) => box.scrollWidth > Math.min(box.clientWidth, innerWidth) + 1).map((box) => box.className),
    );
}

export function listing(id: string, fields: Partial<ModListing> = {}): ModListing {
  const basics = { name: id, version: '1.0.0', authors: [], kind: 'addon' as const, bundled: false, problems: [] };
  return { id, ...basics, enabled: true, running: true, ...fields };
}

export function setting(name: string, kind: string, value: unknown, fields: object = {}) {
  const basics = { key: `tips:${name}`, mod: 'tips', name, label: name, category: 'General' };
  return { ...basics, kind, default: value, value, ...fields } as MenuState['settings'][number];
}

export function windowOf(id: string, place: 'panel' | 'dialog', title: string, contents: unknown) {
  return { id, mod: 'tips', place, title, tree: readTree(contents, (name) => name).view };
}

export const FAULT = {
  code: 'mod-threw',
  severity: 'error',
  mod: 'seven',
  message: 'Lucky Seven 1.0.0 was switched off: it threw "card is undefined".',
  fix: 'Correct the file, and the mod comes back by itself.',
  file: 'index.ts',
  line: 12,
  column: 5,
} as const;

/** One of everything that the menu shows. */
export const FULL: Partial<MenuState> = {
  listings: [
    listing('tips', {
      name: 'Café Tips',
      description: 'Leaves a tip in the jar after every hand.',
      authors: ['The tip jar team'],
      icon: '/icon.svg',
      bundled: true,
    }),
    listing('seven', { name: 'Lucky Seven', running: false, problems: [FAULT], icon: '/missing.png' }),
    listing('flash', { name: 'Flash', enabled: false, running: false, contentWarning: 'Flashing lights.' }),
    listing('odds', { name: 'Odds', kind: 'library', description: 'Works out chances for other mods.' }),
  ],
  settings: [
    setting('Sound', 'toggle', true, { description: 'Ring when a tip drops.' }),
    setting('Bonus', 'slider', 7, { min: 1, max: 20, step: 1 }),
    setting('Limit', 'number', 50, { min: 10, max: 100 }),
    setting('Greeting', 'text', 'Hi', { category: 'Looks' }),
    setting('Style', 'choice', 'plain', { options: ['plain', 'fancy'], category: 'Looks' }),
    setting('Ink', 'colour', '#ff8800', { category: 'Looks' }),
    setting('Shake', 'key', 'KeyT', { category: 'Keys' }),
  ],
  conflicts: [{ subject: 'jokers j_joker: cost', mods: ['odds', 'tips'], winner: 'tips' }],
  timings: { base: 120, tips: 14, odds: 1800 },
  languages: ['en', 'fr', 'not a tag'],
};
