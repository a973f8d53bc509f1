import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFile, readCache, writeCache } from '../../loader/node/cache.js';
import { sha256 } from '../../loader/node/sha256.js';
import { resolution } from '../../runtime/node/games.js';
import { PACKAGE_ROOT } from '../../runtime/node/package-root.js';
import type { PlacedBoot } from './link.js';
import { RUNTIME_URL } from './stray-errors.js';

const ENTRY = join(PACKAGE_ROOT, 'src', 'patch', 'page', 'main.ts');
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

/** A cached runtime stands while none of the files that it was made from has changed. */
async function load(cacheDir: string | undefined): Promise<string> {
  const file = cacheDir && cacheFile(cacheDir, `page-${sha256(ENTRY)}`);
  const cached = file ? readCache(file) : undefined;
  if (cached && cached.map === stampsOf(Object.keys(JSON.parse(cached.map)))) return cached.code;
  const { code, sources } = await bundle();
  if (file) writeCache(file, { code, map: stampsOf(sources) });
  return code;
}

function stampsOf(paths: string[]): string {
  const stamps = paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0]);
  return JSON.stringify(Object.fromEntries(stamps));
}

async function bundle(): Promise<{ code: string; sources: string[] }> {
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    ...resolution,
    entryPoints: [ENTRY],
    absWorkingDir: PACKAGE_ROOT,
    bundle: true,
    metafile: true,
    minify: true,
    write: false,
    format: 'iife',
    globalName: 'runtime',
    platform: 'browser',
    target: 'es2020',
    // Mods are trusted here, so the sandbox is never loaded.
    external: ['*/sandbox.js'],
    logLevel: 'silent',
  });
  const body = `${outputFiles[0]?.text}runtime.start(JSON.parse(boot))`;
  return {
    code: literal(`(function(boot,${Object.keys(KEPT)}){${body}})\n//# sourceURL=${RUNTIME_URL}`),
    sources: [
      fileURLToPath(import.meta.url),
      ...Object.keys(metafile.inputs).map((path) => resolve(PACKAGE_ROOT, path)),
    ],
  };
}

function literal(text: string): string {
  return JSON.stringify(text).replace(/[^ -;=-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
