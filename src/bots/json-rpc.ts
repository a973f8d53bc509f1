import { impurityIn, isRecord, type Json, own } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import { check } from '../kernel/schema.js';
import { didYouMean } from '../kernel/spelling.js';
import type { BotGame, BotProtocol, RpcError } from './protocol.js';

const LONGEST_BATCH = 100;

/** A protocol, and the way to the game that it is spoken for. */
export interface Service {
  protocol: BotProtocol;
  /** Runs `work` when it is its turn to have the game. */
  withGame(work: (game: BotGame) => Promise<Json | Refusal>): Promise<Json | Refusal>;
}

type Id = string | number | null;
type RpcResponse = { jsonrpc: '2.0'; id: Id } & ({ result: Json } | { error: RpcError });

/** Answers the text of a JSON-RPC 2.0 call or batch. Notifications are carried out, and have no answer. */
export async function answerText(service: Service, text: string): Promise<RpcResponse | RpcResponse[] | undefined> {
  let message: unknown;
  try {
    message = JSON.parse(text);
  } catch {
    return failure(service, refuse('The request is not valid JSON.', 'parse-error'));
  }
  if (!Array.isArray(message)) return answerCall(service, message);
  if (message.length === 0 || message.length > LONGEST_BATCH) {
    return failure(service, refuse(`A batch holds from 1 to ${LONGEST_BATCH} calls.`, 'bad-request'));
  }
  const responses: RpcResponse[] = [];
  for (const call of message) {
    const response = await answerCall(service, call);
    if (response) responses.push(response);
  }
  return responses.length > 0 ? responses : undefined;
}

export function failure({ protocol }: Service, refusal: Refusal, id: Id = null): RpcResponse {
  return { jsonrpc: '2.0', error: protocol.errorOf(refusal), id };
}

async function answerCall(service: Service, call: unknown): Promise<RpcResponse | undefined> {
  const malformed = (message: string, id?: Id): RpcResponse => failure(service, refuse(message, 'bad-request'), id);
  if (!isRecord(call)) return malformed('A call must be a JSON object.');
  const { jsonrpc, method, params, id = null } = call;
  if (id !== null && typeof id !== 'string' && typeof id !== 'number') {
    return malformed('"id" must be a number or a string.');
  }
  if (jsonrpc !== '2.0') return malformed('"jsonrpc" must be "2.0".', id);
  if (typeof method !== 'string') return malformed('"method" must be the name of a method.', id);
  const result = await perform(service, method, params);
  if (!('id' in call)) return undefined;
  return isRefusal(result) ? failure(service, result, id) : { jsonrpc: '2.0', result, id };
}

async function perform({ protocol, withGame }: Service, name: string, given: unknown): Promise<Json | Refusal> {
  const method = own(protocol.methods, name);
  if (!method) {
    const shown = name.slice(0, 100);
    return refuse(`Unknown method "${shown}".${didYouMean(shown, Object.keys(protocol.methods))}`, 'unknown-method');
  }
  // Some languages cannot tell an empty object from an empty list, and some write null for whatever is left out.
  const named = Array.isArray(given) && given.length === 0 ? {} : (given ?? {});
  if (!isRecord(named)) return refuse('"params" must be an object that names each parameter.', 'bad-params');
  const impurity = impurityIn(named);
  if (impurity) return refuse(`"params" holds ${impurity.found}.`, 'bad-params');
  const params = check(method.params, Object.fromEntries(Object.entries(named).filter(([, value]) => value !== null)));
  if (params.fault !== undefined) return refuse(`Wrong parameters for "${name}": ${params.fault}`, 'bad-params');
  return withGame(async (game) => method.run(game, params.value));
}
