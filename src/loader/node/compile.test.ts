import 'ses';
import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import type { Bundle } from '../../kernel/bundle.js';
import type { Result } from '../../kernel/problem.js';
import type { FoundMod } from '../manifest.js';
import { positionAt } from '../text.js';
import { readCache } from './cache.js';
import { compileBase, compileMod } from './compile.js';
import { findMods } from './find.js';

function modFolder(files: Record<string, string | Uint8Array | object>) {
  const inside = Object.entries({ 'mod.json': { id: 'a', version: '1' }, ...files });
  const outside = {
    'secret.js': 'export default "secret"',
    'node_modules/near/index.js': '',
    'tsconfig.json': '{ broken',
  };
  return join(scratch({ ...outside, ...Object.fromEntries(inside.map(([path, file]) => [`a/${path}`, file])) }), 'a');
}
const compileAt = async (folder: string, cacheDir?: string) =>
  compileMod((await findMods([folder])).mods[0] as FoundMod, { cacheDir });
const compile = (files: Parameters<typeof modFolder>[0]) => compileAt(modFolder(files));

function bundleOf(result: Result<Bundle>) {
  if (!result.ok) throw new Error(JSON.stringify(result.problems));
  return result.value;
}

function run(result: Result<Bundle>) {
  const module = { exports: {} };
  const body = new Compartment().evaluate(`(module, exports, require) => {${bundleOf(result).code}\n}`);
  body(module, module.exports, (from: string) => ({ from }));
  return module.exports as {
    main: { default(): unknown; beforeLoad(): unknown };
    content: Record<string, { default: unknown }>;
  };
}

describe('scripts', () => {
  it.each([
    [
      'TypeScript',
      {
        'index.ts': 'import { n } from "./Lib/n.js"; export default (): number => n;',
        'lib/n.ts': 'export const n = 7',
      },
    ],
    ['CommonJS', { 'main.js': 'module.exports = () => require("./n").n;', 'n.json': '{ n: 7, // seven\n}' }],
    ['CommonJS with a default', { 'main.js': 'exports.default = () => 7;' }],
    [
      'UTF-16',
      { 'index.js': Buffer.from('\ufeff#!/bin/node\r\nexport default () => "€€€€€€€".length;\r\n', 'utf16le') },
    ],
    [
      'a library of its own',
      {
        'index.js': 'import n from "seven"; export default () => n;',
        'package.json': { dependencies: { seven: '1' } },
        'node_modules/seven/package.json': { exports: { '.': { types: './n.d.ts', import: './n.js' } } },
        'node_modules/seven/n.js': 'export default 7',
      },
    ],
  ])('compiles %s', async (_, files) => {
    expect(run(await compile(files)).main.default()).toBe(7);
  });

  it.each(['export const beforeLoad = () => 7;', 'exports.beforeLoad = () => 7;'])('passes on %s', async (source) => {
    expect(run(await compile({ 'index.js': source })).main.beforeLoad()).toBe(7);
  });

  it('accepts a script that exports nothing', async () => {
    expect(run(await compile({ 'index.ts': 'export {}' })).main.default).toBeUndefined();
  });

  it('leaves modloom to the runtime', async () => {
    const result = await compile({ 'index.js': 'import { from } from "modloom/games/x"; export default () => from;' });
    expect(run(result).main.default()).toBe('modloom/games/x');
  });

  it.each([
    ['../secret.js', 'unsafe-path'],
    ['/etc/hosts', 'unsafe-path'],
    ['near', 'missing-file'],
    ['./gone', 'missing-file'],
    ['node:fs', 'forbidden-import'],
    ['child_process', 'forbidden-import'],
    ['modloom/host', 'forbidden-import'],
  ])('refuses to import %s', async (path, code) => {
    const result = await compile({ 'index.js': `\nimport x from "${path}"; export default x;` });
    expect(result).toMatchObject({ problems: [{ code, mod: 'a', file: 'index.js', line: 2, column: 15 }] });
  });

  it.each(['import("./" + name + ".js")', 'r\\u0065quire("./" + name)'])('refuses the computed %s', async (call) => {
    const result = await compile({ 'index.js': `\nexport default (name) => ${call};` });
    expect(result).toMatchObject({
      problems: [{ message: expect.stringContaining('computed'), file: 'index.js', line: 2 }],
    });
  });

  it('follows no comment to a source map', async () => {
    const map = { version: 3, sources: ['secret.ts'], names: [], mappings: 'AAAA' };
    const url = pathToFileURL(join(scratch({ 'a.map': map }), 'a.map'));
    const result = await compile({ 'index.js': `export default () => 1;\n//# sourceMappingURL=${url}` });
    expect(JSON.parse(bundleOf(result).map ?? '').sources.sort()).toEqual(['<entry>', 'index.js']);
  });

  it('places a syntax error by characters', async () => {
    const result = await compile({ 'index.ts': 'import "./b"', 'b.ts': '\nlet éé = ;' });
    expect(result).toMatchObject({ problems: [{ code: 'compile-error', file: 'b.ts', line: 2, column: 10 }] });
  });

  it('keeps the meaning of text that SES would reject, and the map with it', async () => {
    const source = `export default () => { let n = 2; while (n-->1); const o = { import(x) { return x }, eval(x) { return x } };
      const later = () => import('./b.js'); // --> import(
      return ['<!--> import( eval(', \`-->\${n}\`, String.raw\`\\d-->\`, /(?<!--)a-->/u.test('a-->'), o.import(1) + o.eval(2), Math.abs(-1)];
    }`;
    const result = await compile({ 'index.js': source, 'b.js': '' });
    expect(run(result).main.default()).toEqual(['<!--> import( eval(', '-->0', '\\d-->', true, 3, 1]);
    const { code = '', map = '' } = bundleOf(result);
    const place = (text: string) => {
      const { line, column } = positionAt(text, text.indexOf('Math.abs'));
      return { line, column: column - 1 };
    };
    expect(originalPositionFor(new TraceMap(map), place(code))).toMatchObject({ source: 'index.js', ...place(source) });
    expect(JSON.parse(map).sourcesContent).toBeUndefined();
  });
});

describe('data', () => {
  it('needs no code', async () => {
    const bundle = bundleOf(
      await compile({
        'mod.json': { id: 'a', version: 1, game: 'g', depends: ['g', 'base', 'b'], assets: ['COIN.svg'] },
        'coin.svg': '',
        'content/cards/rare/ace.json': '{ cost: 1, }',
        'content/cards/ace.test.ts': '',
        'content/cards/types.d.ts': '',
        'locales/pt_BR.json': { shop: { buy: 'Comprar' } },
      }),
    );
    expect(bundle.code).toBeUndefined();
    expect(bundle).toMatchObject({
      depends: ['b'],
      assets: { COIN: 'coin.svg' },
      content: [{ kind: 'cards', name: 'ace', file: 'content/cards/rare/ace.json', data: { cost: 1 } }],
      locales: { 'pt-BR': { 'shop.buy': 'Comprar' } },
    });
  });

  it('may be scripts', async () => {
    const { content } = run(await compile({ 'content/cards/ace.ts': 'export default { cost: 1 }' }));
    expect(content['content/cards/ace.ts']?.default).toEqual({ cost: 1 });
  });

  it.each([
    [{ 'mod.json': { id: 'a', version: 1, icon: 'icon.png' } }, { code: 'missing-file' }],
    [{ 'content/cards/a.json': '{\n a b }' }, { code: 'invalid-json', file: 'content/cards/a.json', line: 2 }],
    [{ 'locales/en.json': { a: { b: true } } }, { code: 'invalid-locale' }],
  ])('is refused when broken (%#)', async (files, problem) => {
    expect(await compile(files)).toMatchObject({ problems: [problem] });
  });
});

describe('the cache', () => {
  it('is used, follows content, and survives damage and writers side by side', async () => {
    const cacheDir = scratch();
    const folder = modFolder({ 'index.js': 'export default () => 1' });
    const [first, second] = await Promise.all([compileAt(folder, cacheDir), compileAt(folder, cacheDir)]);
    expect(second).toEqual(first);
    expect(readdirSync(cacheDir)).toHaveLength(1);

    const entry = join(cacheDir, ...readdirSync(cacheDir));
    copyFileSync(new URL('samples/format-1.bundle', import.meta.url), entry);
    expect(bundleOf(await compileAt(folder, cacheDir)).code).toBe('module.exports = {};\n');

    writeFileSync(entry, readFileSync(entry).subarray(0, -3));
    expect(readCache(entry)).toBeUndefined();
    expect(await compileAt(folder, cacheDir)).toEqual(first);

    renameSync(join(folder, 'index.js'), join(folder, 'main.js'));
    expect(bundleOf(await compileAt(folder, cacheDir)).map).toContain('main.js');
  });

  it('is done without when it cannot be written', async () => {
    const folder = modFolder({ 'index.js': 'export default () => 1' });
    expect(run(await compileAt(folder, join(folder, 'index.js'))).main.default()).toBe(1);
  });
});

it("compiles a game's base mod with the game's other files", async () => {
  const folder = modFolder({
    'mod.json': {},
    'index.ts': 'import word from "../secret.js"; export default () => word;',
  });
  const identity = { id: 'base', name: 'Cards', version: '1.0.0' };
  const result = await compileBase(folder, identity);
  expect(run(result).main.default()).toBe('secret');
  expect(bundleOf(result)).toMatchObject({ ...identity, base: true });
  writeFileSync(join(folder, '../secret.js'), 'export default "other"');
  expect(bundleOf(await compileBase(folder, identity)).hash).not.toBe(bundleOf(result).hash);
});
