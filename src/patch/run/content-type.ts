import { mediaTypeOf } from '../../loader/media-types.js';

/** No charset is named, since it would overrule the one that an old game's page declares. */
const TYPES = new Map(
  Object.entries({
    html: 'text/html',
    htm: 'text/html',
    xhtml: 'application/xhtml+xml',
    js: 'text/javascript',
    mjs: 'text/javascript',
    cjs: 'text/javascript',
    css: 'text/css',
    json: 'application/json',
    map: 'application/json',
    webmanifest: 'application/manifest+json',
    wasm: 'application/wasm',
    xml: 'application/xml',
    tmx: 'application/xml',
    txt: 'text/plain',
    md: 'text/plain',
    csv: 'text/csv',
    vtt: 'text/vtt',
    pdf: 'application/pdf',
    gltf: 'model/gltf+json',
    glb: 'model/gltf-binary',
    ogv: 'video/ogg',
    m4v: 'video/mp4',
    mov: 'video/quicktime',
    weba: 'audio/webm',
    mid: 'audio/midi',
    cur: 'image/x-icon',
    swf: 'application/x-shockwave-flash',
  }),
);

/** Unity's builds count on the browser to unpack these. Any other `.gz` is one that the game unpacks by itself. */
const PACKED = /^(.+\.(?:data|wasm|framework\.js|symbols\.json))\.(gz|br)$/i;

/** The headers that say what one of a game's files is. */
export function contentHeadersOf(path: string): Record<string, string> {
  const [, inner = path, packing] = PACKED.exec(path) ?? [];
  const ending = inner.slice(inner.lastIndexOf('.') + 1).toLowerCase();
  return {
    'Content-Type': TYPES.get(ending) ?? mediaTypeOf(inner) ?? 'application/octet-stream',
    ...(packing && { 'Content-Encoding': packing.toLowerCase() === 'gz' ? 'gzip' : 'br' }),
  };
}
