import { setTimeout as sleep } from 'node:timers/promises';
import OpenAI, { APIConnectionTimeoutError, APIError } from 'openai';
import { isRecord } from '../../kernel/data.js';
import type { Settings } from './settings.js';

const MOST_RETRIES = 3;
const MOST_TIMEOUTS = 3;
const LONGEST_WAIT_MS = 60_000;

/** The body of a completion, or why there is none. Neither has been through a censor. */
export type Outcome =
  { body: Record<string, unknown>; sentAt: number } | { error: { code: 'timeout' | 'error'; message: string } };

interface Setback {
  code: 'timeout' | 'error';
  message: string;
  /** Asking again would only get the same answer. */
  final?: boolean;
  waitMs?: number;
}

/** An OpenAI-compatible chat endpoint. */
export interface Endpoint {
  /** Adds `model_config` to a request, as it will be sent. */
  bodyOf(request: object): object;
  /** Rejects only when `signal` aborts. */
  complete(body: object, signal: AbortSignal, log: (line: string) => void): Promise<Outcome>;
}

type Connection = Pick<Settings, 'base_url' | 'api_key' | 'timeout' | 'model_config'>;

/** The wait before a retry starts at `firstWaitMs` and doubles, unless the endpoint asks for longer. */
export function endpointAt({ base_url, api_key, timeout, model_config }: Connection, firstWaitMs = 1000): Endpoint {
  const { extra_headers, extra_body, extra_query, ...parameters } = model_config;
  const timeoutMs = Math.ceil(timeout * 1000);
  // The library would fill any gap from OPENAI_* variables, which are meant for another endpoint.
  const inherited = process.env.OPENAI_CUSTOM_HEADERS?.match(/^[^:\n]+(?=:)/gm) ?? [];
  const client = new OpenAI({
    baseURL: base_url,
    apiKey: api_key ?? 'none',
    organization: null,
    project: null,
    maxRetries: 0,
    timeout: timeoutMs,
    logLevel: 'off',
    defaultHeaders: {
      ...Object.fromEntries(inherited.map((name) => [name.trim(), null])),
      Authorization: api_key === undefined ? null : `Bearer ${api_key}`,
      ...extra_headers,
    },
  });

  const attempt = async (body: object, signal: AbortSignal): Promise<Outcome | Setback> => {
    const sentAt = Date.now();
    // The library's own clock stops at the headers, and some endpoints send those at once.
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), timeoutMs);
    try {
      const options = { body, query: extra_query, signal: AbortSignal.any([signal, late.signal]) };
      const answer = await client.post<unknown>('/chat/completions', options);
      if (isRecord(answer) && !answer.error && Array.isArray(answer.choices)) return { body: answer, sentAt };
      const said = isRecord(answer) && answer.error ? `: ${JSON.stringify(answer.error)}` : '.';
      return { code: 'error', message: `The endpoint's answer is not a completion${said}` };
    } catch (error) {
      signal.throwIfAborted();
      const timedOut = late.signal.aborted || error instanceof APIConnectionTimeoutError;
      return timedOut
        ? { code: 'timeout', message: `No answer came within ${timeout} s.` }
        : setbackOf(error, base_url);
    } finally {
      clearTimeout(timer);
    }
  };

  return {
    bodyOf: (request) => ({ ...parameters, ...extra_body, ...request }),
    async complete(body, signal, log) {
      for (let retries = 0, timeouts = 0; ; retries++) {
        const result = await attempt(body, signal);
        if (!('code' in result)) return result;
        const { code, message, final, waitMs = 0 } = result;
        timeouts = code === 'timeout' ? timeouts + 1 : 0;
        if (final || retries === MOST_RETRIES || timeouts === MOST_TIMEOUTS) return { error: { code, message } };
        const wait = Math.min(Math.max(waitMs, firstWaitMs * 2 ** retries), LONGEST_WAIT_MS);
        log(`Retry ${retries + 1} of ${MOST_RETRIES} in ${wait / 1000} s. ${message}`);
        await sleep(wait, undefined, { signal });
      }
    },
  };
}

function setbackOf(error: unknown, url: string): Setback {
  // A parser's message quotes a scrap of the answer, which may be a part of a key that no censor would know.
  if (error instanceof SyntaxError) return { code: 'error', message: "The endpoint's answer is not JSON." };
  if (!(error instanceof APIError) || error.status === undefined) {
    return { code: 'error', message: `The connection to ${url} has failed. Check the base URL.` };
  }
  const after = error.headers?.get('retry-after') ?? '';
  return {
    code: 'error',
    message: `The endpoint answered ${error.message}`,
    final: error.status < 500 && ![408, 409, 429].includes(error.status),
    waitMs: Number(after) * 1000 || Date.parse(after) - Date.now() || 0,
  };
}
