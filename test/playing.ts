import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { Refusal } from '../src/kernel/declarations.js';
import type { LogEntry, Notice } from '../src/runtime/menu.js';
import type { Screen } from '../src/runtime/screen.js';
import type { PageRequest, Reply, ServedCatalogue, ServerMessage } from '../src/server/protocol.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));

/**
 * The files of a game in the folder `game`: `add` raises a total by a step, which is 1 until mods change it.
 * It imports nothing, since dozens of tests compile it.
 */
export const ABACUS = {
  'game/game.json': { id: 'abacus', name: 'Abacus <&>', version: '1.0.0', content: 'content' },
  'game/content/index.ts': `export default (mod) => mod.log.info('base is ready');`,
  'game/index.ts': `export default {
      events: { step: { kind: 'modify', doc: 'How much a move adds.' } },
      setup: () => ({ total: 0 }),
      actions: { add: { run(run) { run.state.total += run.fire.step(1); } } },
      view: (run) => ({ total: run.state.total, step: run.fire.step(1) }),
    };`,
};

export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 20_000, interval: 20 });
}

/** Starts `modloom play` in a folder, which is also its home folder. It is ended with the test. */
export function spawnPlay(folder: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const home = join(folder, 'home');
  const homes = ['HOME', 'USERPROFILE', 'LOCALAPPDATA', 'XDG_DATA_HOME', 'XDG_CACHE_HOME'].map((name) => [name, home]);
  const child = spawn(process.execPath, [CLI, 'play', ...args], {
    cwd: folder,
    env: { ...process.env, ...Object.fromEntries(homes), ...env },
  });
  const exited = once(child, 'close').then(([status]) => status as number | null);
  const launched = {
    output: '',
    exited,
    pid: child.pid,
    stdin: child.stdin,
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      launched.output += text;
    });
  }
  onTestFinished(async () => void (await launched.stop()));
  return launched;
}

/** Plays the folder's `game` on a free port with the data folder `data`, and waits until it is served. */
export async function startPlay(folder: string, ...args: string[]) {
  const started = spawnPlay(folder, ['game', '--data', 'data', '--port', '0', '--no-open', ...args]);
  return Object.assign(started, { url: await urlOf(started) });
}

export async function urlOf(started: ReturnType<typeof spawnPlay>) {
  const printed = () => /http:\/\/127\.0\.0\.1:\d+/.exec(started.output)?.[0];
  let ended = false;
  void started.exited.then(() => {
    ended = true;
  });
  await vi.waitUntil(() => ended || printed(), { timeout: 50_000, interval: 20 });
  const url = printed();
  if (!url) throw new Error(`modloom play ended:\n${started.output}`);
  return url;
}

/** What a page would know, kept up to date over the WebSocket. */
export async function openTab(url: string) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/socket`, { origin: url });
  onTestFinished(() => socket.terminate());
  const waiting = new Map<number, (result: Reply | Refusal) => void>();
  const tab = {
    socket,
    screen: {} as Screen<{ total: number; step: number }>,
    catalogue: {} as ServedCatalogue,
    logs: [] as LogEntry[],
    notices: [] as Notice[],
    listing: (id: string) => tab.catalogue.listings.find((listing) => listing.id === id),
    ask: (request: PageRequest) =>
      new Promise<Reply | Refusal>((resolve) => {
        waiting.set(waiting.size, resolve);
        socket.send(JSON.stringify({ id: waiting.size - 1, request }));
      }),
    add: () => tab.ask({ type: 'action', name: 'add' }),
  };
  socket.on('message', (data) => {
    const message: ServerMessage<{ total: number; step: number }> = JSON.parse(String(data));
    if ('screen' in message) tab.screen = message.screen;
    if ('catalogue' in message) tab.catalogue = { library: tab.catalogue.library, ...message.catalogue };
    if (message.type === 'library') tab.catalogue.library = message.state;
    if (message.type === 'hello') tab.logs = message.logs;
    if (message.type === 'log') tab.logs.push(message.entry);
    if (message.type === 'notice') tab.notices.push(message.notice);
    if (message.type === 'reply') waiting.get(message.id)?.(message.result);
  });
  await once(socket, 'message');
  return tab;
}
