// Real `modloom serve` processes that share their data, behind a stand-in for a load balancer.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const CLI = resolve('dist/src/cli/main.cjs');
const OPERATOR = 'a-token-for-the-operator';

interface Server {
  child: ChildProcess;
  ended: Promise<unknown>;
  url?: string;
}

export class Fleet {
  /** All that the servers have printed. */
  said = '';
  readonly #data = mkdtempSync(join(tmpdir(), 'modloom fleet-'));
  readonly #servers = new Set<Server>();
  #turn = 0;

  constructor(private readonly args: string[]) {}

  get ready() {
    return [...this.#servers].filter(({ url }) => url);
  }

  /** Starts more servers, all at once. */
  async start(count = 1) {
    await Promise.all(Array.from({ length: count }, () => this.#start()));
  }

  /** Each request goes to the next server, whichever one `url` names. */
  fetch(url: string, init?: RequestInit, server = this.ready[this.#turn++ % this.ready.length]) {
    return fetch(server?.url + url.replace(/^http:\/\/[^/]+/, ''), init);
  }

  /** The server that runs the most matches. */
  async busiest() {
    const headers = { authorization: `Bearer ${OPERATOR}` };
    const loads = await Promise.all(
      this.ready.map(async (server) => {
        const { matches } = await (await this.fetch('/api/operator', { headers }, server)).json();
        return { server, matches };
      }),
    );
    return loads.sort((a, b) => b.matches - a.matches)[0].server;
  }

  /** As `kill -9` does. */
  async kill(servers = [...this.#servers]) {
    for (const server of servers) {
      server.child.kill('SIGKILL');
      this.#servers.delete(server);
    }
    await Promise.all(servers.map(({ ended }) => ended));
  }

  async close() {
    await this.kill();
    rmSync(this.#data, { recursive: true, force: true, maxRetries: 5 });
  }

  #start() {
    const settings = ['--port', '0', '--data', this.#data, '--workers', '1', '--operator-token', OPERATOR];
    const child = spawn(process.execPath, [CLI, 'serve', ...this.args, ...settings]);
    const server: Server = { child, ended: once(child, 'close') };
    this.#servers.add(server);
    return new Promise<void>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.said += text));
      child.stdout.on('data', (text) => {
        server.url ??= /http:\/\/(127\.0\.0\.1|localhost):\d+/.exec(text)?.[0];
        if (server.url) resolve();
      });
      server.ended.then(() => reject(new Error(`The server did not start:\n${this.said}`)), reject);
    });
  }
}
