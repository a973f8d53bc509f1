import type { Refusal } from 'modloom';
import type { RpcError } from 'modloom/bot';

export const CODES = { INTERNAL_ERROR: -32000, BAD_REQUEST: -32001, INVALID_STATE: -32002, NOT_ALLOWED: -32003 };

const NAMES = new Map<string, keyof typeof CODES>([
  ['parse-error', 'BAD_REQUEST'],
  ['unknown-method', 'BAD_REQUEST'],
  ['unknown-action', 'BAD_REQUEST'],
  ['unknown-item', 'BAD_REQUEST'],
  ['bad-request', 'BAD_REQUEST'],
  ['bad-params', 'BAD_REQUEST'],
  ['bad-arguments', 'BAD_REQUEST'],
  ['bad-options', 'BAD_REQUEST'],
  ['bad-cards', 'BAD_REQUEST'],
  ['bad-order', 'BAD_REQUEST'],
  ['wrong-phase', 'INVALID_STATE'],
  ['not-allowed', 'NOT_ALLOWED'],
]);

/** BalatroBot has four errors, and uses none of the codes that JSON-RPC sets aside. */
export function errorOf({ refused, message }: Refusal): RpcError {
  const name = NAMES.get(refused) ?? 'INTERNAL_ERROR';
  return { code: CODES[name], message, data: { name } };
}
