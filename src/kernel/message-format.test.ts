import fc from 'fast-check';
import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import { formatMessage } from './message-format.js';

function attempt(format) {
  try {
    return String(format());
  } catch (error) {
    return error.message;
  }
}

test('a message reads as the ICU library has it, or fails as it does', () => {
  const parts = [
    '{a}',
    '{b}',
    '{ a }',
    '{c}',
    "'",
    '{',
    '}',
    '<',
    '>',
    '#',
    '|',
    ' x',
    '{a, plural, one {#} other {#s}}',
  ];
  const messages = fc.array(fc.constantFrom(...parts), { maxLength: 5 }).map((some) => some.join(''));
  const values = fc.constantFrom(0, 1, -0, 1.5, 12_000, '', 'word', true, false, undefined);
  const alike = fc.property(messages, fc.record({ a: values, b: values }), (message, variables) => {
    const theirs = () => new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).format(variables);
    expect(attempt(() => formatMessage(message, 'en', variables))).toBe(attempt(theirs));
  });
  fc.assert(alike, { seed: 1, numRuns: 2000 });
});

test('one message follows each language that it is shown in', () => {
  const shown = ['en', 'de', 'en'].map((language) => formatMessage('{n, number}', language, { n: 1234.5 }));
  expect(shown).toEqual(['1,234.5', '1.234,5', '1,234.5']);
});
