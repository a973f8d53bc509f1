import { mediaTypeOf } from '../loader/media-types.js';
import { rangeOf } from './range.js';

/** An SVG that is opened by itself is a document. This keeps it from running script or loading anything. */
const INERT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

/** A mod's file as a response. One of any other type is a download. Some browsers play no sound without ranges. */
export function mediaResponse(path: string, bytes: Uint8Array, range?: string): Response {
  const type = mediaTypeOf(path);
  const headers = new Headers({
    'Content-Type': type ?? 'application/octet-stream',
    'Content-Security-Policy': INERT,
    'Accept-Ranges': 'bytes',
    ...(!type && { 'Content-Disposition': 'attachment' }),
  });
  const part = rangeOf(range, bytes.length);
  if (typeof part !== 'object') return new Response(new Uint8Array(bytes), { headers });
  const { start, end } = part;
  headers.set('Content-Range', `bytes ${start}-${end - 1}/${bytes.length}`);
  return new Response(new Uint8Array(bytes.subarray(start, end)), { status: 206, headers });
}
