import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DUEL_FOLDER } from '../../test/duel.js';
import { signUp, sit } from '../../test/online-players.js';
import { scratch } from '../../test/scratch.js';

vi.setConfig({ testTimeout: 60_000 });

function serve() {
  const args = ['dist/src/cli/main.cjs', 'serve', DUEL_FOLDER, '--port', '0', '--data', scratch()];
  const child = spawn(process.execPath, [...args, '--idle', '900.5', '--operator-token', 'sesame']);
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return { child, output: () => output, status: once(child, 'close').then(([status]) => status) };
}

test.skipIf(process.platform === 'win32')('SIGTERM sends players to reconnect, and ends the process', async () => {
  const { child, output, status } = serve();
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output())?.[0], 50_000);
  const seat = await sit(url, await signUp(url, 'Ann'), { type: 'built-in' });
  await seat.until();
  const operator = await fetch(`${url}/api/operator`, { headers: { Authorization: 'Bearer sesame' } });
  expect((await operator.json()).limits).toMatchObject({ idle: 900.5, wait: 10 });
  child.kill('SIGTERM');
  expect([await seat.closed, await status]).toEqual([1012, 0]);
  expect(seat.news.map(({ type }) => type)).not.toContain('left');
  expect(output()).not.toContain('error');
});
