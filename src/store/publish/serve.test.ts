import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { packed } from '../../../test/packs.js';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { serveSource } from './serve.js';
import { publishToFolder, readSource } from './source-folder.js';
import { Tokens } from './tokens.js';
import { LARGEST_UPLOAD, upload, uploadUrlOf } from './upload.js';

async function served() {
  const folder = join(scratch(), 'site');
  const tokens = new Tokens(folder);
  const { url, close } = await serveSource({
    folder,
    tokens,
    host: '127.0.0.1',
    port: 0,
    report() {},
    onPublished() {},
  });
  onTestFinished(close);
  const send = async (token: string, manifest: object) => upload(url, { pack: await packed(manifest) }, { token });
  return { folder, tokens, url, send, token: await tokens.add('studio') };
}

test('an upload can be read from any site, and nothing else in the folder can', async () => {
  const { folder, url, token } = await served();
  const pack = await packed({ id: 'tips' }, 'throw new Error("A source never runs this");');
  const { row } = await upload(`${url}index.json`, { pack, preview: Buffer.from('GIF89a') }, { token });
  writeFiles(folder, { 'notes.txt': 'private' });
  const [index, zip, picture, page, notes] = await Promise.all(
    ['index.json', row.file, row.preview, '', 'notes.txt'].map((path) => fetch(url + path)),
  );
  for (const { headers } of [index, zip, picture]) expect(headers.get('Access-Control-Allow-Origin')).toBe('*');
  expect(await index.json()).toMatchObject({ mods: [row] });
  expect(new Uint8Array(await zip.arrayBuffer())).toEqual(pack);
  expect(picture.headers.get('Content-Security-Policy')).toContain('sandbox');
  expect(await page.text()).toContain(`modloom source add ${url}`);
  expect(notes.status).toBe(404);
});

test('an id belongs to the token that first published it', async () => {
  const { folder, tokens, send, token } = await served();
  const other = await tokens.add('other');
  await send(token, { id: 'tips' });
  await expect(send(other, { id: 'tips', version: '2.0.0' })).rejects.toThrow('belongs to someone else');
  await publishToFolder(folder, { pack: await packed({ id: 'house' }) });
  await expect(send(other, { id: 'house', version: '2.0.0' })).rejects.toThrow('belongs to someone else');
  await send(await tokens.add('heir', ['house']), { id: 'house', version: '2.0.0' });

  await tokens.revoke('studio');
  await expect(send(token, { id: 'tips', version: '2.0.0' })).rejects.toThrow('has revoked it');
  await expect(send(other, { id: 'tips', version: '2.0.0' })).rejects.toThrow('belongs to someone else');
  expect(await send(await tokens.add('studio'), { id: 'tips', version: '2.0.0' })).toMatchObject({ added: true });
  expect(readFileSync(tokens.file, 'utf8')).not.toContain(other);
  expect(() => new Tokens(folder, join(folder, 'tokens.json'))).toThrow('is inside the source');
});

test('bad uploads are refused with their cause, and change nothing', async () => {
  const { folder, url, token } = await served();
  const loose = zipSync({ 'mod.json': Buffer.from('{ "id": "a", "version": "1" }') });
  await expect(upload(url, { pack: Buffer.from('no zip') }, { token })).rejects.toThrow('was not published');
  await expect(upload(url, { pack: loose }, { token })).rejects.toThrow('is not one packed mod');
  const withSvg = { pack: await packed({ id: 'a' }), preview: Buffer.from('<svg onload="alert(1)"/>') };
  await expect(upload(url, withSvg, { token })).rejects.toThrow('is not a PNG');
  await expect(upload(url, { pack: new Uint8Array(8e6) }, { token: 'wrong' })).rejects.toThrow('does not know');

  const headers = { Authorization: `Bearer ${token}`, 'Content-Length': 2 * LARGEST_UPLOAD };
  const huge = request(`${url}publish`, { method: 'POST', headers }).on('error', () => {});
  huge.flushHeaders();
  expect((await once(huge, 'response'))[0].statusCode).toBe(413);
  huge.destroy();
  expect(readSource(folder).mods).toEqual([]);
});

test('a flood is slowed, and wrong tokens lock nobody out', async () => {
  const { url, token, send } = await served();
  const statuses = [];
  for (let count = 0; count < 31; count++) statuses.push((await fetch(`${url}publish`, { method: 'POST' })).status);
  expect(statuses).toEqual([...Array(30).fill(401), 429]);
  expect(await send(token, { id: 'tips' })).toMatchObject({ added: true });
});

test('a token is not sent in the clear, after a redirect, or back to the terminal', async () => {
  expect(() => uploadUrlOf('http://mods.example')).toThrow('The token was not sent');
  expect(uploadUrlOf('http://mods.example/dig', true).href).toBe('http://mods.example/dig/publish');
  const asked: unknown[] = [];
  const server = createServer(({ url, headers }, response) => {
    asked.push(url);
    if (url === '/moved/publish') response.writeHead(307, { Location: '/publish' }).end();
    else response.end(JSON.stringify({ problems: [{ code: 'echo', message: `Not ${headers.authorization}.` }] }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const to = (path: string) =>
    upload(
      `http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`,
      { pack: new Uint8Array() },
      { token: 'secret' },
    );
  await expect(to('moved')).rejects.toThrow('it answered 307');
  await expect(to('echo')).rejects.toThrow('Not Bearer [token].');
  expect(asked).toEqual(['/moved/publish', '/echo/publish']);
});

test('a file of tokens from a newer modloom is refused as such', () => {
  const tokens = new Tokens(join(scratch({ 'site.tokens.json': { format: 'modloom-tokens', version: 2 } }), 'site'));
  expect(() => tokens.list()).toThrow('was written by a newer modloom');
});

test('a file of tokens of format version 1 is still read', () => {
  const sample = readFileSync(new URL('samples/tokens-1.json', import.meta.url));
  const tokens = new Tokens(join(scratch({ 'site.tokens.json': sample }), 'site'));
  expect(['modloom_sample', 'modloom_other'].map((token) => tokens.nameOf(token))).toEqual(['studio', undefined]);
});
