import { delay } from 'es-toolkit';
import { hasCode } from '../../kernel/problem.js';
import { megabytes } from '../../loader/limits.js';
import { refuse } from '../../loader/refusal.js';
import type { Progress } from '../../runtime/library.js';
import { refuseCancelled } from './cancelling.js';

const MB = 1024 * 1024;
/** docs/installing-mods.md states the same figures. */
export const MAX_BYTES = { index: 32 * MB, archive: 256 * MB } as const;
const ATTEMPTS = 3;
const TIMING = { backOff: 400, silence: 20_000 };
/** How many times the allowed silence a whole attempt may take, so that a trickle ends too. */
const SILENCES_IN_ALL = 90;
const PROGRESS_INTERVAL = 100;

export interface Network {
  fetch?: typeof fetch | undefined;
  timing?: typeof TIMING | undefined;
  signal: AbortSignal;
  onProgress?: ((progress: Progress) => void) | undefined;
}

interface Request {
  url: string;
  /** What messages call it. */
  name: string;
  limit: number;
  matches?(bytes: Uint8Array): Promise<boolean>;
  onProgress?: Network['onProgress'];
}

/** Why one attempt failed. A `final` one would fail again. */
class Setback extends Error {
  readonly code: string;
  readonly final: boolean;

  constructor(code: string, message: string, { final = false } = {}) {
    super(message);
    this.code = code;
    this.final = final;
  }
}

/** The bytes at a URL, tried again while there is hope. */
export async function download(request: Request, network: Network): Promise<Uint8Array> {
  const { backOff } = network.timing ?? TIMING;
  for (let attempt = 1; ; attempt++) {
    try {
      const bytes = await receive(request, attempt, network);
      if ((await request.matches?.(bytes)) !== false) return bytes;
      throw new Setback('wrong-hash', 'it does not match its hash, so it has been changed or damaged');
    } catch (error) {
      if (network.signal.aborted) refuseCancelled();
      const setback = error instanceof Setback ? error : new Setback('unreachable', causeOf(error));
      if (setback.final || attempt === ATTEMPTS) {
        refuse({
          code: setback.code,
          message: `${request.name} could not be fetched from ${request.url}: ${setback.message}.`,
          fix:
            setback.code === 'unreachable'
              ? 'Check the address and your connection, and try again.'
              : 'Check the address, or tell whoever keeps the source.',
        });
      }
      await delay(backOff * 2 ** (attempt - 1), { signal: network.signal }).catch(refuseCancelled);
    }
  }
}

/** Whether a download has failed because nothing is at its URL. */
export function isNotFound(error: unknown): boolean {
  return hasCode(error, 'not-found');
}

async function receive(
  { url, name, limit, onProgress }: Request,
  attempt: number,
  network: Network,
): Promise<Uint8Array> {
  const { fetch = globalThis.fetch, timing: { silence } = TIMING, signal } = network;
  const stop = new AbortController();
  const abort = (): void => stop.abort(new Setback('unreachable', 'it took too long'));
  const deadline = Date.now() + silence * SILENCES_IN_ALL;

  /** Does not rely on `fetch` to heed its signal. */
  function inTime<T>(work: Promise<T>): Promise<T> {
    const timer = setTimeout(abort, Math.min(silence, deadline - Date.now()));
    return new Promise<T>((resolve, reject) => {
      stop.signal.onabort = () => reject(stop.signal.reason);
      work.then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }

  function checkSize(size: number): void {
    if (size > limit) throw new Setback('too-large', `it is over the limit of ${megabytes(limit)}`, { final: true });
  }

  signal.throwIfAborted();
  signal.addEventListener('abort', abort);
  try {
    onProgress?.({ name, received: 0, attempt });
    const { ok, status, headers, body } = await inTime(fetch(url, { signal: stop.signal, cache: 'no-cache' }));
    if (!ok) {
      const final = status < 500 && status !== 408 && status !== 429;
      const cause = status === 404 ? 'there is nothing there' : `the server answered ${status}`;
      throw new Setback(final ? 'not-found' : 'unreachable', cause, { final });
    }
    const total = (!headers.has('content-encoding') && Number(headers.get('content-length'))) || undefined;
    checkSize(total ?? 0);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let received = 0;
    let reported = 0;
    for (const reader = body?.getReader(); reader; ) {
      const { done, value } = await inTime(reader.read());
      if (done) break;
      chunks.push(value);
      received += value.length;
      checkSize(received);
      if (Date.now() - reported < PROGRESS_INTERVAL && received !== total) continue;
      reported = Date.now();
      onProgress?.({ name, received, total, attempt });
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } finally {
    signal.removeEventListener('abort', abort);
    stop.abort();
  }
}

/** Node puts the true reason in the `cause` of a bare "fetch failed". */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ((error.cause instanceof Error && error.cause.message) || error.message).replace(/\.$/, '');
}
