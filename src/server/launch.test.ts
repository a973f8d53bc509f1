import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ABACUS, openTab } from '../../test/playing.js';
import { scratch, writeFiles } from '../../test/scratch.js';
import { findGame } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { launch } from './launch.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

async function serve(files: Parameters<typeof writeFiles>[1] = {}) {
  const folder = scratch({ ...ABACUS, ...files });
  const { url, close } = await launch({
    game: findGame(join(folder, 'game')),
    data: dataFolderOf('abacus', join(folder, 'data')),
    journal: { log() {}, problem() {} },
    port: 0,
  });
  onTestFinished(close);
  return { folder, url, tab: await openTab(url) };
}

describe('a served game', () => {
  it('has its view on a page with a strict policy, and bundles it again after an edit', async () => {
    const { folder, url } = await serve({
      'game/game.json': { ...ABACUS['game/game.json'], view: 'view.ts' },
      'game/view.ts': `import './view.css'; document.body.append('first');`,
      'game/view.css': 'body { color: teal }',
    });
    const text = async (path: string) => (await fetch(url + path)).text();
    const { headers } = await fetch(url);
    expect(headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
    );
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(await text('/')).toContain('<title>Abacus &lt;&amp;&gt;</title>');
    expect(await text('/page/view.css')).toContain('teal');

    writeFiles(folder, { 'game/view.ts': '\n(' });
    expect(await text('/')).toMatch(/does not compile.*\n.*view\.ts:2/);
    writeFiles(folder, { 'game/view.ts': `document.body.append('second');` });
    expect(await text('/')).not.toContain('view.css');
    expect(await text('/page/view.js')).toContain('second');
  });

  it('serves the icons and assets that mods declare, inert, and none of their other files', async () => {
    const { url, tab } = await serve({
      'game/content/mod.json': { assets: { back: 'back.svg' } },
      'game/content/back.svg': SVG,
      'data/mods/art/mod.json': {
        id: 'art',
        version: '1.0.0',
        icon: 'icon.svg',
        assets: { ping: 'sounds/a 100%.wav', page: 'page.html' },
      },
      'data/mods/art/index.js': 'export default () => {};',
      'data/mods/art/icon.svg': SVG,
      'data/mods/art/private.png': 'png',
      'data/mods/art/page.html': '<p>',
      'data/mods/art/sounds/a 100%.wav': '0123456789',
    });
    const { art, base } = tab.catalogue.assetRoots;
    const icon = await fetch(url + tab.listing('art')?.icon);
    expect([await icon.text(), icon.headers.get('content-type')]).toEqual([SVG, 'image/svg+xml']);
    expect(icon.headers.get('content-security-policy')).toMatch(/^default-src 'none';.*sandbox$/);
    expect(await (await fetch(`${url}${base}back.svg`)).text()).toBe(SVG);
    const sound = await fetch(`${url}${art}sounds/a%20100%25.wav`, { headers: { range: 'bytes=2-4' } });
    expect([sound.status, await sound.text(), sound.headers.get('content-type')]).toEqual([206, '234', 'audio/wav']);
    expect((await fetch(`${url}${art}page.html`)).headers.get('content-type')).toBe('application/octet-stream');
    for (const path of ['private.png', 'mod.json', '..%2F..%2Fchoices.json', '%E0%A4%A']) {
      expect((await fetch(url + art + path)).status, path).toBe(404);
    }
  });

  it('refuses requests that are malformed, too deep, too many or too large, and plays on', async () => {
    const { url, tab } = await serve();
    const deep = JSON.parse(`${'['.repeat(500)}${']'.repeat(500)}`);
    expect(await tab.ask({ type: 'enable' } as never)).toMatchObject({ refused: 'bad-request' });
    expect(await tab.ask({ type: 'action', name: 'add', args: deep })).toMatchObject({ refused: 'bad-request' });
    const flood = await Promise.all(
      Array.from({ length: 3000 }, () => tab.ask({ type: 'setting', key: '', value: 1 })),
    );
    expect(flood).toContainEqual(expect.objectContaining({ refused: 'too-fast' }));

    for (const [message, code] of [
      ['not JSON', 1008],
      ['x'.repeat(2 ** 20 + 1), 1009],
    ] as const) {
      const { socket } = await openTab(url);
      socket.send(message);
      expect((await once(socket, 'close'))[0]).toBe(code);
    }
    const fresh = await openTab(url);
    await fresh.add();
    expect(fresh.screen.view.total).toBe(1);
  });
});
