import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const HOMES = ['HOME', 'USERPROFILE', 'LOCALAPPDATA', 'XDG_DATA_HOME', 'XDG_CACHE_HOME'];

/** Runs `modloom` in a folder with 256 MB of heap and 50 s. One that serves is stopped once it is ready. */
export async function runCapped(folder: string, ...args: string[]) {
  const child = spawn(process.execPath, ['--max-old-space-size=256', CLI, ...args], {
    cwd: folder,
    env: { ...process.env, ...Object.fromEntries(HOMES.map((name) => [name, join(folder, 'home')])) },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      said[name] += text;
      if (text.includes('Press Ctrl-C')) child.kill();
    });
  }
  const [status] = await once(child, 'close');
  return { ...said, status: status as number | null, output: said.stdout + said.stderr };
}
