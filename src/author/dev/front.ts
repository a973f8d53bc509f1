import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Hono } from 'hono';
import { type SSEStreamingApi, streamSSE } from 'hono/streaming';
import type { WebSocket } from 'ws';
import { type Problem, placeOf } from '../../kernel/problem.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { LocalServer, Site } from '../../server/local-server.js';
import type { Place } from '../places.js';

/** A problem as the page shows it. */
export interface Trouble {
  message: string;
  fix?: string | undefined;
  place?: string | undefined;
  /** The lines around that place. */
  excerpt?: string | undefined;
}

const OVERLAY = join(PACKAGE_ROOT, 'dist', 'src', 'author', 'dev', 'overlay.js');
const EMPTY_PAGE = '<!doctype html><html lang="en"><head><title>modloom dev</title></head><body></body></html>';
const CONTEXT_LINES = 2;

/** Keeps one address while the game behind it is launched again and again, and tells its pages what is wrong. */
export class Front {
  /** What each launch takes for its server. */
  readonly server: LocalServer;
  readonly #root: string;
  readonly #streams = new Set<SSEStreamingApi>();
  readonly #sockets = new Set<WebSocket>();
  #site: Site | undefined;
  #edition = randomUUID();
  #troubles: Trouble[] = [];

  /** `root` is the folder that paths are shown from, and `locate` reads a stack trace of the page. */
  constructor(server: LocalServer, root: string, locate: (stack: string) => Place | undefined) {
    this.#root = root;
    this.server = {
      url: server.url,
      serve: (site) => {
        this.#site = site;
      },
      close: async () => {
        this.#site = undefined;
        for (const socket of this.#sockets) socket.terminate();
      },
    };
    const app = new Hono()
      .get('/dev/overlay.js', (c) => c.body(readFileSync(OVERLAY, 'utf8'), 200, { 'Content-Type': 'text/javascript' }))
      .get('/dev/place', (c) => c.json(this.#whereIs(locate(c.req.query('stack') ?? '') ?? {})))
      .get('/dev/news', (c) => streamSSE(c, (stream) => this.#follow(stream)))
      .all('*', (c) => this.#relay(c.req.raw));
    server.serve({
      fetch: app.fetch,
      connect: (socket, request) => {
        if (!this.#site) return socket.close();
        this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)));
        this.#site.connect(socket, request);
      },
    });
  }

  /** Shows these problems in the place of the last. Their files are absolute. */
  show(problems: readonly Problem[], { reload = false } = {}): void {
    this.#troubles = problems.map(({ message, fix, ...place }) => ({ message, fix, ...this.#whereIs(place) }));
    if (reload) this.#edition = randomUUID();
    for (const stream of this.#streams) this.#tell(stream);
  }

  async #follow(stream: SSEStreamingApi): Promise<void> {
    this.#streams.add(stream);
    this.#tell(stream);
    await new Promise<void>((resolve) => stream.onAbort(resolve));
    this.#streams.delete(stream);
  }

  #tell(stream: SSEStreamingApi): void {
    void stream.writeSSE({ data: JSON.stringify({ edition: this.#edition, troubles: this.#troubles }) });
  }

  async #relay(request: Request): Promise<Response> {
    const site = this.#site;
    const response = site && 'fetch' in site ? await site.fetch(request) : undefined;
    if (new URL(request.url).pathname !== '/') return response ?? new Response(null, { status: 503 });
    // It goes first, so that it hears the view fail.
    const script = `<head>\n<script type="module" src="/dev/overlay.js?edition=${this.#edition}"></script>`;
    const page = ((await response?.text()) ?? EMPTY_PAGE).replace('<head>', script);
    return new Response(page, response ?? { headers: { 'Content-Type': 'text/html; charset=utf-8' } });
  }

  #whereIs({ file, line, column }: Partial<Place>): Pick<Trouble, 'place' | 'excerpt'> {
    if (!file) return {};
    const place = placeOf({ file: relative(this.#root, file), line, column });
    if (!line || !existsSync(file)) return { place };
    const excerpt = readFileSync(file, 'utf8')
      .split(/\r?\n/)
      .map((text, at) => `${at + 1 === line ? '>' : ' '} ${String(at + 1).padStart(4)} │ ${text.slice(0, 200)}`)
      .slice(Math.max(0, line - 1 - CONTEXT_LINES), line + CONTEXT_LINES);
    return { place, excerpt: excerpt.join('\n') };
  }
}
