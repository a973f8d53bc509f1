import { get } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { listenLocally } from './local-server.js';

async function listening(usualPort = 0) {
  const server = await listenLocally({ usualPort });
  onTestFinished(server.close);
  server.serve({ fetch: () => new Response('ok'), connect: (socket) => socket.close() });
  return { url: server.url, port: Number(new URL(server.url).port) };
}

/** The statuses of a request and of a WebSocket's handshake with these headers. */
function statuses(url: string, headers: Record<string, string>) {
  return Promise.all([
    new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode))),
    new Promise((resolve) => {
      const socket = new WebSocket(`${url.replace('http', 'ws')}/socket`, { headers });
      socket.on('open', () => resolve(101)).on('unexpected-response', (_, { statusCode }) => resolve(statusCode));
    }),
  ]);
}

describe('a local server', () => {
  it('answers its own pages, links to them, and programs on this computer', async () => {
    const { url, port } = await listening();
    const welcome: Record<string, string>[] = [
      {},
      { origin: url, 'sec-fetch-site': 'same-origin' },
      { host: `localhost:${port}`, origin: `http://localhost:${port}` },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
    ];
    for (const headers of welcome) expect(await statuses(url, headers), JSON.stringify(headers)).toEqual([200, 101]);
  });

  it('turns away other names, other sites and other ports', async () => {
    const { url, port } = await listening();
    const foreign: Record<string, string>[] = [
      { host: `other.test:${port}`, origin: `http://other.test:${port}` },
      { host: `localhost.other.test:${port}` },
      { origin: 'https://other.test' },
      { origin: 'null' },
      { origin: `http://127.0.0.1:${port - 1}` },
      { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'script' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'iframe' },
    ];
    for (const headers of foreign) expect(await statuses(url, headers), JSON.stringify(headers)).toEqual([403, 403]);
  });

  it('takes a free port when the usual one is busy', async () => {
    const first = await listening();
    const second = await listening(first.port);
    expect(second.port).not.toBe(first.port);
    expect(await statuses(second.url, {})).toEqual([200, 101]);
  });
});
