import * as z from 'zod';

const PATIENCE_SECONDS = 30;
const replyShape = z.union([
  z.object({ error: z.object({ message: z.string() }) }),
  z.object({ result: z.record(z.string(), z.unknown()) }),
]);

/** The game has understood a call and turned it down. */
export class CallRefused extends Error {}

/** The game cannot be reached, or is not one. */
export class GameLost extends Error {}

/** Calls a method of a game. Rejects with a `CallRefused` or a `GameLost`. */
export type GameLink = (method: string, params?: object) => Promise<unknown>;

/** A JSON-RPC client for the game at an address. */
export function linkTo(url: string): GameLink {
  let id = 0;
  return async (method, params = {}) => {
    const reply = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ jsonrpc: '2.0', id: ++id, method, params }),
      redirect: 'error',
      signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000),
    })
      .then(async (response) => replyShape.parse(await response.json()))
      .catch(() => {
        throw new GameLost(`The game at ${url} gave no answer to "${method}".`);
      });
    if ('error' in reply) throw new CallRefused(reply.error.message);
    return reply.result;
  };
}
