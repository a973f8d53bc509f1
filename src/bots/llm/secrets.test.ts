import { expect, test } from 'vitest';
import { censorFor } from './secrets.js';

test('keys are hidden wherever and however they are echoed', () => {
  const model_config = { extra_headers: { 'X-Auth': 'Bearer second-key', 'X-Title': 'My bot' } };
  const censor = censorFor({ api_key: 'sk-a/b+c12', model_config });
  expect(censor({ 'sk-a/b+c12': ['xsk-a%2Fb%2Bc12x', 'sk-a\\/b+c12', 'second-key of My bot', 3] })).toEqual({
    '[hidden]': ['x[hidden]x', '[hidden]', '[hidden] of My bot', 3],
  });
});

test('a short stand-in does not eat ordinary words', () => {
  expect(censorFor({ api_key: 'test', model_config: {} })('latest test')).toBe('latest [hidden]');
  expect(censorFor({ api_key: 'x', model_config: {} })('2 x 4')).toBe('2 x 4');
});

test('a secret may be of any length, and need not be well-formed text', () => {
  const long = `${'a'.repeat(200_000)}b`;
  const censor = censorFor({ model_config: { credentials: [long, 'half \ud800 a pair'] } });
  expect(censor(`${'a'.repeat(200_000)}${long}, half \ud800 a pair`).slice(199_999)).toBe('a[hidden], [hidden]');
});
