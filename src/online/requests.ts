// The shapes of all that a player may send.
import * as z from 'zod';
import { impurityIn, type Json, MAX_DEPTH } from '../kernel/data.js';
import { type Refusal, refuse } from '../kernel/declarations.js';
import { check } from '../kernel/schema.js';
import { SERVER_LIMITS } from './limits.js';
import type { SeatRequest } from './platform.js';
import type { Wish } from './wire.js';

/** Leaves room for the levels that a log and a replay put around it. */
const DEEPEST = 32;
const LARGEST = 2 * SERVER_LIMITS.body;

const name = z.string().min(1).max(200);
const json = z
  .custom<Json>(
    (value) => isBounded(value) && !impurityIn(value, MAX_DEPTH - DEEPEST),
    `use plain data, at most ${DEEPEST} levels deep`,
  )
  .optional();

export const seatRequest: z.ZodType<SeatRequest> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('action'), name, args: json }),
  z.object({ type: z.literal('query'), name, args: json }),
  z.object({ type: z.literal('message'), mod: name, name, payload: json, replyTo: z.int().min(0).optional() }),
  z.object({ type: z.literal('concede') }),
]);

export const wish: z.ZodType<Wish> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('quick'), loadout: json }),
  z.object({ type: z.literal('built-in'), loadout: json }),
  z.object({
    type: z.literal('host'),
    mods: z.array(name).max(500),
    settings: z.record(name, z.union([z.boolean(), z.number(), z.string()])).optional(),
    loadout: json,
    builtIn: z.boolean().optional(),
  }),
  z.object({ type: z.literal('join'), id: name, loadout: json }),
  z.object({ type: z.literal('resume'), ticket: name.optional() }),
]);

export const signUp = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'give a name')
    .max(32, 'use at most 32 characters')
    .regex(/^[^\p{Cc}\p{Zl}\p{Zp}\p{Cs}\p{Bidi_Control}]*$/u, 'leave out control characters'),
});

export const replayQuery = z.object({
  account: name.optional(),
  before: name.optional(),
  most: z.coerce.number().int().min(1).max(200).default(50),
});

/** A room's encoding lets a value refer to its own parts, so a short message can unfold without end. */
function isBounded(value: unknown): boolean {
  const pending = [value];
  let size = 0;
  while (pending.length > 0 && size <= LARGEST) {
    const part = pending.pop();
    if (typeof part === 'string') size += part.length;
    if (typeof part !== 'object' || part === null) continue;
    for (const [key, field] of Object.entries(part)) {
      size += Array.isArray(part) ? 1 : key.length + 1;
      pending.push(field);
    }
  }
  return size <= LARGEST;
}

/** The value in that shape, or why it is not. */
export function read<T>(shape: z.ZodType<T>, value: unknown): T | Refusal {
  const checked = check(shape, value);
  return checked.fault === undefined ? checked.value : refuse(`That cannot be read: ${checked.fault}.`, 'bad-request');
}
