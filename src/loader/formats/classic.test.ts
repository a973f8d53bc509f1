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
  [
    'var a = 1, b = 2, o = { a: 3 }\nwith (o) { a++\nb++; fresh = { a, b } }\nsky.note([a, b, o.a, fresh])',
    [[1, 3, 4, { a: 4, b: 3 }]],
  ],
  [
    'with (sky) with ({ n: 1, Box: Set }) { [2].forEach((n) => note(n)); note([n, new Box().size, typeof nil]) }',
    [2, [1, 0, 'undefined']],
  ],
  ['with ({ n: 1, get() { return this.n } }) { let m = get(); ({ n = 5 } = {}); sky.note([m, get()]) }', [[1, 5]]],
  ['(function () { this.n = 2; this.Box = Set; })(); sky.note([n + 1, new this.Box().size]);', [[3, 0]]],
  [
    '(function () { "use strict"; sky.note(this); })(); class A { b() { return this } } sky.note((0, new A().b)());',
    [undefined, undefined],
  ],
  ['try { function f() { return 1 } } catch {} if (f) function g() { return 2 } sky.note(f() + g());', [3]],
  [
    'let f = 1; { function f() {} } (function () { switch (f) { case 1: function g() {} } sky.note([f, typeof g]) })();',
    [[1, 'function']],
  ],
  ['n = 1; var m = 2; delete n; delete m; sky.note([typeof n, m]);', [['undefined', 2]]],
  ['sky.note((function (n) { return n ? n * arguments.callee(n - 1) : 1 })(4));', [24]],
  ['var yield = 1; function f(_, _) { return _ } var { static = 3 } = {}; sky.note(f(1, 2) + yield + static);', [6]],
  [
    'String.prototype.loud = function () { return this + "!" }; sky.note(["a".loud().loud(), { loud: () => 1 }.loud()]);',
    [['a!!', 1]],
  ],
  [
    'Math.TAU = 6; if (!Math.half) Math.half = (n) => n / 2; sky.note([Math.half(Math.TAU), "half" in Math]);',
    [[3, false]],
  ],
  ['var a = {}, b = {}; (a, b).name = "b"; sky.note([a, b]);', [[{}, { name: 'b' }]]],
  [
    'String.prototype.loud = function () { return this + "!" }; var no; sky.note([(1, "a").loud(), "b?.".loud(), no?.c.loud()]);',
    [['a!', 'b?.!', undefined]],
  ],
])('runs %j as sloppy mode would', async (text, notes) => {
  expect(await notesOf(text)).toEqual(notes);
});

test('gets through a chain that is thousands of links long', async () => {
  const [mod] = (await read(`sky.note(1); with (sky) a${'[b]'.repeat(10_000)};`)).mods;
  const { code } = await bundleMod(mod.manifest, mod.package, { hash: '', compiler: expect.unreachable });
  expect(code.match(/"b"/g)).toHaveLength(10_000);
});
