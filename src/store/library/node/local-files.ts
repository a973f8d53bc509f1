import { existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { homedir } from 'node:os';
import { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { quote, refuse } from '../../../loader/refusal.js';

/** A source's address as the library takes it: the path of a folder or a list becomes a `file:` URL. */
export function addressOf(typed: string): string {
  // No shell stands between the mod menu and us, and Windows copies a path with quotes.
  const path = typed
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/^~(?=[\\/])/, homedir);
  if (path === 'npm' || !existsSync(path)) return typed;
  return pathToFileURL(path).href.replace(/\/?$/, statSync(path).isDirectory() ? '/' : '');
}

/** As `addressOf`, but it throws a `ProblemError` for a path that leads nowhere. */
export function locateSource(typed: string): string {
  const address = addressOf(typed);
  if (!/^\s*"?(\.{1,2}|~|[a-z]:)?[\\/]/i.test(address)) return address;
  return refuse({ code: 'invalid-source', message: `There is no folder ${quote(typed)}.`, fix: 'Check the path.' });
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
