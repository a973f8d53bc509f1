import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { prepareMods } from '../loader/node/index.js';
import { openContainer } from './containers/index.js';
import { Draft } from './draft.js';
import { layOver } from './overlay.js';

const GAME = {
  'index.html': '<p>game',
  'Images/BG/Room.webp': 'old room',
  'data/stats.json':
    '\ufeff{ "hero": { "speed": 1, "name": "Ann" }, "items": [null, { "cost": 5, "id": 1 }], "tags": ["a"] }',
};
const mod = (id: string, files: object, fields = {}) => ({
  [`${id}/mod.json`]: { id, version: '1.0.0', ...fields },
  ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`${id}/${path}`, content])),
});

async function overlaid(mods: object, game: object = GAME) {
  const prepared = await prepareMods([scratch(mods)]);
  const draft = new Draft(await openContainer(scratch(game)));
  await layOver(draft, prepared.order);
  return {
    draft,
    problems: [...prepared.problems, ...draft.problems],
    json: async (path) => JSON.parse(await draft.readText(path)),
  };
}

test("merge_folders replaces and adds files, in the game's letter case", async () => {
  const { draft, problems } = await overlaid({
    'mod-id/manifest.json': {
      id: 'mod-id',
      name: 'Mod',
      version: '1.0',
      game_version: '0.16',
      merge_folders: ['my_folder'],
    },
    'mod-id/my_folder/images/bg/room.webp': 'new room',
    'mod-id/My_Folder/IMAGES/bg/Extra/Yard.webp': 'yard',
    'mod-id/other/index.html': 'not merged',
  });
  expect([problems, [...draft.changes.keys()].sort()]).toEqual([
    [],
    ['Images/BG/Extra/Yard.webp', 'Images/BG/Room.webp'],
  ]);
  expect(await draft.readText('Images/BG/Room.webp')).toBe('new room');
});

test("a manifest.json with no id takes its folder's name, and a mistyped required field is pointed at", async () => {
  const mods = {
    'cheap swords/manifest.json': { version: '1.0', merge_folders: [] },
    'b/mod.json': { id: 'b', verison: '1' },
  };
  const { order, problems } = await prepareMods([scratch(mods)]);
  expect([order[0].manifest.id, problems[0].fix]).toEqual(['cheap-swords', 'Correct "verison" to "version".']);
});

test("a web app's manifest.json is not taken for a mod, nor does it hide a mod.json", async () => {
  const app = { id: '/', name: 'App', version: '1', start_url: '/' };
  const { order, problems } = await prepareMods([
    scratch({ 'app/manifest.json': app, ...mod('real', { 'manifest.json': app }) }),
  ]);
  expect([order.map(({ manifest }) => manifest.id), problems.map(({ code }) => code)]).toEqual([['real'], ['skipped']]);
});

test('JSON merges by key and by index, and only a key that two mods set is a conflict', async () => {
  const { draft, json } = await overlaid({
    ...mod('a', {
      'overlay/data/stats.json': '{ hero: { speed: 2, hat: true }, items: { "1": { cost: 9 } }, } // faster',
    }),
    ...mod('b', {
      'overlay/DATA/Stats.json': '{ "hero": { "speed": 3, "name": null, "__proto__": { "x": 1 } }, "tags": ["b"] }',
    }),
  });
  expect(JSON.stringify(await json('data/stats.json'))).toBe(
    '{"hero":{"speed":3,"hat":true,"__proto__":{"x":1}},"items":[null,{"cost":9,"id":1}],"tags":["b"]}',
  );
  expect(draft.conflicts).toEqual([{ subject: 'data/stats.json: hero.speed', mods: ['a', 'b'], winner: 'b' }]);
});

test('of two mods on one file the later wins, whatever their letter case', async () => {
  const { draft } = await overlaid({
    ...mod('a', { 'overlay/New.png': 'a' }, { after: ['b'] }),
    ...mod('b', { 'files/new.PNG': 'b' }, { overlay: 'files' }),
  });
  expect([draft.conflicts, await draft.readText('new.PNG')]).toEqual([
    [{ subject: 'file new.PNG', mods: ['b', 'a'], winner: 'a' }],
    'a',
  ]);
});

test("paths are found beside the game's page too", async () => {
  const game = { 'package.json': { main: 'www/index.html' }, 'www/index.html': '<p>', 'www/img/a.png': 'old' };
  const { draft } = await overlaid(
    mod('a', { 'overlay/img/a.png': 'new', 'overlay/img/b.png': 'b', 'overlay/www/c.png': 'c' }),
    game,
  );
  expect([...draft.changes.keys()]).toEqual(['www/img/a.png', 'www/img/b.png', 'www/c.png']);
});

test.each([
  ['broken JSON', { 'overlay/data/stats.json': '{\n "hero": }' }, {}, { code: 'invalid-json', line: 2 }],
  ['a file in the place of a folder', { 'overlay/images': 'x' }, {}, { code: 'overlay-clash' }],
  ['a folder in the place of a file', { 'overlay/index.html/x': 'x' }, {}, { code: 'overlay-clash' }],
  [
    'a mistyped folder',
    { 'files/x': 'x' },
    { overlay: ['fiels'] },
    { message: expect.stringContaining('Did you mean "files"?') },
  ],
  ['a folder outside the mod', {}, { overlay: [join('..', 'b')] }, { code: 'unsafe-path' }],
])('%s is reported, and changes nothing', async (_, files, fields, problem) => {
  const { draft, problems } = await overlaid(mod('a', files, fields));
  expect([problems, draft.changes.size]).toMatchObject([[{ mod: 'a', ...problem }], 0]);
});
