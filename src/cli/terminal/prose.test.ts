import { expect, test } from 'vitest';
import { printTexts } from './prose.js';

function printed(texts, terminal) {
  let output = '';
  printTexts(texts, { ...terminal, hasColors: () => true, write: (text) => (output += text) });
  return output;
}

test('a terminal gets colours, and lines that are wrapped under their indent', () => {
  const texts = [{ text: 'Hall', tone: 'heading' }, { text: '  one two three unbreakableword' }];
  expect(printed(texts, { isTTY: true, columns: 10 })).toBe(
    '\x1b[1mHall\x1b[22m\n  one two\n  three\n  unbreakableword\n',
  );
  expect(printed(texts, {})).toBe('Hall\n  one two three unbreakableword\n');
});

test('text cannot send escape codes', () => {
  expect(printed([{ text: 'a\x1b[2J\r\x9bb\nc' }], { isTTY: true })).toBe('a\\u001b[2J\\u000d\\u009bb\nc\n');
});
