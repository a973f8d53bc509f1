import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { mistake } from '../../kernel/problem.js';
import { mediaTypeOf } from '../../loader/media-types.js';
import { pathInside } from '../../loader/paths.js';
import { codeOf } from '../disk.js';
import { INDEX_FILE, type SourceIndex } from '../library/source-index.js';
import { answerTo, type IntakeOptions, intake } from './intake.js';
import { PAGE_FILE, PAGE_POLICY, pageOf } from './page.js';
import { readSource } from './source-folder.js';
import { UPLOAD_MINUTES, UPLOAD_PATH } from './upload.js';

export interface ServeOptions extends IntakeOptions {
  host: string;
  port: number;
}

export interface ServedSource {
  url: string;
  close(): Promise<void>;
}

/** Whatever a file turns out to hold, a browser that opens it runs nothing. */
const FILE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

/**
 * Serves a source's folder, and takes uploads to it. Any site may read it and only a token may change it, so
 * unlike a game's server it has no need to check `Host` and `Origin`, and it works behind a proxy.
 */
export async function serveSource(options: ServeOptions): Promise<ServedSource> {
  const { host, port } = options;
  const listener = getRequestListener(routes(options).fetch, { overrideGlobalObjects: false });
  const server = createServer({ requestTimeout: UPLOAD_MINUTES * 60_000 }, listener);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'the port is in use' : `the system reports ${codeOf(error)}`;
    throw mistake(
      'cannot-listen',
      `Cannot serve on ${host}, port ${port}: ${cause}.`,
      'Choose another --port or --host.',
    );
  }
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

function routes(options: IntakeOptions): Hono {
  const { folder, report } = options;
  const current = indexReader(folder);
  return new Hono()
    .route(`/${UPLOAD_PATH}`, intake(options))
    .use(cors({ allowMethods: ['GET', 'HEAD'] }), (context, next) => {
      context.header('X-Content-Type-Options', 'nosniff');
      context.header('Cache-Control', 'no-cache');
      return next();
    })
    .get(`/${INDEX_FILE}`, (context) => context.json(current()))
    .on('GET', ['/', `/${PAGE_FILE}`], async (context) => {
      const index = current();
      const page = await pageOf({ ...index, url: index.url ?? new URL('.', context.req.url).href });
      return context.html(page, 200, { 'Content-Security-Policy': PAGE_POLICY });
    })
    .get('*', (context) => {
      // Only what the index lists is served, whatever else lies in the folder.
      const path = context.req.path.slice(1);
      const listed =
        pathInside(path) === path && current().mods.some(({ file, preview }) => [file, preview].includes(path));
      const stats = listed ? statSync(join(folder, path), { throwIfNoEntry: false }) : undefined;
      if (!stats?.isFile()) return context.notFound();
      const headers = {
        'Content-Type': mediaTypeOf(path) ?? 'application/zip',
        'Content-Length': String(stats.size),
        'Content-Security-Policy': FILE_POLICY,
        'Cache-Control': 'public, max-age=31536000, immutable',
      };
      if (context.req.method === 'HEAD') return context.body(null, 200, headers);
      return context.body(Readable.toWeb(createReadStream(join(folder, path))) as ReadableStream, 200, headers);
    })
    .onError((error, context) => answerTo(error, context, report));
}

/** Reads the index now, so that a broken one stops the start, and again whenever it has been replaced. */
function indexReader(folder: string): () => SourceIndex {
  function stamp(): string {
    const stats = statSync(join(folder, INDEX_FILE), { throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.mtimeMs} ${stats?.size}`;
  }
  let known = { stamp: stamp(), index: readSource(folder) };
  return () => {
    const now = stamp();
    if (now !== known.stamp) known = { stamp: now, index: readSource(folder) };
    return known.index;
  };
}
