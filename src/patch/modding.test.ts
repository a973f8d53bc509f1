import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { prepareMods } from '../loader/node/index.js';
import { openContainer } from './containers/index.js';
import { draftOf } from './modding.js';

const PAGE = '<body><script src="./lib/Game.js?v=2"></script>';
const CODE = 'function outer() { return [1].map(function (n) { return n + 41; })[0]; }';

/** Mods are given by id as their patches, and those named in `off` are switched off. */
async function modded(game: object, lists: Record<string, object[]>, { off = [], files = {} } = {}) {
  const manifests = Object.entries(lists).map(([id, patches]) => [`${id}/mod.json`, { id, version: '1.0.0', patches }]);
  const { order } = await prepareMods([scratch({ ...Object.fromEntries(manifests), ...files })]);
  const [dormant, enabled] = [true, false].map((wanted) =>
    order.filter(({ manifest }) => off.includes(manifest.id) === wanted),
  );
  const draft = await draftOf(await openContainer(scratch(game)), { enabled, dormant });
  return { draft, said: draft.problems.map(({ message }) => message).join('\n') };
}

test('a function that is in both the sources and the bundle is patched where the page loads it', async () => {
  const game = { 'index.html': PAGE, 'lib/game.js': CODE, 'src/game.js': CODE };
  const { draft, said } = await modded(game, { a: [{ function: 'outer', find: '41', replace: '1' }] });
  expect([said, [...draft.changes.keys()]]).toEqual(['', ['lib/game.js']]);
  expect(runInNewContext(`${await draft.readText('lib/game.js')}; outer()`)).toBe(2);
});

test('a mod that is switched off has its hooks put in place, but not its replacements', async () => {
  const patches = [
    { landmark: 'n + 41', outward: 1, after: 'h' },
    { find: '41', replace: '1' },
  ];
  const { draft, said } = await modded({ 'index.html': PAGE, 'lib/game.js': CODE }, { a: patches }, { off: ['a'] });
  const text = await draft.readText('lib/game.js');
  expect([said, runInNewContext(`${text}; outer()`)]).toEqual(['', 42]);
  expect(text).toContain('function (n) { return n + 41; }');
  expect(text).not.toBe(CODE);
});

test('a miss names the mod whose overlay took the target away', async () => {
  const files = { 'rewrite/overlay/lib/game.js': 'function other() {}' };
  const lists = { a: [{ function: 'outer', before: 'h' }], rewrite: [] };
  expect((await modded({ 'index.html': PAGE, 'lib/game.js': CODE }, lists, { files })).said).toContain('rewrite 1.0.0');
});

test("a story's script is patched, and the rest of a page in a legacy charset keeps its bytes", async () => {
  const page = (code: string) =>
    Buffer.from(
      `<title>caf\xe9</title><tw-storydata><script type="text/twine-javascript">${code}</script><tw-passagedata name="A">n + 41</tw-passagedata></tw-storydata><script>var last = 'n + 41';</script>`,
      'latin1',
    );
  const { draft, said } = await modded(
    { 'index.html': page(CODE) },
    { a: [{ function: 'outer', find: '41', replace: '1' }] },
  );
  expect([said, Buffer.from(await draft.read('index.html'))]).toEqual(['', page(CODE.replace('41', '1'))]);
});

test('a lovely mod on a web game says that it does nothing', async () => {
  const files = { 'deck/lovely.toml': '[manifest]\nversion = "1.0.0"\npriority = 0\n' };
  expect((await modded({ 'index.html': PAGE }, {}, { files })).said).toContain('is not a LÖVE game');
});
