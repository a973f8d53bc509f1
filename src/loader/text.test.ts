import { expect, it } from 'vitest';
import { parseJson } from './json.js';
import { decodeText, looksGarbled } from './text.js';

const text = '{ "name": "Café – “€5”" }\n';
const utf16 = (value: string) => Buffer.from(value, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(text)],
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['CRLF', Buffer.from(text.replace('\n', '\r\n'))],
  ['UTF-16', utf16(`\ufeff${text}`)],
  ['UTF-16 without a mark', utf16(text)],
  ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
  ['big-endian UTF-16 without a mark', utf16(text).swap16()],
  ['Windows-1252', Buffer.from('{ "name": "Caf\xe9 \x96 \x93\x805\x94" }\n', 'latin1')],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

it('keeps to UTF-8 despite a stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Mönî '), Buffer.of(0xeb)]))).toBe('Mönî \ufffd');
});

it('can tell when the code page that it guessed is unlikely', () => {
  const garbled = (bytes) => looksGarbled(bytes, decodeText(bytes));
  expect(garbled(Buffer.of(0xcc, 0xee, 0xe4))).toBe(true);
  expect(garbled(Buffer.from('Мод'))).toBe(false);
  expect(garbled(Buffer.from('Größe', 'latin1'))).toBe(false);
});

it('reads JSON with comments, trailing commas and bare keys', () => {
  expect(parseJson("// note\n{ a: [1, 2,], /* b */ 'c': 'x', }", 'f.json')).toEqual({
    ok: true,
    value: { a: [1, 2], c: 'x' },
  });
});

it.each([
  ['{\n  "a": 1\n  "b": 2\n}', { line: 3, column: 3, fix: expect.stringContaining('missing comma') }],
  ['{\n  "a": "open\n}', { line: 2, message: expect.stringContaining('ends inside a text') }],
  ['{\n  "a": “b”\n}', { line: 2, column: 8, message: expect.stringContaining('curly quote') }],
  ['{ "a": 1', { line: 1, message: expect.stringContaining('ends too early') }],
  ['{ "a": 1\n', { message: expect.stringContaining('ends too early') }],
  [' ', { message: 'f.json is empty' }],
  ['[NaN]', { message: 'f.json holds NaN' }],
  ['['.repeat(200) + ']'.repeat(200), { message: expect.stringContaining('over 100 deep') }],
])('says where and why JSON is broken (%#)', (broken, problem) => {
  expect(parseJson(broken, 'f.json')).toMatchObject({ ok: false, problems: [{ file: 'f.json', ...problem }] });
});
