import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { PACKAGE_ROOT } from '../src/loader/node/package-root.js';
import { resolution } from '../src/runtime/node/games.js';
import { atMost, race } from './measure.js';
import { temporaryFolder } from './mods.js';

const CLI = join(PACKAGE_ROOT, 'dist', 'src', 'cli', 'main.cjs');
/** Milliseconds for which the first game is left open, as a player would, so that its caches are written. */
const FIRST_VISIT = 5000;
const HOSTED_GAME = `
  export { contentKind, decide, isRefusal, modify, notify, refuse } from 'modloom';
  export { createHost } from 'modloom/host';`;

// Settings such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratios.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
const node = (...args: string[]): unknown => execFileSync(process.execPath, args, { env });
const data = temporaryFolder();

const { bare, help } = await race({ bare: () => node('-e', ''), help: () => node(CLI, '--help') });
atMost(2, 'modloom --help, against a bare start of Node', { ours: help, baseline: bare, unit: 'ms' });

await timePlay(FIRST_VISIT);
const plays: number[] = [];
while (plays.length < 8) plays.push(await timePlay());
atMost(10, 'a warm modloom play, against a bare start of Node', {
  ours: Math.min(...plays),
  baseline: bare,
  unit: 'ms',
});

atMost(1, 'what a createHost game ships, gzipped and without SES, against 75 KB', {
  ours: (await shippedBytes()) / 1000,
  baseline: 75,
  unit: 'KB',
});

/** The milliseconds until the game has printed its address and answered with its page. */
async function timePlay(stay = 0): Promise<number> {
  const start = performance.now();
  const args = [CLI, 'play', 'poker', '--no-open', '--port', '0', '--bot-port', '0', '--data', data];
  const game = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(game, 'close');
  try {
    for await (const line of createInterface(game.stdout)) {
      const url = /is at .*?(http:\/\/[\d.:]+)/.exec(line)?.[1];
      if (!url) continue;
      const page = await (await fetch(url)).text();
      if (!page.includes('view.js')) throw new Error(`The game answered: ${page}`);
      const ready = performance.now() - start;
      await setTimeout(stay);
      return ready;
    }
    throw new Error('The game ended without giving its address.');
  } finally {
    game.stdout.resume();
    game.kill();
    await closed;
  }
}

async function shippedBytes(): Promise<number> {
  const { outputFiles = [] } = await build({
    ...resolution,
    stdin: { contents: HOSTED_GAME, resolveDir: PACKAGE_ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    external: ['ses'],
    write: false,
  });
  return gzipSync(Buffer.concat(outputFiles.map(({ contents }) => contents))).length;
}
