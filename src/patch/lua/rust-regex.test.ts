import { expect, it } from 'vitest';
import { translateRegex } from './rust-regex.js';

it.each([
  [String.raw`(?P<n>\d+)\-\"`, 'a 12-" b', ['12-"']],
  ['^a.*$', 'ab\r\nac\r\n', ['ab', 'ac']],
  ['(?s)a.b', 'a\nb', ['a\nb']],
  ['(?-m)^a', 'a\na', ['a']],
  [String.raw`\Aa|b\z`, 'ab\nab', ['a', 'b']],
  ['a(?i:b[c-d])e', 'aBDe ABDe aBDE', ['aBDe']],
  ['((?i)a)b', 'Ab AB', ['Ab']],
  ['(?U)a+', 'aa', ['a', 'a']],
  ['(?x) a \\  b # why\n c [ d e ]', 'a bcd a bc ', ['a bcd']],
  [String.raw`\w+`, 'été_1 x', ['été_1', 'x']],
  [String.raw`\bif\b`, 'elseif if', ['if']],
  [String.raw`[\s\S]{2}`, 'a\n', ['a\n']],
  [String.raw`[^\W\d]+`, 'ab1', ['ab']],
  ['[[:upper:]x]+', 'aABxy', ['ABx']],
  ['[a-z&&[^aeiou]]+', 'abce', ['bc']],
  ['[0-9--4]+', '345', ['3', '5']],
  ['[]a-]+', 'b]-a', [']-a']],
  [String.raw`\x41\u{e9}\p{Greek}`, 'Aéλ', ['Aéλ']],
  ['a}]', 'a}]', ['a}]']],
])('reads %s as Rust does', (pattern, text, found) => {
  expect(text.match(translateRegex(pattern).regex)).toEqual(found);
});

it.each([
  ['(a', 'never closed'],
  ['[a', 'never closed'],
  ['a)', 'closes nothing'],
  ['a(?=b)', 'looks ahead'],
  [String.raw`(a)\1`, 'not an escape'],
  ['*a', 'nothing to repeat'],
  ['[z-a]', 'out of order'],
  ['('.repeat(300), 'nested'],
])('says what is wrong with a pattern (%#)', (pattern, reason) => {
  expect(() => translateRegex(pattern)).toThrow(reason);
});
