import type { Redis } from 'ioredis';
import { ProblemError } from '../../kernel/problem.js';
import { explainMissing } from '../../loader/node/optional-package.js';

/** The queue's name holds the version of what travels on it. */
export const QUEUE = 'playtest-1';
export const PREFIX = 'modloom';
/** How long Redis keeps a plan or a result that nobody collects, in seconds. */
export const KEPT_FOR = 24 * 60 * 60;

const CONNECT_MS = 10_000;

export function planKey(hash: string): string {
  return `${PREFIX}:plan:${hash}`;
}

export interface Connection {
  bullmq: typeof import('bullmq');
  redis: Redis;
  /** The server's address with no name or password in it. */
  address: string;
}

/**
 * Loads the optional packages and reaches Redis, or throws a `ProblemError`. While the server is away, commands fail
 * after about ten seconds, unless the connection is `patient`.
 */
export async function connect(url: string, { patient = false } = {}): Promise<Connection> {
  const address = addressOf(url);
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(
    explainMissing(
      '--redis needs the packages bullmq and ioredis, which are not installed with modloom.',
      'npm install bullmq@6 ioredis@5',
    ),
  );
  let reached = false;
  let failure: Error | undefined;
  const redis = new Redis(url, {
    lazyConnect: true,
    password: process.env.MODLOOM_REDIS_PASSWORD,
    maxRetriesPerRequest: patient ? null : 20,
    retryStrategy: () => (reached ? 500 : null),
  });
  redis.on('error', (error) => {
    failure ??= error;
  });
  // A server of another kind may accept the connection and never answer.
  const timer = setTimeout(() => redis.stream?.destroy(new Error('it does not answer')), CONNECT_MS);
  try {
    await redis.connect();
    await redis.ping();
    if (failure) throw failure;
  } catch (error) {
    if (redis.status !== 'end') redis.disconnect();
    const { message, code } = (failure ?? error) as NodeJS.ErrnoException;
    throw new ProblemError({
      code: 'no-redis',
      severity: 'error',
      message: `Redis at ${address} cannot be used: ${(message || String(code)).replace(/\.$/, '')}.`,
      fix: 'Check that it is running, and that the address and the password are right.',
    });
  } finally {
    clearTimeout(timer);
  }
  reached = true;
  return { bullmq, redis, address };
}

function addressOf(url: string): string {
  const { protocol = '', host = '' } = URL.canParse(url) && !/%(?![\da-f]{2})/i.test(url) ? new URL(url) : {};
  if (/^rediss?:$/.test(protocol) && host) return `${protocol}//${host}`;
  // The text is not repeated, since it may hold a password.
  throw new ProblemError({
    code: 'bad-redis-url',
    severity: 'error',
    message: '--redis is not the address of a Redis server.',
    fix: 'Write it as redis://HOST:PORT, or rediss:// for TLS. Percent-encode any signs in a password.',
  });
}
