import type { IncomingMessage, RequestListener } from 'node:http';
import { refuse } from '../kernel/declarations.js';
import { decodeText } from '../loader/text.js';
import { answerText, failure, type Service } from './json-rpc.js';

const LARGEST_BODY = 2 ** 20;
const BODY_SECONDS = 10;

type Rejection = [status: number, message: string];

/** Serves JSON-RPC to programs, whatever content type they claim, and never to a web page. */
export function rpcListener(service: Service): RequestListener {
  return async (request, response) => {
    const body = objectionTo(request) ?? (await bodyOf(request));
    const [status, answer] = Array.isArray(body)
      ? [body[0], failure(service, refuse(body[1], 'bad-request'))]
      : [200, await answerText(service, decodeText(body))];
    if (!answer) return void response.writeHead(204).end();
    const text = JSON.stringify(answer);
    response.writeHead(status, {
      'Content-Type': 'application/json',
      'Content-Length': Buffer.byteLength(text),
      ...(status === 405 && { Allow: 'POST' }),
      ...(status === 408 && { Connection: 'close' }),
    });
    response.end(text);
  };
}

function objectionTo({ headers, method, url = '/' }: IncomingMessage): Rejection | undefined {
  // A browser puts an origin on every POST, and no script can take it off.
  if ('origin' in headers || 'sec-fetch-site' in headers) return [403, 'This port is for programs, not for web pages.'];
  if (method !== 'POST') return [405, 'Send calls with POST.'];
  return url.split('?')[0] === '/' ? undefined : [404, 'Send calls to "/".'];
}

/** The rest of a body that is too large is read and dropped, so that its sender gets to see the answer. */
function bodyOf(request: IncomingMessage): Promise<Buffer | Rejection> {
  const tooLarge: Rejection = [413, `A request may be ${LARGEST_BODY / 2 ** 20} MB at most.`];
  if (Number(request.headers['content-length']) > LARGEST_BODY) return Promise.resolve(tooLarge);
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const late: Rejection = [408, `The request did not arrive within ${BODY_SECONDS} seconds.`];
    const timer = setTimeout(resolve, BODY_SECONDS * 1000, late).unref();
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > LARGEST_BODY) resolve(tooLarge);
      else chunks.push(chunk);
    });
    request.on('end', () => {
      clearTimeout(timer);
      resolve(Buffer.concat(chunks));
    });
  });
}
