import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { serveJson, status, toolCall } from './llm-endpoint.js';
import { clientInProcess } from './poker-client.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const KEY = 'sk-very-secret';
const CONFIG = /```yaml\n(.*?)```/s.exec(readFileSync(new URL('../docs/llm.md', import.meta.url), 'utf8'))[1];

/** Runs `modloom llm` against an endpoint on loopback, with none of the user's own variables. */
async function llm(endpoint: { url: string }, args: string, files = {}) {
  const cwd = scratch(files);
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('BALATROLLM_'));
  const env = { ...Object.fromEntries(inherited), BALATROLLM_API_KEY: KEY };
  const { code, output } = await new Promise<{ code; output: string }>((resolve) => {
    const all = [CLI, 'llm', ...args.split(' '), '--base-url', endpoint.url];
    execFile(process.execPath, all, { cwd, env }, (error, out, err) =>
      resolve({ code: error?.code ?? 0, output: out + err }),
    );
  });
  const paths = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).map((path) => join(cwd, path));
  const records = paths.filter((path) => /\.(jsonl?|log)$/.test(path)).map((path) => readFileSync(path, 'utf8'));
  expect([output, ...records].join()).not.toContain(KEY);
  const runs = paths
    .filter((path) => path.endsWith('stats.json'))
    .map((path) => ({ folder: dirname(path), ...JSON.parse(readFileSync(path, 'utf8')) }));
  return { code, output, paths, runs };
}

test("--dry-run lists the grid of the manual's file, and touches nothing", async () => {
  const endpoint = await serveJson(() => ({}));
  const { code, output, paths } = await llm(endpoint, 'llm.yaml --dry-run --model m', { 'llm.yaml': CONFIG });
  expect(output).toContain('[2/4] m  default  RED  WHITE  BBBBBBB\n[3/4] m  default  BLUE  WHITE  AAAAAAA');
  expect([code, paths.length, endpoint.requests.length]).toEqual([0, 1, 0]);
});

test('two games are played to their end at once, by a model that echoes the key', { timeout: 120_000 }, async () => {
  const endpoint = await serveJson(() => toolCall('play', { cards: [0], reasoning: `I know ${KEY}` }));
  const { code, runs } = await llm(endpoint, '--model a/b --seed ONE TWO --parallel 2 --port 0');
  const lost = { finish_reason: 'lost', run_completed: true, calls_success: 4, tokens_in_total: 400, cost_total: 1 };
  expect({ code, runs }).toMatchObject({ code: 0, runs: [lost, lost] });
  expect(existsSync(join(runs[0].folder, 'screenshots', 'request-00004.png'))).toBe(true);
  expect(endpoint.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
});

test('a game that already runs is driven through its shops and packs to a win', { timeout: 120_000 }, async () => {
  const client = clientInProcess();
  const game = await serveJson(({ method, params }) =>
    method === 'screenshot' ? { error: { message: 'No.' } } : client.attempt(method, params),
  );
  const endpoint = await serveJson(async () => {
    const { state, packs, round_num } = await client.call('gamestate');
    if (state === 'SMODS_BOOSTER_OPENED') return toolCall('pack', { skip: true });
    if (state === 'SHOP') return packs.count === 2 ? toolCall('buy', { pack: 0 }) : toolCall('next_round', {});
    await client.call('set', { chips: 1e9, money: 50, ...(round_num === 2 && { ante: 8 }) });
    return toolCall('play', { cards: [0, 1, 2, 3, 4] });
  });
  const { code, runs } = await llm(endpoint, `--model m --host 127.0.0.1 --port ${game.port}`);
  expect({ code, runs }).toMatchObject({ code: 0, runs: [{ run_won: true, calls_failed: 0 }] });
  const prompts = endpoint.requests.map(({ body }) => body.messages[0].content[1].text).join();
  for (const part of ['## Your hand', '## For sale', '## In the pack']) expect(prompts).toContain(part);

  const refusing = await serveJson(() => status(401, { error: { message: `Wrong key ${KEY}` } }));
  const refused = await llm(refusing, `--model m --port ${game.port}`);
  expect(refused).toMatchObject({ code: 1, runs: [{ finish_reason: 'llm_abort' }] });
  expect(refused.output).toContain('401 Wrong key [hidden]');
});

test('a host at which no game answers is an error', async () => {
  const other = await serveJson(() => ({}));
  const { code, output } = await llm(other, `--model m --host 127.0.0.1 --port ${other.port}`);
  expect([code, output]).toEqual([1, expect.stringContaining('No game answers')]);
});
