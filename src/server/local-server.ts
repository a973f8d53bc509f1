import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { type WebSocket, WebSocketServer } from 'ws';
import { ProblemError } from '../kernel/problem.js';
import { causeOf, codeOf } from '../store/disk.js';
import { objectionTo } from './guard.js';
import { LARGEST_REQUEST } from './message-sizes.js';

const ADDRESS = '127.0.0.1';
const MOST_SOCKETS = 64;
/** Hono's adapter is slow to load, so that is put off until a launch has nothing to do but wait for its sandbox. */
const IDLE_AFTER_MS = 150;

/** What a local server serves. Only requests that have passed the guard reach it. */
export type Site = ({ fetch(request: Request): Response | Promise<Response> } | { respond: RequestListener }) & {
  /** A page has opened the WebSocket. */
  connect(socket: WebSocket, request: IncomingMessage): void;
};

export interface LocalServerOptions {
  port?: number | undefined;
  usualPort: number;
  /** How the player gives `port`. The default is `--port`. */
  option?: string;
  /** No WebSocket is offered, and a connection stays open however long its client thinks. */
  forPrograms?: boolean;
  /** Where the WebSocket is. The default is `/socket`. */
  socketPath?: string;
  /** In bytes. A longer message closes the WebSocket. */
  largestMessage?: number;
  /** Paths that another site may embed. What answers them must itself say which site. */
  embeddable?: readonly string[];
}

export interface LocalServer {
  url: string;
  /** Requests wait until this has been called, so that the port can be taken before anything slow is done. */
  serve(site: Site): void;
  close(): Promise<void>;
}

/** Listens on loopback: on `port`, or else on `usualPort` or any that is free. Throws a `ProblemError` if it cannot. */
export async function listenLocally(options: LocalServerOptions): Promise<LocalServer> {
  const { port, usualPort, socketPath = '/socket', largestMessage = LARGEST_REQUEST, embeddable = [] } = options;
  let serve: LocalServer['serve'] = () => {};
  const site = new Promise<Site>((resolve) => {
    serve = resolve;
  });
  const adapter = Promise.race([site, setTimeout(IDLE_AFTER_MS)]).then(() => import('@hono/node-server'));
  const responder = site.then(async (ready) =>
    'respond' in ready ? ready.respond : (await adapter).getRequestListener(ready.fetch),
  );
  const sockets = new WebSocketServer({ noServer: true, maxPayload: largestMessage });

  const server = createServer(async (request, response) => {
    const objection = objectionTo(request.headers, { embeddable: embeddable.includes(pathOf(request)) });
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (objection) response.writeHead(403, { 'Content-Type': 'text/plain; charset=utf-8' }).end(objection);
    else (await responder)(request, response);
  });
  const upgrade = async (request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> => {
    const turnAway = (status: string): void => {
      stream.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => stream.destroy());
    };
    stream.on('error', () => stream.destroy());
    if (objectionTo(request.headers)) return turnAway('403 Forbidden');
    if (pathOf(request) !== socketPath) return turnAway('404 Not Found');
    const ready = await site;
    if (sockets.clients.size >= MOST_SOCKETS) return turnAway('503 Service Unavailable');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      // The library closes a socket that errs, and an error that nobody hears would end the game.
      socket.on('error', () => {});
      ready.connect(socket, request);
    });
  };
  if (options.forPrograms) server.keepAliveTimeout = 0;
  else server.on('upgrade', upgrade);
  const streams = new Set<Duplex>();
  server.on('connection', (stream) => streams.add(stream.on('close', () => streams.delete(stream))));

  try {
    await bind(server, port ?? usualPort);
  } catch (error) {
    if (port !== undefined) throw unusable(port, error, options.option);
    await bind(server, 0);
  }
  return {
    url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}`,
    serve,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const stream of streams) stream.destroy();
      await closed;
    },
  };
}

/** A request's path as it was sent: without its query, and not decoded. */
export function pathOf({ url = '/' }: IncomingMessage): string {
  return url.replace(/\?.*/, '');
}

async function bind(server: Server, port: number): Promise<void> {
  await once(server.listen(port, ADDRESS), 'listening');
}

function unusable(port: number, error: unknown, option = '--port'): ProblemError {
  const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use by another program' : causeOf(error);
  return new ProblemError({
    code: 'port-unusable',
    severity: 'error',
    message: `Port ${port} cannot be used: ${cause}.`,
    fix: `Choose another with ${option}, or leave ${option} out to get a free one.`,
  });
}
