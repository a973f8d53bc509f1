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
import { PACKAGE_ROOT } from '../src/loader/node/package-root.js';
import { atMost } from './measure.js';
import { OnlinePlayer } from './online-player.js';

const MATCHES = 500;
/** Each of the players thinks for between a half and one and a half of this before each command. */
const THINKING_MS = 5000;
const WARM_UP_MS = 5000;
const MEASURED_MS = 15_000;
const MODS = join(PACKAGE_ROOT, 'games', 'lanes', 'mods');

interface Served {
  child: ChildProcess;
  url: string;
}

interface Paced {
  /** Of every command after the warm-up, sorted. */
  latencies: number[];
  /** The moments at which a command was sent. A player who waits for the other lets some pass. */
  used: number[][];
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

/** By player, the moments at which each would act, in milliseconds. */
function timetable(): number[][] {
  const streams = { seed: 'PACE', draws: {} };
  return range(MATCHES * 2).map((player) => {
    const chance = (): number => draw(streams, String(player));
    const moments: number[] = [];
    for (let at = THINKING_MS * chance(); at < WARM_UP_MS + MEASURED_MS; at += THINKING_MS * (0.5 + chance()))
      moments.push(at);
    return moments;
  });
}

async function paced(players: OnlinePlayer[], moments: number[][]): Promise<Paced> {
  const latencies: number[] = [];
  const start = performance.now();
  const playing = players.map(async (player, number) => {
    const used: number[] = [];
    for (const at of moments[number] ?? []) {
      await sleep(Math.max(0, start + at - performance.now()));
      const latency = await player.move();
      if (latency === undefined) continue;
      used.push(at);
      if (at >= WARM_UP_MS) latencies.push(latency);
    }
    return used;
  });
  const used = await Promise.all(playing);
  return { latencies: latencies.sort((a, b) => a - b), used };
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

async function playMatches({ child, url }: Served): Promise<Paced> {
  const idle = megabytesOf(child);
  const players = await crowd((number) => OnlinePlayer.atQuickMatch(url, `Player ${number}`));
  await until(() => players.every(({ state }) => state));
  ok(
    players.every(({ mods }) => mods > 0),
    'The matches have no mods.',
  );
  const played = await paced(players, timetable());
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
  return played;
}

const data = mkdtempSync(join(tmpdir(), 'modloom-bench-'));
try {
  const options = ['serve', 'lanes', '--mods', MODS, '--data', data, '--port', '0'];
  const { latencies: ours, used } = await serving(join('src', 'cli', 'main.cjs'), options, playMatches);
  const { latencies: echo } = await serving(join('bench', 'echo-rooms.js'), [], async ({ url }) =>
    paced(await crowd(() => OnlinePlayer.atEcho(url)), used),
  );
  atMost(3, `a command's 99th-percentile latency (${summary(ours)}), against echo rooms (${summary(echo)})`, {
    ours: percentile(ours, 0.99),
    baseline: percentile(echo, 0.99),
    unit: 'ms',
  });
} finally {
  rmSync(data, { recursive: true, force: true });
}
