import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { cachedBuild } from './build-cache.js';

/** A game that has been built once. `build` gives the number of the build whose result it got. */
async function builtGame(more: Record<string, string> = {}, during = (_source: string) => {}) {
  const root = scratch({ 'game/rules/index.js': 'one', 'game/package.json': '{}', ...more });
  const [cache, source] = [join(root, 'cache'), join(root, 'game/rules/index.js')];
  let builds = 0;
  async function build(recipe = { minify: false }) {
    const built = await cachedBuild(cache, recipe, async () => {
      during(source);
      return { value: ++builds, inputs: [source] };
    });
    return built.value;
  }
  await setTimeout(50);
  await build();
  return { root, cache, source, build };
}

test('a build is repeated only for another recipe', async () => {
  const { build } = await builtGame();
  expect([await build(), await build({ minify: true }), await build()]).toEqual([1, 2, 1]);
});

test.each<[string, (game: Awaited<ReturnType<typeof builtGame>>) => void]>([
  [
    'an edit that keeps the size and the time',
    ({ source }) => {
      const { atime, mtime } = statSync(source);
      writeFileSync(source, 'two');
      utimesSync(source, atime, mtime);
    },
  ],
  ['a removed source', ({ source }) => rmSync(source)],
  ['a new file beside a source', ({ root }) => writeFileSync(join(root, 'game/rules/index.ts'), '')],
  ['new settings above a source', ({ root }) => writeFileSync(join(root, 'tsconfig.json'), '{}')],
  [
    'a damaged entry',
    ({ cache }) => {
      const file = join(cache, readdirSync(cache)[0]);
      writeFileSync(file, readFileSync(file, 'latin1').replace('value', 'vague'), 'latin1');
    },
  ],
])('%s leads to a new build', async (_, change) => {
  const game = await builtGame();
  change(game);
  expect(await game.build()).toBe(2);
});

test('nothing is kept of a build during which a source was edited', async () => {
  const { build } = await builtGame({}, (source) => writeFileSync(source, 'two'));
  expect(await build()).toBe(2);
});

test('nothing is kept where settings extend others', async () => {
  const { build } = await builtGame({ 'game/tsconfig.json': '{ "extends": "../base.json" }' });
  expect(await build()).toBe(2);
});
