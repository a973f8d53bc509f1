import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, it } from 'vitest';

/** A suite that needs a program. Without the program it is skipped with the reason, or fails when `CI` is set. */
export function describeWith(programs: string[], title: string, suite: (path: string) => void, { retry = 0 } = {}) {
  const path = programs.map(findProgram).find(Boolean);
  if (path) describe(title, { retry }, () => suite(path));
  else lacking(title, `needs ${programs[0]} on PATH`, Boolean(process.env.CI));
}

/** A suite on outside data. `data('poker', 'runs')` is a path under `$MODLOOM_DATA/data`. */
export function describeWithData(title: string, suite: (data: (...path: string[]) => string) => void) {
  const root = process.env.MODLOOM_DATA;
  if (root) describe(title, () => suite((...path) => resolve(root, 'data', ...path)));
  else lacking(title, 'needs the outside data that MODLOOM_DATA names', false);
}

function lacking(title: string, reason: string, fatal: boolean) {
  it(title, ({ skip }) => {
    if (fatal) throw new Error(`This suite ${reason}.`);
    console.warn(`Skipped "${title}": it ${reason}.`);
    skip(reason);
  });
}

function findProgram(name: string) {
  const places = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((dir) => [join(dir, name), join(dir, `${name}.exe`)]);
  return [...(/[\\/]/.test(name) ? [name] : []), ...places].find((path) => existsSync(path));
}
