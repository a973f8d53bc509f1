import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { folderOf, pathInside } from '../../loader/paths.js';
import { pathOf } from '../../server/local-server.js';
import { causeOf } from '../../store/disk.js';
import type { Draft } from '../draft.js';
import { contentHeadersOf } from './content-type.js';
import { digestOf, tagOf } from './edition.js';
import { type Resource, resourceOf, send, sendText } from './send.js';

/** Gives the files to serve. `opening` says that a page is about to start from them, and must wait for changes under way. */
export type DraftSource = (opening: boolean) => Draft | Promise<Draft>;

const PAGE = /(^|\/)[^./]*$|\.x?html?$/i;

/** A game's own service worker would go on answering from its cache, with the files of mods that have since gone. */
const IDLE_WORKER = resourceOf(
  Buffer.from('oninstall = () => skipWaiting();\nonactivate = (event) => event.waitUntil(clients.claim());\n'),
  'idle-worker',
  contentHeadersOf('worker.js'),
);

/** Answers for the game's origin. Only listed files are ever opened, so no path leads out of the game. */
export function gameSite(source: DraftSource): RequestListener {
  return (request, response) => {
    answer(request, response, source).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `That file cannot be read: ${causeOf(error)}`);
    });
  };
}

async function answer(request: IncomingMessage, response: ServerResponse, source: DraftSource): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return sendText(response.setHeader('Allow', 'GET, HEAD'), 405, "The game's files can only be read.");
  }
  if (request.headers['service-worker']) return send(request, response, IDLE_WORKER);

  const asked = pathOf(request);
  const written = pathInside(decoded(asked).replace(/^\/+/, ''));
  if (written === undefined) return sendText(response, 404, 'That path leads out of the game.');
  const draft = await source(PAGE.test(written));
  const { entry = 'index.html' } = draft.game;
  const sendFile = (path: string): void => send(request, response, resourceAt(draft, path));
  const leadTo = (path: string): void => {
    const query = request.url?.slice(asked.length) ?? '';
    response.writeHead(302, { Location: `/${path.split('/').map(encodeURIComponent).join('/')}${query}` }).end();
  };

  if (written === '') return folderOf(entry) ? leadTo(entry) : sendFile(entry);
  const file = draft.find(written);
  if (file) return sendFile(file);
  const index = draft.find(`${written}/index.html`);
  if (index) return asked.endsWith('/') ? sendFile(index) : leadTo(`${written}/`);
  const meant = await fromSiteRoot(draft, entry, written);
  if (meant) return sendFile(meant);
  // A game that writes its screen into the address bar must survive a reload there.
  if (request.headers['sec-fetch-dest'] === 'document' && !written.includes('.')) return leadTo('');
  // Browsers ask for it unbidden, and would show the refusal among the game's errors.
  if (written === 'favicon.ico') return void response.writeHead(204).end();
  sendText(response, 404, 'The game has no such file.');
}

/** A game that was built for a site names its files from that site's root, as `/main.js` or as `/my-game/main.js`. */
async function fromSiteRoot(draft: Draft, entry: string, written: string): Promise<string | undefined> {
  const beside = (parts: string[]): string | undefined =>
    draft.find(pathInside(parts.join('/'), folderOf(entry)) ?? '');
  const parts = written.split('/');
  for (let depth = 0; depth < parts.length; depth++) {
    const file = beside(parts.slice(depth));
    if (!file) continue;
    if (depth === 0) return file;
    const page = await draft.readText(entry);
    if (['"', "'", '='].some((mark) => page.includes(`${mark}/${parts.slice(0, depth).join('/')}/`))) return file;
  }
  return undefined;
}

function resourceAt({ game: { files }, changes }: Draft, path: string): Resource {
  const headers = contentHeadersOf(path);
  const change = changes.get(path);
  if (change) {
    const bytes = change.read();
    // A page holds the boot, which is made anew at each reading.
    return resourceOf(bytes, PAGE.test(path) ? digestOf(bytes) : tagOf(change), headers);
  }
  const tag = digestOf(`${path}\0${files.stamp(path)}`);
  return { size: files.size(path), tag, headers, stream: (range) => files.stream(path, range) };
}

/** A game may ask for `100%.png` without escaping it. */
function decoded(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
