// The port of an online server, and the limits that every request passes first.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { getRequestListener } from '@hono/node-server';
import { delay } from 'es-toolkit';
import { own } from '../kernel/data.js';
import { type Refusal, refuse } from '../kernel/declarations.js';
import { mistake } from '../kernel/problem.js';
import { causeOf, codeOf } from '../store/disk.js';
import { rateLimits, type ServerLimits, tooFast } from './limits.js';
import { isOutage } from './outage.js';
import type { Visitor } from './platform.js';
import { NO_SEAT } from './wire.js';

type Answerer = (request: Request, visitor: Visitor) => Promise<Response>;

export interface GateOptions {
  port: number;
  host: string;
  publicUrl?: string | undefined;
  limits: ServerLimits;
  /** Why a request is turned away, if it is. */
  objectionTo?: ((headers: IncomingHttpHeaders) => string | undefined) | undefined;
  report(error: unknown): void;
}

export interface Gate {
  url: string;
  /** Requests wait until this has been called, so that the port can be taken before anything slow is done. */
  serve(answer: Answerer): void;
  /** Takes no more requests, and gives those in hand a moment to be answered. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

const STATUSES: Record<string, number> = {
  'signed-out': 401,
  forbidden: 403,
  'not-found': 404,
  'no-seat': NO_SEAT,
  outdated: 410,
  'too-large': 413,
  'too-fast': 429,
  'too-many-seats': 429,
  'server-fault': 500,
  unavailable: 503,
};

const DRAIN_MS = 5000;
const OUTAGE = refuse('The server cannot reach its data just now. Try again in a moment.', 'unavailable');
const FAULT = refuse('The server has failed. Its log says why.', 'server-fault');

function statusOf({ refused }: Refusal): number {
  return own(STATUSES, refused) ?? 400;
}

/** `error` repeats the message where clients look for it: as text for colyseus.js, and in an object for the rest. */
export function refusalResponse(refusal: Refusal, request?: Request): Response {
  const status = statusOf(refusal);
  const headers = new Headers(status === 429 || status === 503 ? { 'Retry-After': '1' } : []);
  const { message } = refusal;
  const matchmaking = request && new URL(request.url).pathname.startsWith('/matchmake/');
  return Response.json({ ...refusal, error: matchmaking ? message : { message } }, { status, headers });
}

export function isLoopback(host: string): boolean {
  return /^(localhost|::1|(::ffff:)?127(\.\d+){3})$/i.test(host);
}

/** Throws a `ProblemError` when it cannot listen. */
export async function openGate(options: GateOptions): Promise<Gate> {
  const { port, host, publicUrl, limits, objectionTo, report } = options;
  const mayAsk = rateLimits(limits.requests);
  const maySignUp = rateLimits(limits.accounts, 3600);
  const inHand = new Set<Promise<Response>>();
  let draining = false;
  let serve: Gate['serve'] = () => {};
  const answerer = new Promise<Answerer>((resolve) => {
    serve = resolve;
  });

  function turnAway(incoming: IncomingMessage): Refusal | undefined {
    const objection = objectionTo?.(incoming.headers);
    if (objection) return refuse(objection, 'forbidden');
    if (draining) return refuse('The server is stopping.', 'unavailable');
    const address = addressOf(incoming);
    return address && !mayAsk(address) ? tooFast(`${limits.requests} requests a second from an address`) : undefined;
  }

  function countSignUp(address: string | undefined): Refusal | undefined {
    if (!address || maySignUp(address)) return undefined;
    return tooFast(`${limits.accounts} new accounts an hour from an address`);
  }

  async function respond(request: Request, incoming: IncomingMessage): Promise<Response> {
    const refusal = turnAway(incoming);
    if (refusal) return refusalResponse(refusal, request);
    const { method, headers, signal } = request;
    const body = method === 'GET' || method === 'HEAD' ? null : await bodyOf(incoming, limits.body);
    if (body === undefined)
      return refusalResponse(refuse(`A body may hold ${limits.body} bytes.`, 'too-large'), request);
    const { origin, pathname, search } = new URL(request.url);
    const checked = new Request((publicUrl ?? origin) + pathname + search, { method, headers, signal, body });
    return (await answerer)(checked, { countSignUp: () => countSignUp(addressOf(incoming)) });
  }

  const server = createServer(
    getRequestListener((request, { incoming, outgoing }) => {
      outgoing.setHeader('X-Content-Type-Options', 'nosniff');
      const response = respond(request, incoming as IncomingMessage).catch((error) => {
        report(error);
        return refusalResponse(isOutage(error) ? OUTAGE : FAULT, request);
      });
      inHand.add(response);
      return response.finally(() => inHand.delete(response));
    }),
  );
  // Longer than the time for which proxies and clients keep a connection, so that it is they who close it.
  server.keepAliveTimeout = 65_000;
  try {
    await once(server.listen({ port, host, backlog: 4096 }), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use by another program' : causeOf(error);
    const message = `Port ${port} of ${host} cannot be used: ${cause}.`;
    const fix = "Choose another with --port, and see that --host is one of this computer's addresses.";
    throw mistake('port-unusable', message, fix);
  }
  const transport = new WebSocketTransport({
    server,
    maxPayload: limits.body,
    pingInterval: 5000,
    pingMaxRetries: 3,
    verifyClient: ({ req }: { req: IncomingMessage }) => turnAway(req) === undefined,
  });
  // The transport would print a busy port's stack trace, so it came late, and it starts its pings on this event.
  server.emit('listening');

  const shown = /^(0\.0\.0\.0|::)$/.test(host) ? '127.0.0.1' : host;
  return {
    url: `http://${shown.includes(':') ? `[${shown}]` : shown}:${(server.address() as AddressInfo).port}`,
    serve,
    async drain() {
      draining = true;
      for (const until = Date.now() + DRAIN_MS; inHand.size > 0 && Date.now() < until; ) await delay(10);
    },
    async close() {
      const closed = once(server, 'close');
      const sockets = (transport as unknown as { wss: { clients: Set<{ terminate(): void }> } }).wss.clients;
      transport.shutdown();
      for (const socket of sockets) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Nothing for a program on this computer. A proxy there is believed about whom it speaks for. */
function addressOf({ socket, headers }: IncomingMessage): string | undefined {
  const peer = socket.remoteAddress ?? 'unknown';
  if (!isLoopback(peer)) return peer;
  const forwarded = headers['x-forwarded-for']?.toString().split(',').at(-1)?.trim();
  return forwarded && !isLoopback(forwarded) ? forwarded : undefined;
}

/** Nothing for one that is too large, or is cut off. */
function bodyOf(incoming: IncomingMessage, most: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    if (Number(incoming.headers['content-length']) > most) return resolve(undefined);
    incoming.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > most) resolve(undefined);
      else chunks.push(chunk);
    });
    incoming.on('end', () => resolve(Buffer.concat(chunks))).on('close', () => resolve(undefined));
  });
}
