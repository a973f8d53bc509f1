import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';

const modloom = (...args: string[]) =>
  spawnSync(process.execPath, ['dist/src/cli/main.cjs', ...args], { encoding: 'utf8' });

it('prints the contract with --json, and runs no mod code', () => {
  const folder = scratch({
    'a/mod.json': { id: 'a', version: '1.0', depends: { z: '*' }, optional: { x: '^2' } },
    'z.js': 'for (;;);',
    'notes.txt': '',
  });
  const { status, stdout } = modloom('check', folder, '--json');
  const dependencies = [
    { id: 'z', range: '*', optional: false },
    { id: 'x', range: '^2', optional: true },
  ];
  const rest = { authors: [], conflicts: [], provides: [] };
  expect(JSON.parse(stdout)).toEqual({
    mods: [
      { id: 'a', name: 'a', version: '1.0.0', format: 'modloom', path: join(folder, 'a'), dependencies, ...rest },
      { id: 'z', name: 'z', version: '0.0.0', format: 'script', path: join(folder, 'z.js'), dependencies: [], ...rest },
    ],
    order: ['z', 'a'],
    problems: [{ code: 'skipped', severity: 'warning', message: expect.any(String), fix: expect.any(String) }],
  });
  expect(status).toBe(0);
});

it("reports every fault of a mod at once, with the mod's text made harmless", () => {
  const folder = scratch({ 'mod.json': { id: 'a', name: 'A\x1b[2J\nB', version: 1, depends: 'z' }, 'index.js': '(' });
  const { status, stdout } = modloom('check', folder);
  expect(stdout).toContain('A\\u001b[2J\\nB 1.0.0 was not loaded: it needs z, which is not installed.\n  Fix:');
  expect(stdout).toContain('in index.js, line 1');
  expect(status).toBe(1);
});

it('checks a manifest that is given alone without looking for its files', () => {
  const folder = scratch({ 'mod.json': { id: 'a', version: 1, main: 'index.ts' } });
  expect(modloom('check', join(folder, 'mod.json'))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1. a'),
  });
});

it.each([[['check']], [['check', 'no such folder']], [['check', '.', '--jsno']], [['chek']]])(
  'exits 2 for %j',
  (args) => {
    const { status, stderr } = modloom(...args);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: /);
    expect(stderr).not.toMatch(/\n\s+at /);
  },
);

it.each([
  [['check', '--jsno', '.', '--json'], "unknown option '--jsno'"],
  [['check', '--game', 'pokr', '--json'], 'Did you mean "poker"?'],
])('prints one document for %j', (args, message) => {
  const { status, stdout } = modloom(...args);
  expect(JSON.parse(stdout)).toMatchObject({ mods: [], problems: [{ message: expect.stringContaining(message) }] });
  expect(status).toBe(2);
});

it("says that it does not run other games' mods, and keeps their text harmless", () => {
  const { status, stdout } = modloom(
    'check',
    scratch({ 'a/mod.info': 'id=A\x1b[2J\nrequire=B', 'b/mod.info': 'id=B' }),
  );
  expect(stdout).toContain('1. B\n  2. A\\u001b[2J');
  expect(stdout).toContain('modloom runs no Java, C#, Lua or GML.');
  expect(status).toBe(0);
});

it("takes a game's folder for the mods that come with it", () => {
  const { order, problems } = JSON.parse(modloom('check', 'examples/dig', '--json').stdout);
  expect(order.length).toBeGreaterThan(0);
  expect(problems).toEqual([]);
});
