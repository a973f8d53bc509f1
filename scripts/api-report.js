// Writes the public API into api/: a file for each entry point, and one for the command line.
// With --check it changes nothing, and fails when those files are out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import './prepare.js';
import { describeCommands } from './api/commands.js';
import { describeEntryPoints } from './api/entry-points.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = join(root, 'api');
const { program } = await import(new URL('../dist/src/cli/program/index.js', import.meta.url).href);

const report = new Map([['cli.txt', describeCommands(program)]]);
for (const [name, text] of describeEntryPoints(root)) report.set(`${name.replaceAll('/', '.')}.txt`, text);

if (process.argv.includes('--check')) {
  const changed = [...new Set([...report.keys(), ...readdirSync(folder)])].filter(
    (name) => report.get(name) !== checkedIn(name),
  );
  if (changed.length > 0) {
    console.error(`The public API differs from its report in api/: ${changed.join(', ')}.`);
    console.error('  Fix: run "npm run api", and commit what it changes if that is what you meant.');
    process.exitCode = 1;
  }
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of report) writeFileSync(join(folder, name), text);
}

/** @param {string} name */
function checkedIn(name) {
  const file = join(folder, name);
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined;
}
