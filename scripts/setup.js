// Makes a fresh clone runnable: installs the locked dependencies when they are missing or stale, then builds.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const stamp = new URL('node_modules/.modloom-lock', root);
const locked = createHash('sha256')
  .update(readFileSync(new URL('package-lock.json', root)))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== locked) {
  console.error('Installing dependencies…');
  // npm's output goes to standard error, so that `--json` commands print their one document and nothing else.
  execSync('npm install --include=dev --no-save --ignore-scripts', { cwd: root, stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, locked);
}

const { default: build } = await import('./build.js');
await build();
