import { LocalDriver, LocalPresence, type MatchMakerDriver, type Presence } from '@colyseus/core';
import type { Redis } from 'ioredis';
import { type Problem, ProblemError } from '../kernel/problem.js';

/** What Colyseus shares between processes. */
export interface Backplane {
  /** Whether there may be other processes. */
  shared: boolean;
  presence: Presence;
  driver: MatchMakerDriver;
  close(): void;
}

/** With no URL, there is one process and nothing is shared. Throws a `ProblemError`, which holds no password. */
export async function openBackplane(url: string | undefined, report: (problem: Problem) => void): Promise<Backplane> {
  if (url === undefined) return { shared: false, presence: new LocalPresence(), driver: new LocalDriver(), close() {} };
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
    throw new ProblemError(problem('--redis is not the URL of a Redis server.', 'Write it as redis://HOST:PORT.'));
  }
  const [{ RedisPresence }, { RedisDriver }, { Redis }] = await Promise.all([
    import('@colyseus/redis-presence'),
    import('@colyseus/redis-driver'),
    import('ioredis'),
  ]).catch(() => {
    const fix = 'npm install @colyseus/redis-presence@0.16 @colyseus/redis-driver@0.16 ioredis@5';
    throw new ProblemError(problem('--redis needs packages that are not installed with modloom.', fix));
  });
  const unreachable = (error: NodeJS.ErrnoException): Problem =>
    problem(
      `Redis at ${new URL(url).host} cannot be used: ${error.code ?? error.message}`,
      'See that it is running, and that --redis has its address and password.',
    );

  const probe = new Redis(url, { lazyConnect: true, retryStrategy: () => null, connectTimeout: 5000 });
  try {
    await new Promise((resolve, reject) => probe.on('error', reject).connect().then(resolve, reject));
  } catch (error) {
    throw new ProblemError(unreachable(error as Error));
  } finally {
    probe.disconnect();
  }

  const presence = new RedisPresence(url);
  const driver = new RedisDriver(url);
  // Colyseus keeps its connections to itself, and would print a stack trace for each attempt to mend one.
  const connections = [presence, driver]
    .flatMap((holder) => Object.values(holder))
    .filter((field): field is Redis => field instanceof Redis);
  let down = false;
  for (const connection of connections) {
    // Colyseus does not catch what its commands reject with, so they wait for Redis to come back.
    connection.options.maxRetriesPerRequest = null;
    connection.on('ready', () => {
      down = false;
    });
    connection.on('error', (error) => {
      if (!down) report(unreachable(error));
      down = true;
    });
  }
  return {
    shared: true,
    presence,
    driver,
    close() {
      for (const connection of connections) connection.quit().catch(() => {});
    },
  };
}

function problem(message: string, fix: string): Problem {
  return { code: 'redis-unusable', severity: 'error', message, fix };
}
