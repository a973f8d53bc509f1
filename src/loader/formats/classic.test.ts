import { describe, expect, test } from 'vitest';
import { offendsSes } from '../compile/evade.js';
import { bundleMod, packageOf, readMods } from '../index.js';
import { learnScriptFormat } from './classic.js';

learnScriptFormat({
  name: 'kite',
  game: 'kites',
  api: 'sky',
  runner: 'fly',
  globals: ['wind'],
  members: { note: ['any'], addKite: ['string', 'object?'] },
});

const read = (text: string, file = 'Red Kite.js') => readMods(packageOf({ [file]: text }), file);

async function notesOf(text: string) {
  const [mod] = (await read(text)).mods;
  const { code, classic } = await bundleMod(mod.manifest, mod.package, { hash: '', compiler: expect.unreachable });
  expect({ classic, offends: offendsSes(code) }).toEqual({ classic: true, offends: false });
  const notes = [];
  const fly = (_, script) => script.call({ sky: { note: (value) => notes.push(value) }, wind: 7 });
  const module = { exports: {} };
  new Function('module', 'require', `'use strict';${code}`)(module, () => ({ fly }));
  module.exports.main.default({});
  return notes;
}

describe('reading', () => {
  test.each([
    ['', { id: 'Red-Kite', version: '0.0.0' }],
    ['// @name Kites\n// @version 1.2\n', { id: 'Red-Kite', name: 'Kites', version: '1.2.0' }],
    ['/**\n * Name: Kites\n * Author: Ann\n */', { name: 'Kites', authors: ['Ann'] }],
    ['const MOD_ID = "kite", MOD_VERSION = `2.0.1`;', { id: 'kite', version: '2.0.1' }],
    [
      '(() => { const modInfo = { id: "no good", name: "K", version: "soon", at: now() }; })();',
      { id: 'Red-Kite', name: 'K' },
    ],
  ])('takes its identity from %j', async (head, manifest) => {
    const { mods, problems } = await read(`${head}\nsky.note(1);`);
    expect(problems).toEqual([]);
    expect(mods).toMatchObject([{ format: 'kite', manifest: { game: 'kites', ...manifest } }]);
  });

  test.each(['export default (sky) => sky.note(1);', 'module.exports = (sky) => sky.log.info(1);'])(
    'leaves %j to be a mod of our own',
    async (text) => expect((await read(text)).mods[0].format).toBe('script'),
  );

  test.each([
    ['sky.note(1;', 'error', /line 2, its code does not compile/],
    ['sky.addKit("a");', 'error', /sky\.addKit, which is not a function\. Did you mean "addKite"/],
    ['if (sky.land) sky.land();', 'warning', /sky\.land, which is not a function/],
    ['window.sky.addKite({});', 'warning', /wrong kind of argument 1/],
    ['sky.addKite();', 'warning', /without its argument 1/],
  ])('reports %j', async (line, severity, message) => {
    const { problems } = await read(`sky.note(0);\n${line}`);
    expect(problems).toMatchObject([{ severity, line: 2, message: expect.stringMatching(message) }]);
  });
});

test.each([
  ['count = 1; for (i in [0]) count++; sky.note(count);', [2]],
  ['window.total = 3; total++; sky.note(window.total);', [4]],
  ['const sky = window.sky; sky.note(wind);', [7]],
  ['var sky = sky || {}; sky.note(1); return; sky.note(2);', [1]],
  ['(function (root) { root.sky.note(010); })(this); // the end', [8]],
  ['var package = 1, box = { package, public: 2 }; sky.note([box.package, box.public]);', [[1, 2]]],
  ['<!-- old\nlet n = 2; while (n-->0) sky.note(`--> import(` + n + ")"); // <!--', ['--> import(1)', '--> import(0)']],
  ['if (typeof module !== "undefined") module.exports = {}; sky.note(typeof require);', ['undefined']],
])('runs %j as sloppy mode would', async (text, notes) => {
  expect(await notesOf(text)).toEqual(notes);
});
