import { hasCode } from '../../kernel/problem.js';
import { refuse } from '../../loader/refusal.js';

export function refuseCancelled(): never {
  return refuse({ code: 'cancelled', message: 'That was cancelled, and has changed nothing.' });
}

export function isCancelled(error: unknown): boolean {
  return hasCode(error, 'cancelled');
}

/** Stops waiting for work at the signal, also where it waits for a source that others wait for too. */
export async function unlessCancelled<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  if (signal.aborted) refuseCancelled();
  const over = new AbortController();
  const cancelled = new Promise((resolve) => signal.addEventListener('abort', resolve, { signal: over.signal }));
  try {
    return await Promise.race([cancelled.then(refuseCancelled), work()]);
  } finally {
    over.abort();
  }
}
