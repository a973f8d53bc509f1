import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { loadStrategy } from './strategy.js';

const FILES = {
  'manifest.json': { name: 'N', description: 'D', author: 'A', version: '1.0.0', tags: [] },
  'TOOLS.json': { SHOP: [{ type: 'function', function: { name: 'buy', strict: false } }] },
  'STRATEGY.md.jinja': '\ufeffWin.\r\n',
  'GAMESTATE.md.jinja': '{{ G.money }}',
};
const MEMORY = 'MEMORY.md.jinja';

test('a folder gives three prompts and its tools unchanged', () => {
  const strategy = loadStrategy(scratch({ ...FILES, [MEMORY]: '{{ last_failed_call_msg }}' }), []);
  const memory = { history: [], last_error_call_msg: null, last_failed_call_msg: 'No' };
  expect(strategy.prompt({ money: 4 }, memory)).toEqual(['Win.', '4', 'No']);
  expect(strategy.tools).toEqual(FILES['TOOLS.json']);
});

test.each([
  [{}, `lacks ${MEMORY}`],
  [{ [MEMORY]: '{% for %}' }, 'syntax error'],
  [{ [MEMORY]: '', 'manifest.json': { name: 'N' } }, 'description'],
  [{ [MEMORY]: '', 'TOOLS.json': { SHOP: [{}] } }, 'SHOP.0'],
])('a folder with %j is refused', (files, message) => {
  expect(() => loadStrategy(scratch({ ...FILES, ...files }), [])).toThrow(message);
});

test('a mistyped name gets a suggestion', () => {
  expect(() => loadStrategy('carful', [scratch({ 'careful/manifest.json': {} })])).toThrow('Did you mean "careful"?');
});

test.skipIf(process.platform === 'win32')('a template cannot be a link to a file elsewhere', () => {
  const folder = scratch(FILES);
  symlinkSync(join(scratch({ diary: 'private' }), 'diary'), join(folder, MEMORY));
  expect(() => loadStrategy(folder, [])).toThrow('leaves the folder');
});
