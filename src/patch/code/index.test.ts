import { mkdtempSync, readdirSync, rmSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { afterEach, expect, test } from 'vitest';
import { packageOf, readMods } from '../../loader/index.js';
import { Draft } from '../draft.js';
import { attach, exposed } from '../page/hooks.js';
import { recall } from './cache.js';
import { patchedRangesOf, patchScripts } from './index.js';

/** Patches one file with a mod (`a`, `b`…) for each list. */
async function patch(code: string, lists: object[][], path = 'game.js', cacheDir?: string) {
  const files = { paths: [path], find: (each) => each, read: async () => Buffer.from(code) };
  const draft = new Draft({ platform: 'web', files } as never, cacheDir);
  const mods = [];
  for (const [index, patches] of lists.entries()) {
    const json = JSON.stringify({ id: 'abc'[index], version: '1.0.0', permissions: ['page'], patches }, null, 2);
    mods.push(...(await readMods(packageOf({ 'mod.json': json }), 'mod')).mods);
  }
  await patchScripts(draft, mods);
  const text = await draft.readText(path);
  return {
    draft,
    text,
    said: draft.problems.map(({ message }) => message).join('\n'),
    run: () => runInThisContext(`{${text}}`),
  };
}
afterEach(() => void Reflect.deleteProperty(globalThis, '__modloomHooks'));

test.each([
  ['f', 'let r=[f(1),f.length,f.name];function f(a,{b}={b:2}){return a+b+arguments.length};r'],
  ['X.prototype.f', 'function X(){};X.prototype.f=function(a){"use strict"\nreturn [this,a]};X.prototype.f.call(3,4)'],
  ['f', 'const f=n=>n?n*f(n-1):1,g=2;[f(4),f.name,f.length]'],
  ['B', 'class A{};class B extends A{constructor(a){super();this.a=[a,new.target.name,arguments.length]}};new B(1).a'],
  ['get o.f', 'const o={v:1,get f(){return this.v},set f(v){}};o.f'],
  ['o.f', 'const o={*f(/*)*/a,){return yield a}};[...o.f(2)]'],
  ['A.f', 'class A{#v=1;f=async()=>await this.#v};new A().f()'],
  ['X.f', 'const c=(a,b)=>b,X=0;c(X,[{key:"f",value:function(){return 1}}])[0].value()'],
])('a hooked %s does what it did: %s', async (name, code) => {
  const { run, said } = await patch(code, [[{ function: name, around: 'h' }]]);
  const expected = await runInThisContext(`{${code}}`);
  expect([said, await run()]).toEqual(['', expected]);
  let calls = 0;
  attach('a', 'h', (call) => ++calls && call.next());
  expect([await run(), calls > 0]).toEqual([expected, true]);
});

test('hooks chain, come off, and cannot cost the game a call', async () => {
  const lists = [
    [{ function: 'f', before: 'h' }],
    [{ landmark: 'return \\i', after: 'h' }],
    [{ function: 'f', around: 'h' }],
  ];
  const f = (await patch('let n=0;const f=(a)=>{return a+ ++n};f', lists)).run();
  const errors = [];
  attach('a', 'h', (call) => call.args.fill(10));
  const undo = attach('b', 'h', (call) => call.result * 2);
  attach(
    'c',
    'h',
    (call) => call.next().no.such,
    undefined,
    (error) => errors.push(error),
  );
  expect(f(0)).toBe(22);
  undo();
  expect([f(0), errors.length]).toEqual([12, 2]);
});

test("a closure's variable can be read and set", async () => {
  const get = (
    await patch('(function(){let gold=1;return function g(){return gold}})()', [[{ function: 'g', expose: 'gold' }]])
  ).run();
  exposed('a', 'gold').value += 4;
  expect(get()).toBe(5);
});

const GAME = 'function f(){return speed(1)+2}';
test.each([
  [[[{ function: 'f', find: 'speed(3)', replace: '' }]], /nearest code is at game.js:1.*speed\(1\)/],
  [[[{ funtion: 'f', after: 'h' }]], /Did you mean "function"/],
  [[[{ find: 'e', replace: 'x' }]], /expects 1 match and has 3/],
  [[[{ find: '+2', replace: '+(' }]], /would no longer parse/],
  [
    [
      [
        {
          group: [
            { find: '+2', replace: '' },
            { function: 'g', after: 'h' },
          ],
        },
      ],
    ],
    /nor was the rest/,
  ],
  [
    [
      [
        { function: 'g', after: 'h', optional: true },
        { find: '2', replace: '3', ifMod: 'z' },
      ],
    ],
    /^$/,
  ],
])('%j leaves the game alone', async (lists, message) => {
  expect(await patch(GAME, lists)).toMatchObject({ text: GAME, said: expect.stringMatching(message) });
});

test('a miss names the mod that removed the target, and replaced text leads back to its mod', async () => {
  const { said, draft } = await patch(GAME, [
    [{ find: 'speed(1)', replace: 'x' }],
    [{ find: 'speed(1)', replace: 'y' }],
  ]);
  expect(said).toMatch(/^b 1.0.0.*patch 1 of a 1.0.0 had already changed/);
  expect(patchedRangesOf(draft)).toMatchObject([{ mod: 'a', from: [1, 14], to: [1, 22], file: 'mod.json', line: 8 }]);
});

test('replacements on one line stack, under a hook', async () => {
  const lists = [[{ find: '+2', replace: '+2*3' }], [{ find: '+2', replace: '+2*5' }], [{ function: 'f', after: 'h' }]];
  const { run, said } = await patch(`const speed=n=>n;${GAME};f()`, lists);
  expect([run(), said]).toEqual([31, expect.stringContaining('change the same code')]);
});

test('a replacement cannot end an inline script', async () => {
  const { text } = await patch(
    '<p>old<script>say("old")</script>',
    [[{ find: 'old', replace: '</script>' }]],
    'a.html',
  );
  expect(text).toBe('<p>old<script>say("<\\/script>")</script>');
});

test('a pattern that backtracks without end is cut off', async () => {
  const { said } = await patch(`"${'a'.repeat(60)}"`, [[{ pattern: '(a+)+b', replace: '' }]]);
  expect(said).toContain('still searching');
});

test('the cache follows content, and a damaged entry is worked out again', async ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'modloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const start = async (code: string) => (await patch(code, [[{ find: '1', replace: '2' }]], 'a.js', folder)).text;
  expect([await start('a(1)'), await start('a(1)'), await start('b(1)')]).toEqual(['a(2)', 'a(2)', 'b(2)']);
  expect(readdirSync(folder)).toHaveLength(2);
  for (const name of readdirSync(folder)) truncateSync(join(folder, name), 20);
  expect(await start('a(1)')).toBe('a(2)');
});

test('an entry of the cache in format 1 is read', async () => {
  const { files, ranges } = await recall(fileURLToPath(new URL('samples', import.meta.url)), 'format-1');
  expect(files.map(({ path, bytes }) => `${path} ${bytes}`)).toEqual(['js/game.js move(2);', 'js/tiles.js deal(4);']);
  expect(ranges).toEqual([{ mod: 'fast', path: 'js/game.js', from: [1, 6], to: [1, 7], file: 'mod.json', line: 5 }]);
});

test('of two hooks instead of one function, the later wins', async () => {
  const list = [{ function: 'f', instead: 'h' }];
  expect((await patch(GAME, [list, list])).draft.conflicts).toMatchObject([{ mods: ['a', 'b'], winner: 'b' }]);
});
