// Fills dist/ with all that the package holds: the build, and the declarations that the entry points lead to.
// npm runs this on `npm install`, before packing and when it installs from git, so it must never install anything itself.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import build, { filesIn, modified } from './build.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const stamp = join(dist, 'declared');

await build();

// A clone that is installed with --omit=dev has no compiler, and runs without declarations.
if (existsSync(tsc) && !areDeclarationsFresh()) {
  rmSync(stamp, { force: true });
  for (const path of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (path.endsWith('.d.ts')) rmSync(join(dist, path));
  }
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: root, stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, '');
}

/** Folders count too, as their times tell of files that have gone. */
function areDeclarationsFresh() {
  const sources = ['src', 'games'].flatMap((top) => [top, ...filesIn(top)]);
  const declared = modified(stamp);
  return [...sources, 'package.json', 'tsconfig.json', 'tsconfig.types.json'].every(
    (path) => modified(join(root, path)) < declared,
  );
}
