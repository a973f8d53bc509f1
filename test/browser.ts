import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { describeWith } from './needs.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));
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
      await (await started)?.close();
    });
    suite();
  };
  // A browser that shares two cores with the rest of the suite now and then loses a tap or a key.
  describeWith(programs, title, open, { retry: process.env.CI ? 1 : 0 });
}

/** A page that reaches only this computer. The test fails if the page throws or asks for any other address. */
export async function openPage(url: string, options: BrowserContextOptions = {}): Promise<Page> {
  browser ??= chromium.launch({ executablePath, args: OFFLINE });
  const context = await (await browser).newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(20_000);
  const faults: string[] = [];
  const outside = ({ href, hostname }: URL) => !href.startsWith('file:///') && !LOOPBACK.includes(hostname);
  await context.route(outside, (route) => {
    faults.push(`The page asked for ${route.request().url()}`);
    return route.abort();
  });
  context.on('weberror', (error) => faults.push(error.error().stack ?? error.error().message));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** Fails with what axe finds on the page as it stands. */
export async function expectAccessible(page: Page) {
  // Only frames need the slower way, in which axe opens a page of its own.
  expect(await findingsOf(new AxeBuilder({ page }).setLegacyMode(page.frames().length === 1))).toEqual([]);
}

/** Runs axe, and gives a line for each element at fault. */
export async function findingsOf(axe: AxeBuilder) {
  const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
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
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        printed += text;
        const found = /http:\/\/127\.0\.0\.1:\d+[\w/?=&#%-]*(?=[^\w/?=&#%-])/.exec(printed);
        if (found) resolve(found[0]);
      });
    }
    child.on('close', (status) => reject(new Error(`modloom ended with status ${status}:\n${printed}`)));
  });
  return { url, output: () => printed, stop };
}
