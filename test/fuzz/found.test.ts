// Faults that damaged input has shown. The long inputs took minutes, so the test's timeout is what fails them.
import { expect, onTestFinished, test, vi } from 'vitest';
import { readConfigFile } from '../../src/bots/llm/config-file.js';
import { parseJson } from '../../src/loader/json.js';
import { packageOf } from '../../src/loader/package.js';
import { readMods } from '../../src/loader/read.js';
import { defaultsIn } from '../../src/loader/shipped-settings.js';
import { cleanVersion } from '../../src/loader/versions.js';
import { translateRegex } from '../../src/patch/lua/rust-regex.js';
import { outline } from '../../src/patch/lua/syntax.js';
import { parseVdf } from '../../src/patch/steam/vdf.js';
import { readStoryPage } from '../../src/patch/sugarcube/story-page.js';
import { readSourceIndex } from '../../src/store/library/source-index.js';
import { asar, FINISHED_GAMES } from './finished-games.js';
import { saved } from './parser.js';

const long = (part: string) => ''.padEnd(900_000, part);
/** `String` and `Number` throw on it. */
const UNPRINTABLE = { toString: 1, valueOf: 1 };

test('a script of blank lines is read', async () => {
  const { mods } = await readMods(packageOf({ 'tips.js': `${long('\n')}let a;` }), 'tips');
  expect(mods.map(({ manifest }) => manifest.id)).toEqual(['tips']);
});

test.each(['<script ', '<style "'])('a page of tags like %s that never close holds no story', (tag) => {
  expect(readStoryPage(Buffer.from(long(tag)))).toBeUndefined();
});

test('conditions that never close are plain words in a VDF', () => {
  expect(parseVdf(Buffer.from(long('[$ ')), 'a.vdf')).toEqual(new Map([['[$', '[$']]));
});

test('a chain of "function." is not Lua', () => {
  expect(outline(long('function.'))).toEqual({ functions: [], balanced: false });
});

test('a setting is found under a heading of any depth', () => {
  const files = packageOf({ 'settings.toml': `[${'a.'.repeat(20_000)}b]\nsize = 2` });
  expect(defaultsIn(files)).toEqual({ size: 2 });
});

test('an object in place of a version or an offset is refused', async () => {
  const manifest = JSON.stringify({ id: 'tips', version: '1.0', game_version: UNPRINTABLE });
  const { problems } = await readMods(packageOf({ 'manifest.json': manifest }), 'tips');
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('game_version') }]);
  expect(() => readSourceIndex({ format: 'modloom-source', version: UNPRINTABLE }, 'a')).toThrow('missing or wrong');
  const list = JSON.stringify({ files: { a: { size: 1, offset: UNPRINTABLE } } });
  await expect(FINISHED_GAMES.asar.read(asar(Buffer.from(list)))).rejects.toThrow('has no place in it');
});

test('line separators in lenient JSON are kept, and print nothing', () => {
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => warn.mockRestore());
  expect(parseJson("{ a: 'b\u2028\u2029\\\u2028c' }", 'a.json').value).toEqual({ a: 'b\u2028\u2029c' });
  expect(warn).not.toHaveBeenCalled();
});

test('YAML that is nested deeper than the stack is refused', () => {
  const file = saved(Buffer.from(`model:\n  ${'a: '.repeat(12_000)}b\nseed: 1`));
  expect(() => readConfigFile(file, ['model', 'seed'])).toThrow('not valid YAML');
});

test('a build with an empty part is no version, since it could not be compared', () => {
  const cleaned = ['1.0+.a', '1.0+a..b', '1.0+a.', '1.0+a.b'].map(cleanVersion);
  expect(cleaned).toEqual([undefined, undefined, undefined, '1.0.0+a.b']);
});

test('a class whose translation would double forty times is refused', () => {
  expect(() => translateRegex(`[a${'~~b'.repeat(40)}]`)).toThrow('too many set operations');
});
