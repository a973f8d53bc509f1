// Throw-away Redis and PostgreSQL servers on loopback.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { describeWith } from './needs.js';

export const PASSWORD = 'open-sesame';

/** Debian keeps PostgreSQL's programs off PATH. */
const DEBIAN = '/usr/lib/postgresql';
const POSTGRES = [
  'postgres',
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).map((v) => join(DEBIAN, v, 'bin/postgres')),
];

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** It stops when the test ends, unless `atEnd` is given. */
export async function startRedis(program: string, atEnd: (stop: () => Promise<void>) => void = onTestFinished) {
  const port = await freePort();
  const settings = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', PASSWORD];
  const stop = await startService(program, settings, 'Ready to accept', 'SIGKILL');
  atEnd(stop);
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, stop };
}

/** A suite with one PostgreSQL server. Each call of `newDatabase` gives the URL of an empty database in it. */
export function describeWithPostgres(title: string, suite: (newDatabase: () => Promise<string>) => void) {
  describeWith(POSTGRES, title, (program) => {
    let server: Awaited<ReturnType<typeof startPostgres>> | undefined;
    let made = 0;
    beforeAll(async () => {
      server = await startPostgres(program);
    });
    afterAll(() => server?.stop());
    suite(async () => {
      const name = `test_${++made}`;
      await runOnPostgres(`${server?.url}/postgres`, `create database ${name}`);
      return `${server?.url}/${name}`;
    });
  });
}

export async function runOnPostgres(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function startPostgres(program: string) {
  const folder = mkdtempSync(join(tmpdir(), 'modloom-postgres-'));
  // PostgreSQL refuses to run as root.
  const idOf = (kind: string) => Number(execFileSync('id', [kind, 'postgres'], { encoding: 'utf8' }));
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const layout = ['-D', folder, '-U', 'modloom', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'];
  await promisify(execFile)(join(dirname(program), 'initdb'), layout, { cwd: tmpdir(), ...user });

  const port = await freePort();
  const settings = ['-D', folder, '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-F'];
  const quit = await startService(program, settings, 'ready to accept connections', 'SIGQUIT', user);
  const stop = () => quit().then(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return { url: `postgres://modloom:${PASSWORD}@127.0.0.1:${port}`, stop };
}

/** Resolves with a way to stop it, once it has said that it is `ready`. */
function startService(program: string, args: string[], ready: string, signal: NodeJS.Signals, user = {}) {
  const child = spawn(program, args, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'pipe'], ...user });
  const ended = once(child, 'close');
  const stop = async () => {
    child.kill(signal);
    await ended;
  };
  return new Promise<typeof stop>((resolve, reject) => {
    let said = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        said += text;
        if (said.includes(ready)) resolve(stop);
      });
    }
    ended.then(() => reject(new Error(`${program} did not start:\n${said}`)), reject);
  });
}
