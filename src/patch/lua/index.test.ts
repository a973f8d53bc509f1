import { stringify } from 'smol-toml';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { packageOf, readMods } from '../../loader/index.js';
import { openContainer } from '../containers/index.js';
import { Draft } from '../draft.js';
import { patchLua } from './index.js';

type Files = Record<string, string | Uint8Array>;

async function patched(main: string | Uint8Array, mods: Record<string, Files>, more: Files = {}) {
  const game = await openContainer(scratch({ 'main.lua': main, ...more }));
  onTestFinished(() => game.close());
  const found = await Promise.all(
    Object.entries(mods).map(([id, files]) =>
      readMods(packageOf({ 'mod.json': JSON.stringify({ id, version: '1.0.0' }), ...files }), id),
    ),
  );
  const draft = new Draft(game);
  await patchLua(
    draft,
    found.flatMap(({ mods }) => mods),
  );
  const said = draft.problems.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
  return { draft, said, text: Buffer.from(await draft.read('main.lua')).toString('latin1') };
}

const replacing = (...patches: object[]) => ({ 'patches.json': JSON.stringify(patches) });
const toml = (patches: object[], priority = 0, vars = {}) => ({
  'lovely.toml': stringify({ manifest: { version: '1.0.0', priority }, vars, patches }),
});
const pattern = (pattern: string, position: string, payload: string, more = {}) => ({
  pattern: { target: 'main.lua', pattern, position, payload, match_indent: true, ...more },
});
const regex = (pattern: string, position: string, payload: string, more = {}) => ({
  regex: { target: 'main.lua', pattern, position, payload, ...more },
});

describe('replacements', () => {
  const GAME = `function level_up(n) if n then return "end", 0 end end -- function
function Game:update() repeat x = 0 until x end
local function helper() for _ in y do x = [[ end ]] .. 0 end end
love.draw = function() goto done; x = 1LL; ::done:: return 0 end
shop = { items = { buy = function() return 0 end } }
keys["up"] = function() return 0 end`;

  it.each([
    ['level_up', 0],
    ['Game:update', 1],
    ['Game.update', 1],
    ['update', 1],
    ['helper', 2],
    ['love.draw', 3],
    ['shop.items.buy', 4],
    ['keys.up', 5],
  ])('stay within %s', async (name, row) => {
    const { text, said } = await patched(GAME, { a: replacing({ function: name, find: '0', replace: '7' }) });
    expect(said).toBe('');
    expect(text.split('\n')).toEqual(GAME.split('\n').map((line, at) => (at === row ? line.replace('0', '7') : line)));
  });

  it('find a function by a landmark, and fill in the groups of a pattern', async () => {
    const { text } = await patched(GAME, {
      a: replacing({ landmark: '1LL', pattern: 'return (\\d)', replace: 'return $1 + 1' }),
    });
    expect(text).toContain('::done:: return 0 + 1 end');
  });

  it('hold to their count, and show the nearest code', async () => {
    const { text, said } = await patched('x = 1\ny = 1\nspeed = speed or 10', {
      a: replacing(
        { find: ' = 1', replace: '' },
        { find: 'speed = speed or 5', replace: '' },
        { find: 'q', replace: '', optional: true },
      ),
    });
    expect(text).toBe('x = 1\ny = 1\nspeed = speed or 10');
    expect(said.split('\n')).toEqual([
      expect.stringContaining('found 2 times, not 1: at main.lua:1 and main.lua:2'),
      expect.stringContaining('nearest code is at main.lua:3: speed = speed or 10'),
    ]);
  });

  it('apply a group whole or not at all, and heed ifMod', async () => {
    const group = [
      { find: '1', replace: '2' },
      { find: 'absent', replace: '' },
    ];
    const { text, said } = await patched('x = 1', {
      a: replacing({ group }, { find: 'x', replace: 'y', ifMod: 'b' }, { find: 'x', replace: 'z', ifMod: 'A' }),
    });
    expect(text).toBe('z = 1');
    expect(said).toContain('left out whole');
  });

  it('name both mods when one takes away or writes over what the other needs', async () => {
    const { text, said, draft } = await patched('x = 1', {
      a: replacing({ find: 'x = 1', replace: 'x = 2' }),
      b: replacing({ find: 'x = 1', replace: 'x = 3' }),
      c: replacing({ find: '2', replace: '4' }),
    });
    expect(text).toBe('x = 4');
    expect(said).toMatch(/b 1.0.0: .* a 1.0.0 changed that code first/);
    expect(draft.conflicts).toEqual([{ subject: 'main.lua, line 1', mods: ['a', 'c'], winner: 'c' }]);
  });

  it('keep a mark, stray bytes and Windows line endings', async () => {
    const bytes = '\xef\xbb\xbfa = "\xe9\xff \xc3\xa9"\r\nb = 1\r\nc = 2\r\n';
    const { text } = await patched(Buffer.from(bytes, 'latin1'), { a: replacing({ find: '1\nc = 2', replace: '3' }) });
    expect(text).toBe(bytes.replace('1\r\nc = 2', '3'));
  });

  it('patch a dialect that the parser rejects, but keep its blocks whole', async () => {
    const { text, said } = await patched('function f() return 4 // 2 end', {
      a: replacing({ function: 'f', find: '4', replace: '8' }, { find: 'end', replace: '' }),
    });
    expect(text).toBe('function f() return 8 // 2 end');
    expect(said).toContain('no longer be Lua with patch 2');
  });

  it('explain that hooks are not for Lua', async () => {
    const { draft } = await patched('', { a: replacing({ function: 'f', before: 'hook' }) });
    expect(draft.problems).toMatchObject([{ code: 'invalid-patch', fix: expect.stringContaining('JavaScript') }]);
  });
});

describe('lovely patches', () => {
  it.each([
    [pattern('f(?)', 'before', 'a()\nb()', { times: 2 }), 'do\r\n  a()\n  b()\n  f(1) \r\n\ta()\n\tb()\n\tf(2)\r\nend'],
    [pattern('f(*)\n  f(2)\n', 'at', 'a()'), 'do\r\n  a()\nend'],
    [pattern('end', 'after', 'a()'), 'do\r\n  f(1) \r\n\tf(2)\r\nend\na()\n'],
    [
      regex(String.raw`(?<in>\t)f\((\d)\)$`, 'at', 'a($2)\nb("$$")', { line_prepend: '$in' }),
      'do\r\n  f(1) \r\n\ta(2)\n\tb("$")\r\nend',
    ],
    [
      regex(String.raw`f\( (?<n>1)`, 'after', ', $n', { root_capture: '$n', verbose: true }),
      'do\r\n  f(1, 1) \r\n\tf(2)\r\nend',
    ],
    [regex('end', 'before', 'return'), 'do\r\n  f(1) \r\n\tf(2)\r\nreturn end'],
  ])('put their payload in its place (%#)', async (patch, result) => {
    expect(await patched('do\r\n  f(1) \r\n\tf(2)\r\nend', { a: toml([patch]) })).toMatchObject({
      text: result,
      said: '',
    });
  });

  it('copy first, then go by priority, with patterns before regexes and variables last', async () => {
    const copy = {
      target: ['main.lua', 'other.lua'],
      position: 'prepend',
      sources: ['1.lua', '2.lua'],
      payload: 'p()',
    };
    const { text, draft } = await patched(
      'x()\n',
      {
        a: {
          ...toml([pattern('x()', 'before', 'late({{lovely:N}})'), { copy }], 5),
          '1.lua': 'one()',
          '2.lua': '\ufefftwo()',
        },
        b: toml(
          [regex('^x', 'before', 'regex()\n'), pattern('x()', 'before', 'line()'), pattern('p()', 'at', 'q()')],
          0,
          { N: '9' },
        ),
      },
      { 'other.lua': '' },
    );
    expect(text).toBe('q()\ntwo()\none()\nline()\nregex()\nlate(9)\nx()\n');
    expect(await draft.readText('other.lua')).toBe('p()\ntwo()\none()\n');
  });

  it('warn of a miss, a wrong count and a target that is no file', async () => {
    const { text, said } = await patched('f()\nf()\n', {
      a: toml([
        pattern('f()', 'at', 'g()', { times: 1 }),
        pattern('f(1)', 'at', ''),
        pattern('x', 'at', '', { target: '=[love "boot.lua"]' }),
      ]),
    });
    expect(text).toBe('g()\nf()\n');
    expect(said).toMatch(
      /^warning: .*boot.lua.* not a file.*\nwarning: .*2 times.*\nwarning: .*nearest code is at main.lua:2: f\(\)$/,
    );
  });

  it('may open a block in one patch and close it in the next, while a mod that breaks a file is left out', async () => {
    const { text, draft } = await patched('f()\n', {
      broken: toml([pattern('f()', 'before', 'g()'), pattern('f()', 'before', 'while x do')]),
      sound: toml([pattern('f()', 'before', 'if x then'), pattern('f()', 'after', 'end')]),
    });
    expect(text).toBe('if x then\nf()\nend\n');
    expect(draft.problems).toMatchObject([{ code: 'patch-syntax', mod: 'broken' }]);
  });

  it('keep the miss that left a block open', async () => {
    const { draft } = await patched('f()', {
      a: toml([pattern('f()', 'before', 'do'), pattern('g()', 'after', 'end')]),
    });
    expect(draft.problems.map(({ code }) => code)).toEqual(['patch-miss', 'patch-syntax']);
    expect(draft.changes.size).toBe(0);
  });

  it('give up on a regex that would never finish', async () => {
    const { draft } = await patched(`-- ${'a'.repeat(60)}`, { a: toml([regex('(a+)+b', 'at', '')]) });
    expect(draft.problems).toMatchObject([{ code: 'patch-too-slow', mod: 'a' }]);
  });

  it('name a source that is missing', async () => {
    const { said } = await patched('', { a: toml([{ module: { name: 'm', source: '../m.lua' } }]) });
    expect(said).toContain('names "../m.lua", which is not among its files');
  });
});
