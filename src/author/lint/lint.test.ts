import { describe, expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { placeOf } from '../../kernel/problem.js';
import { prepareMods } from '../../loader/node/index.js';
import { findGame } from '../../runtime/node/games.js';
import { lintMods } from './index.js';

const dig = findGame('examples/dig');

async function lint(files, game = dig) {
  const folder = scratch({ 'mod.json': { id: 'm', version: '1', assets: { coin: 'a.svg' } }, 'a.svg': '', ...files });
  const prepared = await prepareMods([folder], { compileAll: true });
  const { problems, unchecked } = await lintMods(prepared, game ?? undefined);
  return {
    problems,
    found: problems.map(({ code, file, line, message }) =>
      [code, `${file}:${line}`, /Did you mean "(.*)"/.exec(message)?.[1]].filter(Boolean).join(' '),
    ),
    unchecked: unchecked.map(({ what, file, line }) => `${placeOf({ file, line })} ${what}`),
  };
}
const main = (...lines: string[]) => ({ 'index.ts': `export default (mod: any) => { ${lines.join('\n')} }` });

it('suggests the built-in game that a manifest has mistyped, and lets any other game be', async () => {
  const of = async (game) => (await lint({ 'mod.json': { id: 'm', version: '1', game }, ...main('') }, null)).problems;
  expect(await of('pokre')).toMatchObject([{ severity: 'warning', message: expect.stringContaining('"poker"?') }]);
  expect(await of('dig')).toEqual([]);
});

it('names each slip with its place and the nearest right name, and runs nothing', async () => {
  const { found, problems } = await lint({
    ...main(
      `mod.on('dugg', () => {});`,
      `mod.content.find.add('x', {});`,
      `mod.content.finds.add('x', { name: 'X', glod: 1 });`,
      `mod.content.finds.modify('gemm', () => ({ wieght: 2 }));`,
      `mod.setings.toggle('a', {}); mod.timers.evry(1, f); mod.game.addDig(1);`,
      `mod.ui.image('coim', {});`,
      `mod.text(won ? 'helo' : 'hello');`,
      'for (;;);',
    ),
    'content/finds/list.json': `[\n// rare\n{ $modify: ['boot', 'base:spad'],\n gol: 1 },\n]`,
    'content/finds/made.ts': `export default (api) => ({ name: api.txt('a'),\n gold: 1, fuond() {} });`,
    'content/fnids/a.json': {},
    'locales/en.json': { hello: 'Hello', bye: 'Bye' },
    'locales/es.json': { hello: 'Hola', finds: { x: { name: 'Equis' } } },
  });
  expect(found).toEqual([
    'unknown-content content/finds/list.json:3 spade',
    'unknown-field content/finds/list.json:4 gold',
    'unknown-member content/finds/made.ts:1 text',
    'unknown-field content/finds/made.ts:2 found',
    'unknown-kind content/fnids/a.json:1 finds',
    'unknown-event index.ts:1 dug',
    'unknown-kind index.ts:2 finds',
    'unknown-field index.ts:3 gold',
    'unknown-field index.ts:4 weight',
    'unknown-content index.ts:4 gem',
    'unknown-member index.ts:5 settings',
    'unknown-member index.ts:5 every',
    'unknown-member index.ts:5 addDigs',
    'missing-asset index.ts:6 coin',
    'missing-translation index.ts:7 hello',
    'missing-translation locales/es.json:1',
  ]);
  expect(problems.at(-1)?.message).toBe('m 1.0.0 has no "es" text for "bye".');
});

describe('mod is followed', () => {
  const other = { 'other.js': `export function wire({ on: listen }) { listen('dugg', f); }` };
  it.each([
    ['by an alias and a constant', main(`const a = mod, { on } = a, E = 'dugg'; on(E, f);`)],
    [
      'into another file',
      { ...other, 'index.js': `import { wire } from './other.js'; export const beforeLoad = wire;` },
    ],
    [
      'through a list of functions',
      {
        ...other,
        'index.js': `import * as all from './other.js'; export default (m) => [all.wire].forEach((f) => f(m));`,
      },
    ],
    ['through a class', main(`class A { constructor(private m) {} go() { this.m.on('dugg', f); } } new A(mod);`)],
    [
      'through CommonJS',
      {
        'index.js': `const { wire } = require('./b.js'); module.exports = function (x) { wire(x); };`,
        'b.js': `exports.wire = (y) => y.on('dugg', f);`,
      },
    ],
    [
      'when a dependency is absent',
      { ...main(`mod.on('dugg', f)`), 'mod.json': { id: 'm', version: '1', depends: ['absent'] } },
    ],
  ])('%s', async (_, files) => {
    expect((await lint(files)).problems).toMatchObject([{ code: 'unknown-event', line: 1 }]);
  });
});

it('leaves alone what only looks like a slip', async () => {
  const { found } = await lint(
    main(
      `[].map((mod) => mod.on('click')); { const mod = other(); mod.nothing(); }`,
      `if (mod.future) mod.future(); mod.content.jokers?.add('x', {}); mod.assets.has('x') && mod.assets.id('x');`,
      `mod.on('absent:event', f); mod.on('allLoaded', f); mod.events.notify('rang'); mod.on('m:rang', f);`,
      `mod.content.finds.add('own', { name: '', gold: 1 }); mod.content.finds.modify('own', (e) => ({ ...e }));`,
      `mod.content.finds.remove('absent:x'); mod.text.add('en', { late: 'Late' }); mod.text('late');`,
      `const size = (x) => x.length; size(mod); size([]); mod.state.anything.at.all;`,
    ),
  );
  expect(found).toEqual([]);
});

it('says which names are computed', async () => {
  const lines = ['mod.on(pick(), f);', 'mod.content[kind()].all();', `mod.text('a' + n);`];
  expect(await lint(main(...lines))).toMatchObject({
    found: [],
    unchecked: ['index.ts:1 the name of an event', 'index.ts:2 a kind of content', 'index.ts:3 the key of a text'],
  });
});

it('checks what it can without a game', async () => {
  const { found } = await lint(main(`mod.on('any', f); mod.page.ready();`, `mod.lgo.info(); mod.text('x');`), null);
  expect(found).toEqual(['unknown-member index.ts:2 log', 'missing-translation index.ts:2']);
});

it.each([
  ['games/poker/mods', undefined],
  ['examples/dig/mods', dig],
  ['examples/finished-games/2048', undefined],
])('raises no alarm in %s', async (folder, game) => {
  const prepared = await prepareMods([folder]);
  expect(prepared.bundles.length).toBeGreaterThan(1);
  expect((await lintMods(prepared, game)).problems).toEqual([]);
});

it('holds each half of a mod to its own events and members', async () => {
  const halves = {
    'mod.json': { id: 'm', version: '1', client: 'client.ts' },
    ...main(`mod.on('order', () => mod.messages.anounce('Hello'));`, `mod.on('refresh', () => {});`),
    'client.ts': `import { defineClient } from 'modloom';
      export default defineClient((mod) => { mod.on('refresh', () => mod.game.view.round);
        mod.on('order', () => mod.state);
        mod.game.mneu('Peek', () => {}); });`,
  };
  expect((await lint(halves, findGame('examples/duel'))).found).toEqual([
    'unknown-member client.ts:3',
    'unknown-event client.ts:3',
    'unknown-member client.ts:4 menu',
    'unknown-member index.ts:1 announce',
    'unknown-event index.ts:2',
  ]);
});

it("checks an event's script as code, and not as an entry", async () => {
  const { found, unchecked } = await lint({
    'content/events/dug.ts': 'export default (mod) => { mod.setings.toggle("a", {}); };',
  });
  expect([found, unchecked]).toEqual([['unknown-member content/events/dug.ts:1 settings'], []]);
});
