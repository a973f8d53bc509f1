import { isRecord } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import { mistake } from '../../kernel/problem.js';
import type { Answers } from '../general-methods.js';
import { answerText, type Service } from '../json-rpc.js';

const ANSWER_SECONDS = 120;

/** Calls one of a game's general methods, wherever the game is. Throws a `ProblemError` when it is not there. */
export type Line = <Name extends keyof Answers>(method: Name, params?: object) => Promise<Answers[Name] | Refusal>;

/** To a game of this process. */
export function lineTo(service: Service): Line {
  return lineOver((call) => answerText(service, call), 'The game');
}

/** To a game that is being served. */
export function lineAt(url: string): Line {
  return lineOver(async (body) => {
    try {
      const signal = AbortSignal.timeout(ANSWER_SECONDS * 1000);
      const response = await fetch(url, { method: 'POST', body, signal, redirect: 'error' });
      return await response.json().catch(() => undefined);
    } catch {
      const fix = 'Start one with "modloom play GAME --bot-port N" or "modloom play GAME --instances N".';
      throw mistake('no-answer', `No game answers at ${url}.`, fix);
    }
  }, url);
}

function lineOver(send: (call: string) => Promise<unknown>, place: string): Line {
  return async (method, params = {}) => {
    const answer = await send(JSON.stringify({ jsonrpc: '2.0', id: 1, method: `modloom.${method}`, params }));
    if (isRecord(answer) && isRecord(answer.error)) return refuse(String(answer.error.message));
    if (isRecord(answer) && answer.result) return answer.result as Answers[typeof method];
    const message = `${place} does not answer in JSON-RPC.`;
    const fix = 'Give the address on the "Bots" line of "modloom play", not that of the page.';
    throw mistake('not-a-bot-port', message, fix);
  };
}
