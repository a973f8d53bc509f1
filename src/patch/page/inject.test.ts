import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { openContainer } from '../containers/index.js';
import { Draft } from '../draft.js';
import { injectRuntime } from './inject.js';
import { widenPolicy } from './policy.js';

const boot = { game: { id: 'game', version: '1.0.0' }, mods: [], listings: [] };
const link = { socketUrl: 'ws://127.0.0.1:4000/socket', menuUrl: 'http://127.0.0.1:4001/menu' };
const RUNTIME = /<script data-modloom[^>]*>[^<]*<\/script>/g;

async function inject(files, changes = {}, more = {}) {
  const draft = new Draft(await openContainer(scratch(files)));
  for (const [path, text] of Object.entries(changes)) draft.write(path, text, ['mod']);
  await injectRuntime(draft, { ...boot, ...more });
  const read = async (path = 'index.html', encoding = 'latin1') =>
    Buffer.from(await draft.read(path)).toString(encoding);
  return { draft, read, page: (await read()).replace(RUNTIME, '@') };
}

test.each([
  '<!DOCTYPE html><script src="lib.js"></script><body><p>Hi</p>@<script src="game.js"></script></body>',
  '<script type="module" src="game.js"></script><body><p>Hi</p>@</body>',
  '<script defer src="game.js"></script><p>Hi@',
  '<head>@<script type="module" async src="lib.js"></script></head>',
  '<script src="lib.js"></script>@<script src="./Game.js?v=2"></script><body></body>',
  '<body><!-- <script></script> --><script type="text/template"></script><template><script></script></template>@<script></script>',
])('the runtime stands as late as it can: %s', async (marked) => {
  const files = { 'index.html': marked.replace('@', ''), 'game.js': '', 'lib.js': '' };
  expect((await inject(files, { 'game.js': 'patched' })).page).toBe(marked);
});

test('it precedes a patched inline script in the head, and the charset precedes it', async () => {
  const html = (code) => `<script>lib()</script><script>${code}</script><meta charset="utf-8"><body></body>`;
  const { page } = await inject({ 'index.html': html('game()') }, { 'index.html': html('patched()') });
  expect(page).toContain('lib()</script><meta charset="utf-8">@<script>patched()');
});

test('every other byte stays, in any charset', async () => {
  const legacy = Buffer.from('<meta charset="shift_jis">\r\n<p>\x93\xfa\x96\x7b</p>', 'latin1');
  expect((await inject({ 'index.html': legacy })).page).toBe(`${legacy.toString('latin1')}@`);
  const { read } = await inject({ 'index.html': Buffer.from('\ufeff<body>日本</body>', 'utf16le') });
  expect((await read('index.html', 'utf16le')).replace(RUNTIME, '@')).toBe('\ufeff<body>日本@</body>');
});

test('pages beside the entry get it if they have scripts', async () => {
  const script = '<body><script></script>';
  const { draft } = await inject({ 'index.html': '', 'shop.html': script, 'help.html': 'Help', 'docs/a.html': script });
  expect([...draft.changes.keys()].sort()).toEqual(['index.html', 'modloom-mods.js', 'shop.html']);
});

test('under a base it is inline, on one line of ASCII, and only once however often it is injected', async () => {
  const listings = [{ id: 'a', name: '</script><!-- é\n' }];
  const { draft, read } = await inject({ 'index.html': '<base href="/x/"><body></body>' }, {}, { listings });
  await injectRuntime(draft, { ...boot, listings });
  expect(await read()).toMatch(/^[ -~]+$/);
  expect((await read()).replace(RUNTIME, '@')).toBe('<base href="/x/"><body>@</body>');
  expect([...draft.changes.keys()]).toEqual(['index.html']);
});

test('only changed files lose their integrity check', async () => {
  const html = '<link href="a.css" integrity="sha256-a"><link href="b.css" integrity="sha256-b">';
  const { page } = await inject({ 'index.html': html, 'a.css': '', 'b.css': '' }, { 'a.css': 'p {}' });
  expect(page).toBe('<link href="a.css" ><link href="b.css" integrity="sha256-b">@');
});

test('a policy is widened by what mods need, and otherwise stands', () => {
  const widened = widenPolicy("default-src 'none'; script-src 'sha256-a'; object-src 'none'", link);
  expect(widened.split('; ')).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "object-src 'none'",
      "script-src 'self' 'unsafe-inline' 'unsafe-eval'",
      'connect-src ws://127.0.0.1:4000',
      'frame-src http://127.0.0.1:4001',
    ]),
  );
  expect(widenPolicy(widened, link)).toBe(widened);
});
