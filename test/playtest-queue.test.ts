import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { playtestMods } from '../src/cli/playtest.js';
import { describeWith } from './needs.js';
import { overhear } from './overhear.js';
import { scratch } from './scratch.js';
import { PASSWORD, startRedis } from './services.js';

const CLI = resolve('dist/src/cli/main.cjs');
const PATIENCE = { timeout: 60_000, interval: 10 };

const RULES = `
import { contentKind, defineGame, notify } from 'modloom';
import * as z from 'zod';
export default defineGame({
  events: { drawn: notify('') },
  content: { coins: contentKind('', z.object({ worth: z.number() }), { placeholder: () => ({ worth: 0 }) }) },
  setup: () => ({ total: 0, draws: 0 }),
  actions: { draw: { run({ state, random, content, fire }) {
    state.total += random.int(0, 9) + (random.pick(content.coins.all())?.worth ?? 0);
    state.draws++;
    fire.drawn({ ...state });
  } } },
  view: ({ state }) => state,
  legal: () => [{ name: 'draw' }],
  outcome: ({ state }) => (state.draws < 6 ? undefined : state.total > 30 ? 'won' : 'lost'),
});`;
const GAME = {
  'game.json': { id: 'purse', rules: 'index.js', mods: 'mods' },
  'index.js': RULES,
  'mods/penny.js': `export default (mod) => { mod.content.coins.add('penny', { worth: 1 }); };`,
  'mods/rare.js': `export default (mod) => mod.on('drawn', ({ draws, total }) => { if (draws === 2 && total < 5) throw new Error('poor'); });`,
};

function start(program: string, args: string[], cwd: string) {
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text) => (said[name] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...said }));
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await kill()));
  const says = (text: string) => vi.waitFor(() => expect(said.stdout + said.stderr).toContain(text), PATIENCE);
  return { ended, kill, says };
}

const modloom = (cwd: string, ...args: string[]) => start(process.execPath, [CLI, ...args], cwd);
const USUAL = { runs: 100, seed: 'S', bot: 'random', balance: true, workers: 1, json: true };
const playtest = (game: string, redis?: string) =>
  overhear(() => playtestMods(game, { ...USUAL, out: join(game, 'out'), redis }));

function reportOf({ stdout, stderr }) {
  expect(stdout, stderr).not.toBe('');
  return { ...JSON.parse(stdout), seconds: 0 };
}

describeWith(['redis-server'], 'playtests on Redis', (program) => {
  test('give the local report, though a worker and then the playtest itself are killed', async () => {
    const game = scratch(GAME);
    const local = reportOf(await playtest(game));
    expect(local).toMatchObject({ runs: 100, faults: [{ mod: 'rare' }], balance: [{ id: 'penny:penny' }] });

    const { url } = await startRedis(program);
    const redis = new Redis(url);
    onTestFinished(() => redis.disconnect());
    const worker = (count: string) =>
      modloom(scratch(), 'worker', game, '--redis', url, '--workers', count, '--lease', '1');
    const inHand = () => redis.llen('modloom:playtest-1:active');

    const first = modloom('.', 'playtest', game, '--seed', 'S', '--out', join(game, 'out'), '--redis', url);
    const victim = worker('1');
    await vi.waitFor(async () => expect(await inHand()).toBe(1), PATIENCE);
    await victim.kill();
    const heir = worker('2');
    await vi.waitFor(() => expect(readdirSync(join(game, 'out')).join()).toContain('unfinished'), PATIENCE);
    await first.kill();

    const second = await playtest(game, url);
    expect(reportOf(second)).toEqual(local);
    expect(second.stderr).toContain('interrupted');
    expect(readdirSync(join(game, 'out')).join()).not.toContain('unfinished');
    const { status, stdout, stderr } = await heir.kill('SIGTERM');
    expect(status).toBe(0);
    expect(stdout + stderr).not.toContain(PASSWORD);
  }, 180_000);

  test('say plainly what is wrong with a worker, a password or the server', async () => {
    const { url, stop } = await startRedis(program);
    const game = scratch(GAME);
    const other = scratch({ ...GAME, 'index.js': RULES.replace('> 30', '> 31') });
    const refusal = async (ended) => {
      const { status, stdout, stderr } = await ended;
      expect(status).toBeGreaterThan(0);
      expect(stdout + stderr).not.toMatch(/sesame|\n\s+at /);
      return stdout + stderr;
    };
    const worker = modloom(other, 'worker', '.', '--redis', url, '--workers', '1');
    expect(await refusal(playtest(game, url))).toContain('Its copy of purse has other rules');
    const wrong = url.replace('open', 'shut');
    expect(await refusal(playtest(game, wrong))).toContain('WRONGPASS');
    await stop();
    await worker.says('is away');
    expect((await worker.kill('SIGTERM')).status).toBe(0);
    expect(await refusal(playtest(game, url))).toMatch(/Redis at redis:\/\/127.0.0.1:\d+ cannot be used/);
  }, 180_000);
});
