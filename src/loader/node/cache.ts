import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { once } from 'es-toolkit';
import type { Compiled } from '../compile/bundle.js';
import { MODLOOM_VERSION } from '../versions.js';
import { PACKAGE_ROOT } from './package-root.js';
import { takesEntries, writeWhole } from './write-whole.js';

/** Goes up with every change to an entry's layout. */
const FORMAT = 1;
/** Goes up with every change to the code that compiling gives. */
const REVISION = 3;
let compiler: string | undefined;

const OWN_FOLDERS = ['src', 'games', 'examples'].map((name) => join(PACKAGE_ROOT, name) + sep);
const SHARED = join(PACKAGE_ROOT, 'dist', 'cache');
const canShare = once(() => takesEntries(SHARED));

/**
 * Where to keep what is compiled from `source`. What comes with modloom is the same for every command and data folder,
 * so it is kept once, beside the build, if this user may write there.
 */
export function cacheFor(source: string, cacheDir?: string): string | undefined {
  return OWN_FOLDERS.some((folder) => source.startsWith(folder)) && canShare() ? SHARED : cacheDir;
}

/** Where the code of the files with this hash is kept, as this compiler makes it. */
export function cacheFile(cacheDir: string, hash: string): string {
  compiler ??= `${MODLOOM_VERSION}-${REVISION}-${createRequire(import.meta.url)('esbuild/package.json').version}`;
  return `${cacheDir}${sep}${hash}-${compiler}.bundle`;
}

/** An entry is a line with its format and checksum, a line with the map, and the code. Anything else is a miss. */
export function readCache(file: string): Compiled | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const body = text.slice(text.indexOf('\n') + 1);
    if (!text.startsWith(headerFor(body))) return undefined;
    const split = body.indexOf('\n');
    return { code: body.slice(split + 1), map: body.slice(0, split) };
  } catch {
    return undefined;
  }
}

export function writeCache(file: string, { code, map }: Compiled): void {
  const body = `${map}\n${code}`;
  writeWhole(file, headerFor(body) + body);
}

function headerFor(body: string): string {
  return `modloom-cache ${FORMAT} ${createHash('sha1').update(body).digest('hex')}\n`;
}
