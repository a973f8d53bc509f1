import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { requireKey, settingsFrom } from './settings.js';

const defaults = { seed: 'S', deck: 'D', stake: 'K' };
const fileOf = (text: string | Uint8Array) => join(scratch({ 'llm.yaml': text }), 'llm.yaml');
const read = (text: string | Uint8Array, flags = {}, env = {}) =>
  settingsFrom({ flags, file: fileOf(text), env }, { defaults });

test('flags win over the file, the file over variables, and variables over defaults', () => {
  const env = { BALATROLLM_MODEL: 'env', BALATROLLM_SEED: 'env', BALATROLLM_DECK: 'red, blue', BALATROLLM_VIEWS: '1' };
  expect(read('model: file\nseed: [A, B, A]\ndeck:\nparallel: 3', { model: ['flag'] }, env)).toMatchObject({
    model: ['flag'],
    seed: ['A', 'B', 'A'],
    deck: ['RED', 'BLUE'],
    stake: ['K'],
    parallel: 3,
    views: true,
  });
  expect(read('model: m\nviews: false', {}, env).views).toBe(false);
});

test('BALATROLLM_CONFIG names the file unless an argument does', () => {
  const env = { BALATROLLM_CONFIG: fileOf('model: variable') };
  expect(settingsFrom({ flags: {}, env }, { defaults }).model).toEqual(['variable']);
  expect(read('model: argument', {}, env).model).toEqual(['argument']);
});

test('seeds stay as typed, while model_config keeps its types and joins the defaults', () => {
  const text =
    '\ufeffmodel: m\r\nseed: [0012345, 12E45]\r\nmodel_config:\r\n  seed: 7\r\n  extra_body: {usage: {include: true}}';
  const { seed, model_config } = read(Buffer.from(text, 'utf16le'));
  expect(seed).toEqual(['0012345', '12E45']);
  expect(model_config).toEqual({
    seed: 7,
    parallel_tool_calls: false,
    tool_choice: 'auto',
    extra_body: { usage: { include: true } },
  });
});

test.each([
  ['seed: A', 'No model is named'],
  ['model: m\nseeds: A', 'Did you mean "seed"?'],
  ['model: m\nparallel: 0', /"parallel" in .*from 1 to 64/],
  ['model: m\nseed: []', 'at least one'],
  ['model: m\nhost: localhost:80', 'with no port'],
  ['model: m\nbase_url: http://me:sk-secret@127.0.0.1/v1', 'no password'],
  ['model:\n\t- m', 'tab'],
  ['model: m\napi_key: "sk-secret', 'not valid YAML'],
  ['api_key:sk-secret', 'no settings'],
  ['model: m\nmodel_config: &a {b: *a}', 'alias'],
])('%j is refused, and no key is quoted', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow('sk-secret');
});

test('a quoted number is a number, and a code page is refused where it matters', () => {
  expect(read('model: m\nmodel_config: {temperature: "0.2"}').model_config.temperature).toBe(0.2);
  expect(read(Buffer.from('model: m # café', 'latin1')).model).toEqual(['m']);
  expect(() => read(Buffer.from('model: m\nseed: café', 'latin1'))).toThrow('encoding');
});

test('only the usual endpoint must have a key', () => {
  expect(() => requireKey(read('model: m'))).toThrow('needs an API key');
  expect(() => requireKey(read('model: m\nbase_url: http://127.0.0.1:8080/v1'))).not.toThrow();
});

test("the manual's file gives a grid", () => {
  expect(settingsFrom({ flags: {}, file: 'examples/llm/grid.yaml', env: {} }, { defaults })).toMatchObject({
    seed: ['AAAAAAA', 'BBBBBBB'],
    deck: ['RED', 'BLUE'],
    model_config: { temperature: 0.2 },
  });
});
