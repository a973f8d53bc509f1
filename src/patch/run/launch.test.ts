import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { dataFolderOf } from '../../store/data-folder.js';
import { openContainer } from '../containers/index.js';
import { launchFinished } from './launch.js';

const GAME = {
  'index.html': '<!doctype html><title>Tiles</title><script src="/tiles/js/game.js"></script>',
  'js/game.js': 'function score() { return 1; }',
  'Sound/Long Tune é.ogg': '0123456789',
  '100%.txt': 'all',
  'empty.txt': '',
  'help/index.html': 'Help',
  'Build/game.wasm.br': 'packed',
  'levels.json.gz': 'packed',
};
const PAINT = {
  'paint/mod.json': { id: 'paint', version: '1.0.0', main: 'index.js', styles: ['look.css'], icon: 'icon.svg' },
  'paint/index.js': 'export default (mod) => mod.log.info("paint script");',
  'paint/look.css': '.paint-style { color: red }',
  'paint/icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'paint/overlay/100%.txt': 'painted',
};
const TUNE = '/Sound/Long%20Tune%20%C3%A9.ogg';

async function start({ files = GAME as Record<string, string>, mods = {}, trust = [] as string[] } = {}) {
  const root = scratch({ 'secret.txt': 'secret', 'mods/.keep': '' });
  writeFiles(join(root, 'game'), files);
  writeFiles(join(root, 'mods'), mods);
  const said: string[] = [];
  const game = await openContainer(join(root, 'game'));
  const running = await launchFinished({
    game,
    data: dataFolderOf('tiles', join(root, 'data')),
    mods: join(root, 'mods'),
    port: 0,
    journal: { log: ({ mod, text }) => said.push(`[${mod}] ${text}`), problem: ({ message }) => said.push(message) },
    askTrust: async (_, grants) => grants.grant(trust),
  });
  onTestFinished(async () => {
    await running.close();
    await game.close();
  });

  async function get(path: string, headers = {}, { method = 'GET', url = running.url } = {}) {
    const [response] = await once(request(url, { path, headers, method, agent: false }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function open(url: string, origin = new URL(url).origin) {
    const socket = new WebSocket(url, { origin });
    const heard: Record<string, unknown>[] = [];
    socket.on('message', (data) => heard.push(JSON.parse(String(data))));
    await once(socket, 'open');
    return { socket, heard, say: (message: object) => socket.send(JSON.stringify(message)) };
  }
  const page = async () => open(running.url + /\/\.modloom\/socket\?\w+/.exec((await get('/')).body)?.[0]);
  async function ask(request: object) {
    const { say, heard } = await open(`${running.menuUrl}/socket`);
    say({ id: 1, request });
    return vi.waitUntil(() => heard.find(({ type }) => type === 'reply')?.result, { interval: 10, timeout: 10_000 });
  }
  return { ...running, root, said, get, open, page, ask };
}

const soon = (check: () => unknown) => vi.waitFor(check, { interval: 20, timeout: 10_000 });

describe("the game's files", () => {
  test('are found however a path is written, and only inside the game', async () => {
    const { get } = await start();
    for (const path of [TUNE, `${TUNE.toLowerCase()}?v=2`, `/${TUNE}`, TUNE.replace('d/', 'd%5C')]) {
      expect(await get(path)).toMatchObject({ body: '0123456789', headers: { 'content-type': 'audio/ogg' } });
    }
    expect((await get('/100%.txt')).body).toBe('all');
    expect((await get('/tiles/js/game.js')).body).toBe(GAME['js/game.js']);
    expect((await get('/help?a=1')).headers.location).toBe('/help/?a=1');
    expect((await get('/help/')).body).toBe('Help');
    expect((await get('/shop', { 'Sec-Fetch-Dest': 'document' })).headers.location).toBe('/');
    for (const path of ['/../secret.txt', '/%2e%2e%2fsecret.txt', '/..%5Csecret.txt', '/other/js/game.js', '/%00']) {
      expect((await get(path)).status, path).toBe(404);
    }
    expect((await get('/js/game.js', {}, { method: 'PUT' })).status).toBe(405);
  });

  test('come in ranges', async () => {
    const { get } = await start();
    for (const [Range, status, range, body] of [
      ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
      ['bytes=7-', 206, 'bytes 7-9/10', '789'],
      ['bytes=-2', 206, 'bytes 8-9/10', '89'],
      ['bytes=-99', 206, 'bytes 0-9/10', '0123456789'],
      ['bytes=9-99', 206, 'bytes 9-9/10', '9'],
      ['bytes=10-', 416, 'bytes */10', ''],
      ['bytes=-0', 416, 'bytes */10', ''],
      ['bytes=4-2', 200, undefined, '0123456789'],
      ['bytes=0-1,4-5', 200, undefined, '0123456789'],
    ]) {
      const got = await get(TUNE, { Range });
      expect([Range, got.status, got.headers['content-range'], got.body]).toEqual([Range, status, range, body]);
    }
    expect((await get(TUNE, { Range: 'bytes=2-4', 'If-Range': '"old"' })).status).toBe(200);
    expect(await get('/empty.txt')).toMatchObject({ status: 200, body: '' });
  });

  test('say what they are, and whether they have changed', async () => {
    const { get } = await start();
    const { headers, body } = await get('/Build/game.wasm.br', {}, { method: 'HEAD' });
    expect(body).toBe('');
    expect(headers).toMatchObject({
      'content-type': 'application/wasm',
      'content-encoding': 'br',
      'content-length': '6',
    });
    expect((await get('/Build/game.wasm.br', { 'If-None-Match': headers.etag })).status).toBe(304);
    expect((await get('/levels.json.gz')).headers['content-encoding']).toBeUndefined();
    expect((await get('/js/game.js', { 'Service-Worker': 'script' })).body).not.toContain('score');
  });

  test('start from a page in a folder', async () => {
    const manifest = JSON.stringify({ name: 'tiles', main: 'www/index.html' });
    const { get } = await start({ files: { 'package.json': manifest, 'www/index.html': 'Hi', 'www/a.js': '1' } });
    expect((await get('/?debug')).headers.location).toBe('/www/index.html?debug');
    expect((await get('/a.js')).body).toBe('1');
  });

  test('are never stale after a mod is edited, and the open page is told to reload', async () => {
    const { get, page, root, ask } = await start({ mods: PAINT, trust: ['paint'] });
    const { heard } = await page();
    const { headers, body } = await get('/100%25.txt');
    expect(body).toBe('painted');

    writeFiles(root, { 'mods/paint/look.css': '.new-look {}' });
    await soon(() => expect(JSON.stringify(heard)).toContain('new-look'));
    await ask({ type: 'language', language: 'en' });
    expect(JSON.stringify(heard)).not.toContain('Reload the page');

    writeFiles(root, { 'mods/paint/overlay/100%.txt': 'Painted' });
    await soon(() => expect(JSON.stringify(heard)).toContain('Reload the page'));
    expect((await get('/100%25.txt', { 'If-None-Match': headers.etag })).body).toBe('Painted');
    expect(readFileSync(join(root, 'game', '100%.txt'), 'utf8')).toBe('all');
  });
});

describe('trust', () => {
  test('nothing of a mod is served before it is trusted, or after that is taken back', async () => {
    const { get, ask, said, menuUrl } = await start({ mods: PAINT });
    const used = async () => [
      (await get('/100%25.txt')).body === 'painted',
      /paint script/.test((await get('/')).body),
      /paint-style/.test((await get('/')).body),
      (await get('/icons/paint/1', {}, { url: menuUrl })).status === 200,
    ];
    expect(said.join()).toContain('needs the page permission');
    expect(await ask({ type: 'enable', mod: 'paint', enabled: true })).toMatchObject({ refused: 'not-trusted' });
    expect(await used()).toEqual([false, false, false, false]);
    await ask({ type: 'action', name: 'trust', args: 'paint' });
    expect(await used()).toEqual([true, true, true, true]);
    await ask({ type: 'action', name: 'revoke', args: 'paint' });
    expect(await used()).toEqual([false, false, false, false]);
  });

  test('a trusted mod does not bring in one that it needs', async () => {
    const mods = { ...PAINT, 'frame/mod.json': { id: 'frame', version: '1.0.0', depends: { paint: '*' } } };
    const { get, ask } = await start({ mods, trust: ['frame'] });
    await ask({ type: 'enable', mod: 'frame', enabled: true });
    expect((await get('/100%25.txt')).body).toBe('all');
  });

  test("only the game's origin may frame the menu, and none the prompt", async () => {
    const { get, open, url, menuUrl } = await start();
    const framed = { 'Sec-Fetch-Site': 'same-site', 'Sec-Fetch-Dest': 'iframe' };
    const policyOf = async (path: string, headers = {}) =>
      (await get(path, headers, { url: menuUrl })).headers['content-security-policy'];
    expect(await policyOf('/', framed)).toContain(`frame-ancestors ${url} `);
    expect(await policyOf('/trust')).toContain("frame-ancestors 'none'");
    expect((await get('/trust', framed, { url: menuUrl })).status).toBe(403);
    await expect(open(`${menuUrl}/socket`, url)).rejects.toThrow('403');
    await expect(open(`${url}/.modloom/socket`, 'http://games.example')).rejects.toThrow('403');
    expect((await get('/', { Host: 'games.example' })).status).toBe(403);
  });
});

describe("what the game's page says", () => {
  const setting = (mod: string) => {
    const about = { key: `${mod}:bold`, mod, name: 'bold', label: 'Bold', category: 'General' };
    return { ...about, kind: 'toggle', default: false, value: false };
  };
  const screen = { conflicts: [], warnings: [], timings: {}, language: 'en', languages: [] };

  test('cannot switch on or trust a mod', async () => {
    const { page, get } = await start({ mods: PAINT });
    const request = { type: 'action', name: 'trust', args: 'paint' };
    for (const message of [request, { id: 1, request }, { type: 'enable', mod: 'paint', enabled: true }]) {
      const { say, socket } = await page();
      say(message);
      expect((await once(socket, 'close'))[0]).toBe(1008);
    }
    expect((await get('/100%25.txt')).body).toBe('all');
  });

  test('is kept for trusted mods alone, and settings come back from their files', async () => {
    const { page, root, ask, get } = await start({ mods: PAINT, trust: ['paint'] });
    const { say, heard } = await page();
    const settings = [setting('paint'), setting('../stray')];
    say({ type: 'state', running: ['paint'], faults: [], screen: { ...screen, settings } });
    say({
      type: 'profile',
      profile: { 'paint:a': { version: 1, data: 'kept-value' }, 'x:a': { version: 1, data: 1 } },
    });
    await soon(() => expect(readdirSync(join(root, 'data', 'settings'))).toEqual(['paint.toml']));
    expect(existsSync(join(root, 'data', 'stray.toml'))).toBe(false);
    await soon(async () => expect((await get('/')).body).toContain('kept-value'));
    expect(readFileSync(join(root, 'data', 'profile.json'), 'utf8')).not.toContain('x:a');

    await ask({ type: 'setting', key: 'paint:bold', value: true });
    await soon(() => expect(heard.at(-1)).toEqual({ type: 'settings', values: { 'paint:bold': true } }));
    writeFiles(root, { 'data/settings/paint.toml': '' });
    await soon(() => expect(heard.at(-1)).toEqual({ type: 'settings', values: { 'paint:bold': null } }));
  });

  test('cannot pose as modloom in the log, or flood it', async () => {
    const { page, said } = await start();
    const { say } = await page();
    for (let line = 0; line < 3000; line++) {
      say({ type: 'log', entry: { mod: 'modloom', level: 'info', text: 'Hello', time: 0 } });
    }
    await soon(() => expect(said.join()).toContain('Some are left out'));
    expect(said[0]).toBe('[page] Hello');
    expect(said.length).toBeLessThan(3000);
  });
});
