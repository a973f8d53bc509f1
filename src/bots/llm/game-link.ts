import { clientAt } from '../rpc-client.js';

const PATIENCE_SECONDS = 30;

/** The game has understood a call and turned it down. */
export class CallRefused extends Error {}

/** The game cannot be reached, or is not one. */
export class GameLost extends Error {}

/** Calls a method of a game. Rejects with a `CallRefused` or a `GameLost`. */
export type GameLink = (method: string, params?: object) => Promise<unknown>;

/** To the game at an address. */
export function linkTo(url: string): GameLink {
  const call = clientAt(url, PATIENCE_SECONDS);
  return async (method, params) => {
    const reply = await call(method, params);
    if ('lost' in reply) throw new GameLost(`The game at ${url} gave no answer to "${method}".`);
    if ('refusal' in reply) throw new CallRefused(reply.refusal);
    return reply.result;
  };
}
