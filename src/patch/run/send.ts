import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { type ByteRange, rangeOf } from '../../server/range.js';

/** Something to send, which need not be in memory. */
export interface Resource {
  size: number;
  /** Changes whenever the bytes do. Fit to stand between quotes in a header. */
  tag: string;
  headers: Record<string, string>;
  stream(range?: ByteRange): Readable;
}

export function resourceOf(bytes: Uint8Array, tag: string, headers: Resource['headers']): Resource {
  return {
    size: bytes.length,
    tag,
    headers,
    stream: (part) => Readable.from([bytes.subarray(part?.start, part?.end)]),
  };
}

/** Answers a GET or a HEAD. The browser may keep a copy, but must ask before each use whether it still holds. */
export function send(request: IncomingMessage, response: ServerResponse, resource: Resource): void {
  const { size } = resource;
  const { range: wanted, 'if-none-match': held = '', 'if-range': partOf } = request.headers;
  const tag = `"${resource.tag}"`;
  const validators = { ETag: tag, 'Cache-Control': 'no-cache', 'Accept-Ranges': 'bytes' };
  const range = partOf === undefined || partOf === tag ? rangeOf(wanted, size) : undefined;

  if (held === '*' || held.includes(tag)) {
    response.writeHead(304, validators).end();
  } else if (range === 'unsatisfiable') {
    response.writeHead(416, { ...validators, 'Content-Range': `bytes */${size}` }).end();
  } else {
    const body = request.method === 'HEAD' || size === 0 ? undefined : resource.stream(range);
    response.writeHead(range ? 206 : 200, {
      ...validators,
      ...resource.headers,
      'Content-Length': range ? range.end - range.start : size,
      ...(range && { 'Content-Range': `bytes ${range.start}-${range.end - 1}/${size}` }),
    });
    // A failure on either side ends both, which is all that can be said once the headers have gone.
    if (body) pipeline(body, response, () => {});
    else response.end();
  }
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' }).end(text);
}
