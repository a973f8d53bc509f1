// Turns the TypeScript that Node runs into dist/, file for file, skipping what has not changed.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { BUNDLED, bundle } from './bundles.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const FOLDERS = ['src', 'games', 'bench'];
/** What goes into a bundle besides the sources. npm writes the second at every install. */
const INGREDIENTS = ['scripts/bundles.js', 'node_modules/.package-lock.json'];

export default async function build() {
  const sources = FOLDERS.flatMap(filesIn).filter((path) => /(?<!\.test|\.d)\.tsx?$/.test(path));
  const newest = Math.max(...[...sources, ...INGREDIENTS].map((path) => modified(join(root, path))));
  const changed = (/** @type {string} */ path) => (BUNDLED.includes(path) ? newest : modified(join(root, path)));
  const stale = sources.filter((path) => changed(path) > modified(outputOf(path)));
  if (stale.length === 0) return;
  // What the old compiler made of the built-in games.
  rmSync(join(dist, 'cache'), { recursive: true, force: true, maxRetries: 3 });
  await Promise.all(stale.map((path) => (BUNDLED.includes(path) ? publishBundle(path) : transpile(path))));

  const outputs = new Set(sources.map(outputOf));
  for (const path of filesIn('dist').map((file) => join(root, file))) {
    if (path.endsWith('.js') && !outputs.has(path)) rmSync(path, { force: true });
  }
}

/** @param {string} path */
async function transpile(path) {
  const { code } = await esbuild.transform(readFileSync(join(root, path)), {
    loader: path.endsWith('x') ? 'tsx' : 'ts',
    sourcefile: path,
    target: 'node20',
    jsx: 'automatic',
    jsxImportSource: 'preact',
  });
  publish(outputOf(path), code);
}

/** @param {string} path */
async function publishBundle(path) {
  for (const [ending, code] of await bundle(root, path)) publish(outputOf(path).replace(/\.cjs$/, ending), code);
}

/** Replaces a file in one step, since a running game may be starting a worker from it. */
function publish(/** @type {string} */ path, /** @type {string} */ code) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
}

/** @param {string} folder */
export function filesIn(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
}

/** @param {string} source */
function outputOf(source) {
  return join(dist, source.replace(/\.tsx?$/, BUNDLED.includes(source) ? '.cjs' : '.js'));
}

/** @param {string} path */
export function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
