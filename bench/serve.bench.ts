// What `modloom run` adds to the cost of sending a file that no mod touches.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { openContainer } from '../src/patch/containers/index.js';
import { launchFinished } from '../src/patch/run/launch.js';
import { dataFolderOf } from '../src/store/data-folder.js';
import { atMost, race } from './measure.js';

const MEGABYTES = 64;

async function ask(url: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  return response;
}

const download = async (url: string): Promise<unknown> => once((await ask(url)).resume(), 'end');
const digest = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const root = mkdtempSync(join(tmpdir(), 'modloom-bench-'));
try {
  const folder = join(root, 'game');
  const bytes = randomBytes(MEGABYTES * 2 ** 20);
  mkdirSync(folder);
  writeFileSync(join(folder, 'index.html'), '<!doctype html><title>Bench</title>');
  writeFileSync(join(folder, 'world.data'), bytes);

  const game = await openContainer(folder);
  const running = await launchFinished({
    game,
    data: dataFolderOf('bench', join(root, 'data')),
    journal: { log() {}, problem: ({ message }) => console.error(message) },
    port: 0,
    askTrust: async () => {},
  });
  const bare = createServer((_, response) => {
    createReadStream(join(folder, 'world.data')).pipe(response.writeHead(200, { 'Content-Length': bytes.length }));
  });
  await once(bare.listen(0, '127.0.0.1'), 'listening');

  const url = `${running.url}/world.data`;
  strictEqual(digest(await buffer(await ask(url))), digest(bytes));
  const part = await ask(url, { Range: 'bytes=50000000-50000999' });
  strictEqual(part.statusCode, 206);
  deepStrictEqual(await buffer(part), bytes.subarray(50_000_000, 50_001_000));

  const times = await race(
    {
      ours: () => download(url),
      baseline: () => download(`http://127.0.0.1:${(bare.address() as AddressInfo).port}/`),
    },
    { rounds: 8, warmUp: 1 },
  );
  atMost(1.5, `serving an untouched file of ${MEGABYTES} MB, against a bare Node stream`, { ...times, unit: 'ms' });
  bare.close();
  await running.close();
  await game.close();
} finally {
  rmSync(root, { recursive: true, force: true });
}
