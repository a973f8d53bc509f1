import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { describeWith } from './needs.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
// The headless shell has no windows to draw, and opens a page about three times faster.
const PROGRAMS = [
  process.env.MODLOOM_CHROMIUM,
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
];
const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** Dialogs are painted even on a transparent page, so there are few pixels to paint. */
const SCREEN = { viewport: { width: 1280, height: 800 }, deviceScaleFactor: 0.25 };

const UNPAINT =
  "addEventListener('DOMContentLoaded', () => document.documentElement.style.setProperty('opacity', '0'))";

declare const axe: typeof import('axe-core');

const spareTabs = new Map<string, { page: Page; faults: string[] }>();
let executablePath: string | undefined;
let browser: Promise<Browser> | undefined;

/** A suite whose tests may call `openPage`. They share one Chromium. */
export function describeInBrowser(title: string, suite: () => void) {
  const programs = PROGRAMS.filter((program) => program) as string[];
  const open = (path: string) => {
    executablePath = path;
    afterAll(async () => {
      const started = browser;
      browser = undefined;
      spareTabs.clear();
      await (await started)?.close();
    });
    suite();
  };
  // A browser that shares two cores with the rest of the suite now and then loses a tap or a key.
  describeWith(programs, title, open, { retry: process.env.CI ? 1 : 0 });
}

export interface PageOptions extends BrowserContextOptions {
  /** For a screenshot. Other pages are laid out and take input as usual, but are transparent, which spares painting. */
  painted?: boolean;
  /** Slows `requestAnimationFrame`. A playfield keeps its speed down to 10, and costs the less for it. */
  framesASecond?: number;
  /** Takes the tab of an earlier test with the same options. Only for tests that store nothing and add no listeners. */
  reused?: boolean;
}

/** A page that reaches only this computer. The test fails if the page throws or asks for any other address. */
export async function openPage(url: string, options: PageOptions = {}): Promise<Page> {
  const key = JSON.stringify(options);
  const tab = spareTabs.get(key) ?? (await openTab(options));
  spareTabs.delete(key);
  onTestFinished(async () => {
    if (options.reused) spareTabs.set(key, tab);
    else await tab.page.context().close();
    expect(tab.faults.splice(0)).toEqual([]);
  });
  await tab.page.goto(url);
  return tab.page;
}

async function openTab({ painted, framesASecond, reused: _, ...options }: PageOptions) {
  browser ??= chromium.launch({ executablePath, args: [...OFFLINE, '--disable-gpu'] });
  const context = await (await browser).newContext({ ...SCREEN, ...options });
  context.setDefaultTimeout(20_000);
  const faults: string[] = [];
  const outside = ({ href, hostname }: URL) => !href.startsWith('file:///') && !LOOPBACK.includes(hostname);
  await context.route(outside, (route) => {
    faults.push(`The page asked for ${route.request().url()}`);
    return route.abort();
  });
  context.on('weberror', (error) => faults.push(error.error().stack ?? error.error().message));
  if (!painted) await context.addInitScript(UNPAINT);
  if (framesASecond) {
    await context.addInitScript(`cancelAnimationFrame = (id) => clearTimeout(id);
      requestAnimationFrame = (paint) => setTimeout(() => paint(performance.now()), ${1000 / framesASecond});`);
  }
  return { page: await context.newPage(), faults };
}

/** Fails with what axe finds on the page as it stands. */
export async function expectAccessible(page: Page) {
  expect(await violations(page)).toEqual([]);
}

/** Runs axe, and gives a line for each element at fault. Only those lines leave the page: all its results are megabytes. */
export async function violations(page: Page) {
  for (const frame of page.frames()) {
    if (await frame.evaluate('Boolean(globalThis.axe)')) continue;
    await frame.evaluate(`${readFileSync(AXE, 'utf8')};axe.configure({ allowedOrigins: ['<unsafe_all_origins>'] })`);
  }
  return page.evaluate(async () => {
    const { style } = document.documentElement;
    const { opacity } = style;
    // Axe does not judge the contrast of what is transparent.
    style.opacity = '';
    const { violations } = await axe.run({ resultTypes: ['violations'], reporter: 'no-passes', preload: false });
    style.opacity = opacity;
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(
        ({ html, any, all, none }) => `${id}: ${html} ${[...any, ...all, ...none].map((check) => check.message)}`,
      ),
    );
  });
}

/** Runs `modloom` with a scratch home folder until the test ends. Resolves once it has printed its address. */
export async function startCli(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  const home = scratch();
  const homes = ['HOME', 'USERPROFILE', 'APPDATA', 'LOCALAPPDATA'];
  const xdg = ['DATA', 'CONFIG', 'CACHE', 'STATE'].map((kind) => `XDG_${kind}_HOME`);
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...Object.fromEntries([...homes, ...xdg].map((name) => [name, home])), ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill();
    const force = setTimeout(() => child.kill('SIGKILL'), 5000);
    await exited;
    clearTimeout(force);
  };
  onTestFinished(stop);

  let printed = '';
  const url = await new Promise<string>((tell, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        printed += text;
        const found = /http:\/\/127\.0\.0\.1:\d+[\w/?=&#%-]*(?=[^\w/?=&#%-])/.exec(printed);
        if (found) tell(found[0]);
      });
    }
    child.on('close', (status) => reject(new Error(`modloom ended with status ${status}:\n${printed}`)));
  });
  return { url, output: () => printed, stop };
}
