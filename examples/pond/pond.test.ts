import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';

// Lockdown cannot be undone, so the game runs in a process of its own.
const play = (...args) =>
  promisify(execFile)(process.execPath, [fileURLToPath(new URL('pond.js', import.meta.url)), ...args]);

it('plays with its mod', async () => {
  const { stdout, stderr } = await play();
  expect(stdout).toBe(`${'[big-fish] What a Perch!\n'.repeat(3)}The basket weighs 1800 g.\n`);
  expect(stderr).toBe('');
});

it('names a failing mod with its file and line under lockdown, and plays on', async () => {
  const { stdout, stderr } = await play(
    scratch({ 'bad.js': "export default (mod) =>\n  mod.on('weight', () =>\n    mod.state.net.size);" }),
  );
  expect(stderr).toMatch(/^bad .* was switched off: it failed in bad\.js:3: TypeError/);
  expect(stdout).toBe('The basket weighs 900 g.\n');
});

it('keeps mods from the process and the built-ins, and gives them the whole kit, under lockdown', async () => {
  const tour = `export default (mod) => {
    const { kit } = mod;
    class Point { at = new Map([[1, new Date(5)]]); }
    mod.text.add('en', { fish: '{n, plural, one {# fish} other {# fishes}}' });
    console.log(JSON.stringify([
      typeof process, typeof fetch, Object.isFrozen(Array.prototype), Object.isFrozen(kit.SelectCase.prototype),
      kit.equal(kit.clone(new Point()), new Point()), kit.clone([new Point()], { proto: false })[0] instanceof Point,
      kit.clone({ toString: 1, constructor: 2 }), kit.merge({ a: [1] }, { a: [2], toString: 3 }, 'concat'),
      kit.contains([{}], {}, 'all', { deep: true }), kit.random(4, 4), kit.either(['a', 'b'], { weights: [0, 1] }),
      new kit.SelectCase().caseRegex(/a/g, 'yes').match('a'), kit.convert('a b', 'camel'), kit.number('7', 0, 0, 5),
      kit.loadImage('none'), mod.text('fish', { n: 2 }),
    ]));
  }`;
  const { stdout, stderr } = await play(scratch({ 'tour.js': tour }));
  expect(stderr).toBe('');
  expect(JSON.parse(/\[tour\] (.*)/.exec(stdout)[1])).toEqual([
    ...['undefined', 'undefined', true, true, true, false, { toString: 1, constructor: 2 }, { a: [1, 2], toString: 3 }],
    ...[true, 4, 'b', 'yes', 'aB', 5, false, '2 fishes'],
  ]);
});
