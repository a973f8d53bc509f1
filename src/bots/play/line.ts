import { type Refusal, refuse } from '../../kernel/declarations.js';
import { mistake } from '../../kernel/problem.js';
import type { Answers } from '../general-methods.js';
import { answerText, type Service } from '../json-rpc.js';
import { clientAt, clientOver, type RpcClient } from '../rpc-client.js';

const ANSWER_SECONDS = 120;

/** Calls one of a game's general methods, wherever the game is. Throws a `ProblemError` when it is not there. */
export type Line = <Name extends keyof Answers>(method: Name, params?: object) => Promise<Answers[Name] | Refusal>;

/** To a game of this process. */
export function lineTo(service: Service): Line {
  return lineOver(
    clientOver((call) => answerText(service, call)),
    'this process',
  );
}

/** To a game that is being served. */
export function lineAt(url: string): Line {
  return lineOver(clientAt(url, ANSWER_SECONDS), url);
}

function lineOver(call: RpcClient, place: string): Line {
  return async (method, params) => {
    const reply = await call(`modloom.${method}`, params);
    if ('result' in reply) return reply.result as Answers[typeof method];
    if ('refusal' in reply) return refuse(reply.refusal);
    if (reply.lost === 'silent') {
      const fix = 'Start one with "modloom play GAME --bot-port N" or "modloom play GAME --instances N".';
      throw mistake('no-answer', `No game answers at ${place}.`, fix);
    }
    const fix = 'Give the address on the "Bots" line of "modloom play", not that of the page.';
    throw mistake('not-a-bot-port', `${place} does not answer in JSON-RPC.`, fix);
  };
}
