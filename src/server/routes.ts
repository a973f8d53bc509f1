import { Hono } from 'hono';
import { html } from 'hono/html';
import { ProblemError, placeOf } from '../kernel/problem.js';
import type { FoundMod, ModPackage } from '../loader/index.js';
import { ONLINE_META } from '../online/wire.js';
import { mediaResponse } from './media.js';
import { type BuiltView, buildView, type ViewSource } from './view.js';

/** A file inside a mod. */
export interface ModFile {
  files: ModPackage;
  path: string;
}

/** Gives only what a manifest declares. */
export interface ModMedia {
  icon(mod: string): ModFile | undefined;
  asset(mod: string, path: string): ModFile | undefined;
}

/** The paths at which the view is shown, each with the origins that may frame it there. */
type Pages = Record<string, string[]>;

/** Marks the page as served for online play. */
interface Online {
  /** Where its rooms may be, besides at its own address. */
  origins(): Promise<string[]>;
}

const CODE_TYPES = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
]);

/** What the local server answers over HTTP. None of it changes anything: that is done over the WebSocket. */
export function routesFor(
  game: ViewSource,
  firstView: BuiltView,
  media: ModMedia,
  pages: Pages = { '/': [] },
  online?: Online,
): Hono {
  let view = firstView;
  const app = new Hono();

  app.use(async (c, next) => {
    await next();
    const { headers } = c.res;
    const policy = policyFor(c.req.url, pages[c.req.path], c.req.path === '/' ? await online?.origins() : []);
    if (!headers.has('Content-Security-Policy')) headers.set('Content-Security-Policy', policy);
    headers.set('Cross-Origin-Resource-Policy', 'same-origin');
    headers.set('Cross-Origin-Opener-Policy', 'same-origin');
    headers.set('Referrer-Policy', 'no-referrer');
    headers.set('Cache-Control', 'no-cache');
  });

  app.on('GET', Object.keys(pages), async (c) => {
    if (view.isStale()) view = await buildView(game);
    return c.html(html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${online && html`<meta name="${ONLINE_META}" content="1">`}
<title>${game.name}</title>
<link rel="icon" href="data:,">
${view.files.has('view.css') && html`<link rel="stylesheet" href="/page/view.css">`}
<script type="module" src="/page/view.js"></script>
</head>
<body></body>
</html>`);
  });

  app.get('/page/:name', (c) => {
    const name = c.req.param('name');
    const bytes = view.files.get(name);
    const type = CODE_TYPES.get(name.slice(name.lastIndexOf('.')));
    if (!bytes) return c.notFound();
    if (!type) return mediaResponse(name, bytes, c.req.header('Range'));
    return c.body(new Uint8Array(bytes), { headers: { 'Content-Type': type } });
  });

  // The edition only makes a browser fetch an edited file again.
  app.get('/icons/:mod/:edition', (c) => responseWith(media.icon(c.req.param('mod'))) ?? c.notFound());
  app.get('/assets/:mod/:edition/:path{.+}', (c) => {
    const { mod, path } = c.req.param();
    return responseWith(media.asset(mod, path), c.req.header('Range')) ?? c.notFound();
  });

  app.onError((error, c) => {
    if (!(error instanceof ProblemError)) throw error;
    return c.text(error.problems.map((problem) => `${problem.message}\n${placeOf(problem) ?? ''}\n`).join('\n'), 500);
  });
  return app;
}

/** A mod's icon, if it has one. */
export function iconOf(found: FoundMod | undefined): ModFile | undefined {
  return found?.manifest.icon ? { files: found.package, path: found.manifest.icon } : undefined;
}

function responseWith(file: ModFile | undefined, range?: string): Response | undefined {
  try {
    return file && mediaResponse(file.path, file.files.read(file.path), range);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

function policyFor(url: string, framers: string[] = [], origins: string[] = []): string {
  const sockets = [new URL(url).origin, ...origins].map((origin) => origin.replace(/^http/, 'ws'));
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data: blob:",
    "media-src 'self' data: blob:",
    "font-src 'self' data:",
    // Some browsers do not count a WebSocket as 'self'.
    `connect-src 'self' ${[...new Set(sockets)].join(' ')}`,
    "frame-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    `frame-ancestors ${framers.join(' ') || "'none'"}`,
  ].join('; ');
}
