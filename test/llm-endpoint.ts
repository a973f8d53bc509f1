import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A body to send, or a function that answers in its own way, or never. */
type Answer = object | ((response: ServerResponse) => unknown);

/** A server on loopback that speaks JSON until the test ends, and keeps what it was sent. */
export async function serveJson(answer: (body, index: number) => Answer | Promise<Answer>) {
  const requests: { url: string; headers: IncomingHttpHeaders; body }[] = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const given = await answer(body, requests.push({ url: request.url, headers: request.headers, body }) - 1);
    (typeof given === 'function' ? given : status(200, given))(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/v1`, port, requests, close };
}

export function status(code: number, body: object, headers = {}) {
  return (response: ServerResponse) =>
    response.writeHead(code, { 'Content-Type': 'application/json', ...headers }).end(JSON.stringify(body));
}

export function completion(message: object) {
  const usage = { prompt_tokens: 100, completion_tokens: 10, cost: 0.25 };
  return { provider: 'Loopback', usage, choices: [{ message: { role: 'assistant', ...message } }] };
}

/** A completion that calls a tool. Text is sent as the arguments just as it is. */
export function toolCall(name: string, args: object | string) {
  const call = { name, arguments: typeof args === 'string' ? args : JSON.stringify(args) };
  return completion({ tool_calls: [{ id: 'call', type: 'function', function: call }] });
}
