// 500 matches at once through `modloom serve`, on SQLite and with all the sample mods: their memory, and their latency.
import { deepStrictEqual, ok } from 'node:assert';
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chunk, range, sumBy } from 'es-toolkit';
import { draw } from '../src/kernel/random.js';
import { PACKAGE_ROOT } from '../src/runtime/node/package-root.js';
import { atMost } from './measure.js';
import { OnlinePlayer } from './online-player.js';

const MATCHES = 500;
/** Each of the players thinks for between a half and one and a half of this before each command. */
const THINKING_MS = 5000;
const MEASURED_MS = 20_000;
const MODS = join(PACKAGE_ROOT, 'games', 'lanes', 'mods');

interface Served {
  child: ChildProcess;
  url: string;
}

async function serving<T>(script: string, args: string[], use: (server: Served) => Promise<T>): Promise<T> {
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, 'dist', script), ...args], {
    stdio: ['ignore', 'pipe', 2],
  });
  const exited = once(child, 'exit');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      child.stdout?.on('data', (text: Buffer) => /http:\/\/[\d.:]+/.exec(String(text))?.forEach(resolve));
      void exited.then(() => reject(new Error(`${script} ended before it served.`)));
    });
    return await use({ child, url });
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

async function crowd(join: (number: number) => Promise<OnlinePlayer>): Promise<OnlinePlayer[]> {
  const players: OnlinePlayer[] = [];
  for (const numbers of chunk(range(MATCHES * 2), 20)) players.push(...(await Promise.all(numbers.map(join))));
  return players;
}

/** The latencies of commands, sorted. Each server gets the same pauses, and its first few seconds only warm it up. */
async function paced(players: OnlinePlayer[]): Promise<number[]> {
  const latencies: number[] = [];
  const streams = { seed: 'PACE', draws: {} };
  const from = performance.now() + THINKING_MS;
  const playing = players.map(async (player, number) => {
    const chance = (): number => draw(streams, String(number));
    for (let at = from - THINKING_MS * chance(); at < from + MEASURED_MS; at += THINKING_MS * (0.5 + chance())) {
      await sleep(Math.max(0, at - performance.now()));
      const latency = await player.move();
      if (latency !== undefined && at >= from) latencies.push(latency);
    }
  });
  await Promise.all(playing);
  return latencies.sort((a, b) => a - b);
}

async function until(done: () => boolean, meanwhile: () => Promise<unknown> = async () => {}): Promise<void> {
  for (const deadline = performance.now() + 120_000; !done(); await sleep(20)) {
    ok(performance.now() < deadline, 'The matches have stopped moving.');
    await meanwhile();
  }
}

/** What is resident of a process and of its children. */
function megabytesOf({ pid }: ChildProcess): number {
  const table = execFileSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'rss='], { encoding: 'utf8' });
  const rows = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  return sumBy(rows, ([own, parent, kilobytes = 0]) => (own === pid || parent === pid ? kilobytes : 0)) / 1024;
}

function percentile(sorted: number[], share: number): number {
  return sorted[Math.ceil(sorted.length * share) - 1] ?? Number.NaN;
}

function summary(sorted: number[]): string {
  return `${Math.round((sorted.length * 1000) / MEASURED_MS)} a second, median ${percentile(sorted, 0.5).toFixed(1)} ms`;
}

async function playMatches({ child, url }: Served): Promise<number[]> {
  const idle = megabytesOf(child);
  const players = await crowd((number) => OnlinePlayer.atQuickMatch(url, `Player ${number}`));
  await until(() => players.every(({ state }) => state));
  ok(
    players.every(({ mods }) => mods > 0),
    'The matches have no mods.',
  );
  const latencies = await paced(players);
  const running = new Set(players.flatMap(({ finished, state }) => (finished ? [] : state?.match)));
  deepStrictEqual(running.size, MATCHES);
  const grown = megabytesOf(child) - idle;

  await until(
    () => players.every(({ finished }) => finished) || players.some(({ errors }) => errors.length > 0),
    () => Promise.all(players.map((player) => player.move())),
  );
  deepStrictEqual(
    players.flatMap(({ errors }) => errors),
    [],
  );
  const name = `memory for each of ${MATCHES} modded matches, in all processes, over the ${Math.round(idle)} MB of an idle server`;
  atMost(1, name, { ours: grown / MATCHES, baseline: 1, unit: 'MB' });
  return latencies;
}

const data = mkdtempSync(join(tmpdir(), 'modloom-bench-'));
try {
  const options = ['serve', 'lanes', '--mods', MODS, '--data', data, '--port', '0'];
  const ours = await serving(join('src', 'cli', 'main.js'), options, playMatches);
  const echo = await serving(join('bench', 'echo-rooms.js'), [], async ({ url }) =>
    paced(await crowd(() => OnlinePlayer.atEcho(url))),
  );
  atMost(3, `a command's 99th-percentile latency (${summary(ours)}), against echo rooms (${summary(echo)})`, {
    ours: percentile(ours, 0.99),
    baseline: percentile(echo, 0.99),
    unit: 'ms',
  });
} finally {
  rmSync(data, { recursive: true, force: true });
}
