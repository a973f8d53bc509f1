import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { onTestFinished } from 'vitest';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Serves files by name until the test ends, as any plain file server would. Gives its address. */
export async function serveFiles(files: Map<string, string | Uint8Array>, headers: Record<string, string> = {}) {
  const server = createServer(({ url = '' }, response) => {
    const name = url.slice(1) || 'index.html';
    const type = TYPES[extname(name)] ?? 'text/plain';
    response.writeHead(files.has(name) ? 200 : 404, { 'Content-Type': type, ...headers }).end(files.get(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
