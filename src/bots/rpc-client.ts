import { isRecord } from '../kernel/data.js';

/** A call's result, the game's reason for turning it down, or why there is neither. */
type Reply = { result: object } | { refusal: string } | { lost: 'silent' | 'foreign' };

export type RpcClient = (method: string, params?: object) => Promise<Reply>;

/** A JSON-RPC 2.0 client. `send` carries the text of a call and gives the parsed answer, or rejects if none comes. */
export function clientOver(send: (call: string) => Promise<unknown>): RpcClient {
  let id = 0;
  return (method, params = {}) =>
    send(JSON.stringify({ jsonrpc: '2.0', id: ++id, method, params })).then(replyIn, () => ({ lost: 'silent' }));
}

/** The same over HTTP, waiting this long for each answer. */
export function clientAt(url: string, seconds: number): RpcClient {
  return clientOver(async (body) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
      redirect: 'error',
      signal: AbortSignal.timeout(seconds * 1000),
    });
    return response
      .json()
      .catch((error: unknown) => (error instanceof SyntaxError ? undefined : Promise.reject(error)));
  });
}

function replyIn(answer: unknown): Reply {
  const { result, error } = isRecord(answer) ? answer : {};
  if (isRecord(error) && typeof error.message === 'string') return { refusal: error.message };
  return typeof result === 'object' && result !== null ? { result } : { lost: 'foreign' };
}
