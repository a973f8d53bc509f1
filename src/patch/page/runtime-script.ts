import { join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { unicodeEscape } from '../../kernel/unicode-escape.js';
import { bundleScript } from '../../loader/node/build-cache.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { resolution } from '../../runtime/node/games.js';
import type { PlacedBoot } from './link.js';
import { RUNTIME_URL } from './stray-errors.js';

const FOLDER = join(PACKAGE_ROOT, 'src', 'patch', 'page');
/** Games replace these, to revive their own classes or to speed up time. The runtime keeps the browser's own. */
const KEPT = {
  JSON: '{parse:JSON.parse,stringify:JSON.stringify}',
  Promise: '(async()=>{})().constructor',
  setTimeout: 'setTimeout.bind(window)',
  setInterval: 'setInterval.bind(window)',
  clearTimeout: 'clearTimeout.bind(window)',
  clearInterval: 'clearInterval.bind(window)',
};

let runtime: Promise<string> | undefined;

/**
 * Gives the function that makes a page's script from its boot. The script is one line of ASCII with no `<`, so it suits
 * any charset, can stand inline, and moves none of the page's own lines.
 */
export async function runtimeScript(cacheDir?: string): Promise<(boot: PlacedBoot) => string> {
  runtime ??= load(cacheDir);
  const code = await runtime;
  return (boot) => `(0,eval)(${code})(${literal(JSON.stringify(boot))},${Object.values(KEPT)});`;
}

async function load(cacheDir: string | undefined): Promise<string> {
  const options: BuildOptions = {
    ...resolution,
    entryPoints: ['./main.ts'],
    minify: true,
    format: 'iife',
    globalName: 'runtime',
    platform: 'browser',
    target: 'es2020',
    // Mods are trusted here, so the sandbox is never loaded.
    external: ['*/sandbox.js'],
  };
  const body = `${await bundleScript({ ...options, absWorkingDir: FOLDER }, cacheDir)}runtime.start(JSON.parse(boot))`;
  return literal(`(function(boot,${Object.keys(KEPT)}){${body}})\n//# sourceURL=${RUNTIME_URL}`);
}

function literal(text: string): string {
  return JSON.stringify(text).replace(/[^ -;=-~]/g, unicodeEscape);
}
