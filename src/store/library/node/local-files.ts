import { existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** A source's address as the library takes it: the path of a folder or a list becomes a `file:` URL. */
export function addressOf(typed: string): string {
  if (typed === 'npm' || !existsSync(typed)) return typed;
  return pathToFileURL(typed).href.replace(/\/?$/, statSync(typed).isDirectory() ? '/' : '');
}

/** `fetch`, which also reads `file:` URLs. */
export const fetchAnywhere: typeof fetch = async (input, init) => {
  const url = input instanceof Request ? input.url : String(input);
  if (!url.startsWith('file:')) return fetch(input, init);
  const path = fileURLToPath(url);
  if (!existsSync(path) || !statSync(path).isFile()) return new Response(null, { status: 404 });
  const headers = { 'Content-Length': String(statSync(path).size) };
  const stream = (await open(path)).createReadStream();
  init?.signal?.addEventListener('abort', () => stream.destroy());
  return new Response(Readable.toWeb(stream) as ReadableStream, { headers });
};
