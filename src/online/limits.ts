import { type Refusal, refuse } from '../kernel/declarations.js';
import { rateLimit } from '../runtime/rate-limit.js';

export interface ServerLimits {
  /** Bytes in a request's body, or in one message to a room. */
  body: number;
  /** A second, from one address. Loopback is not limited. */
  requests: number;
  /** New accounts in an hour, from one address. Loopback is not limited. */
  accounts: number;
  /** Requests in a second, from one seat. */
  moves: number;
  /** Bytes that one seat may add to a match's log in one turn. */
  turnLog: number;
  /** Seats that one account may hold at once. */
  seats: number;
  /** Seconds for which a bot waits for a player, before the built-in opponent sits down. */
  wait: number;
  /** Seconds in which a player who has lost the connection may come back. */
  grace: number;
  /** Seconds without use after which a ticket expires. */
  idle: number;
}

export const SERVER_LIMITS: Readonly<ServerLimits> = {
  body: 65_536,
  requests: 200,
  accounts: 100,
  moves: 200,
  turnLog: 262_144,
  seats: 1000,
  wait: 10,
  grace: 60,
  idle: 300,
};

const MOST_KEYS = 50_000;

/** A rate limit for each key: `most` in `seconds`, which may all come at once. */
export function rateLimits(most: number, seconds = 1): (key: string) => boolean {
  const limits = new Map<string, () => boolean>();
  return (key) => {
    const allows = limits.get(key) ?? rateLimit(most, seconds);
    // A map keeps its order, so the first key is the one that has been quiet the longest.
    limits.delete(key);
    limits.set(key, allows);
    if (limits.size > MOST_KEYS) limits.delete(limits.keys().next().value ?? key);
    return allows();
  };
}

export function tooFast(limit: string): Refusal {
  return refuse(`That is too fast: the limit is ${limit}. Wait a moment, and try again.`, 'too-fast');
}
