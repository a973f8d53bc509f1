import { expect, onTestFinished, test, vi } from 'vitest';
import { serveJson, status, toolCall } from '../../../test/llm-endpoint.js';
import { endpointAt } from './endpoint.js';

const GOOD = toolCall('play', {});

/** Asks a server that gives these answers in turn, and then the last one for ever. */
async function ask(answers: object[], settings = {}) {
  const { url, requests } = await serveJson((_, index) => answers[index] ?? answers.at(-1));
  const endpoint = endpointAt({ base_url: url, timeout: 60, model_config: {}, ...settings }, 2);
  const log: string[] = [];
  const outcome = await endpoint.complete(endpoint.bodyOf({ model: 'm' }), new AbortController().signal, (line) =>
    log.push(line),
  );
  return { outcome, requests, log, waits: log.map((line) => Number(/in (\S+) s/.exec(line)[1])) };
}

test('model_config goes into the body, the headers and the query', async () => {
  const model_config = { seed: 1, extra_body: { top_k: 2 }, extra_headers: { 'X-Title': 'T' }, extra_query: { v: 3 } };
  const { requests } = await ask([GOOD], { api_key: 'sk-1', model_config });
  expect(requests).toEqual([
    {
      url: '/v1/chat/completions?v=3',
      headers: expect.objectContaining({ authorization: 'Bearer sk-1', 'x-title': 'T' }),
      body: { model: 'm', seed: 1, top_k: 2 },
    },
  ]);
});

test('a key that is meant for OpenAI is not sent to another endpoint', async () => {
  vi.stubEnv('OPENAI_API_KEY', 'sk-other');
  vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'X-Key: sk-other');
  onTestFinished(() => void vi.unstubAllEnvs());
  const [{ headers }] = (await ask([GOOD])).requests;
  expect(headers).not.toHaveProperty('authorization');
  expect(JSON.stringify(headers)).not.toContain('sk-other');
});

test('a rate limit is waited out for as long as it asks, and other setbacks ever longer', async () => {
  const limited = status(429, { error: { message: 'Slow down' } }, { 'Retry-After': '0.05' });
  const { outcome, waits } = await ask([limited, status(502, {}), { error: { message: 'Busy' } }, GOOD]);
  expect(outcome).toMatchObject({ body: GOOD });
  expect(waits).toEqual([0.05, 0.004, 0.008]);
});

test.each([
  [500, 4],
  [429, 4],
  [401, 1],
])('status %i is given up after %i requests', async (code, count) => {
  const { outcome, requests } = await ask([status(code, { error: { message: 'No' } })]);
  expect(outcome).toEqual({ error: { code: 'error', message: `The endpoint answered ${code} No` } });
  expect(requests).toHaveLength(count);
});

test.each([
  ['before the headers', () => {}],
  ['in the body', (response) => response.writeHead(200, { 'Content-Type': 'application/json' }).write(' ')],
])('three time-outs %s end it', async (_, stall) => {
  const { outcome, log } = await ask([stall], { timeout: 0.1 });
  expect(outcome).toMatchObject({ error: { code: 'timeout' } });
  expect(log).toHaveLength(2);
});
