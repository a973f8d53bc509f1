import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { overhear } from '../../test/overhear.js';
import { ABACUS, spawnPlay, urlOf } from '../../test/playing.js';
import { scratch } from '../../test/scratch.js';
import { prepareKit } from '../bots/headless.js';
import { startInstances } from '../bots/instances.js';
import { botSeedOf } from '../bots/play/player.js';
import { seat } from '../bots/seat.js';
import { Blame } from '../kernel/blame.js';
import { evaluateTrusted, modulesFor } from '../runtime/evaluate.js';
import { evaluateGame } from '../runtime/game-code.js';
import { findGame } from '../runtime/node/games.js';
import { Table } from '../runtime/table.js';
import { bot } from './bot.js';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const DIG = inProject('examples/dig');
const MODS = join(DIG, 'mods');

const playing = (game, options) => overhear(() => bot(game, { runs: 1, instances: 1, ...options }));

function modloom(cwd, ...args) {
  return promisify(execFile)(process.execPath, [inProject('dist/src/cli/main.cjs'), ...args], { cwd });
}

function logOf(folder, { log }) {
  const lines = readFileSync(resolve(folder, log), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** Its choices hang on its own chance, on the redealt future and on what mods do to it. */
const prospector = {
  otherwise({ legal, imagine, random }) {
    const gold = (action) => imagine((copy) => copy.act(action.name, action.args) ?? copy.state.gold);
    const tried = random.shuffle(legal).map((action) => ({ action, gold: gold(action) }));
    return tried.sort((a, b) => b.gold - a.gold)[0].action;
  },
};

test('one bot makes the same run at a table, from the command line and over JSON-RPC', async () => {
  const folder = scratch({ 'bot.js': `export default { ${prospector.otherwise} };` });
  const served = spawnPlay(folder, [DIG, '--mods', MODS, '--instances', '2', '--bot-port', '0']);
  const play = async (where) => {
    const common = { bot: join(folder, 'bot.js'), seed: 'S', runs: 3, out: folder, json: true };
    const { stdout, status } = await playing(DIG, { ...common, ...where });
    expect(status).toBe(0);
    return JSON.parse(stdout).results;
  };
  const near = await play({ mods: MODS });
  const far = await play({ connect: new URL(await urlOf(served)).port, instances: 2 });
  const actionsOf = (run) => logOf(folder, run).flatMap(({ action }) => action ?? []);
  expect(near.map(({ seed }) => seed)).toEqual(['S', 'S-2', 'S-3']);
  expect(far[0].log).not.toBe(near[0].log);
  expect(far.map(actionsOf)).toEqual(near.map(actionsOf));

  const { code, bundles } = await prepareKit(findGame(DIG), [MODS]);
  const { game, exports } = evaluateGame(code);
  const table = new Table({ game, bundles, blame: new Blame(), evaluate: evaluateTrusted(modulesFor('dig', exports)) });
  await table.restart('S');
  const next = seat(prospector, game, table, { seed: botSeedOf('S') });
  const seated = [];
  while (!table.outcome()) {
    seated.push(next());
    table.act(seated.at(-1).name, seated.at(-1).args);
  }
  expect(seated.length).toBeGreaterThan(4);
  expect(seated).toEqual(actionsOf(near[0]));
  expect((await modloom(folder, 'replay', far[0].replay, '--game', DIG)).stdout).toContain('exactly as saved');
});

test('the example in the manual plays ahead exactly, and clears a blind', async () => {
  const example = inProject('examples/bots/greedy.ts');
  expect(readFileSync(inProject('docs/bots.md'), 'utf8')).toContain(readFileSync(example, 'utf8'));
  const folder = scratch();
  const { stdout } = await playing('poker', { bot: example, seed: 'A', out: folder, json: true });
  const log = logOf(folder, JSON.parse(stdout).results[0]);
  expect(log[2]).toMatchObject({ decision: 'round', notes: [expect.stringMatching(/^expecting [1-9]/)] });
  expect(log.map(({ decision }) => decision)).toContain('shop');
});

test('a log keeps its format, and holds what the bot and the mods said', async () => {
  const folder = scratch({
    ...ABACUS,
    'game/index.ts': ABACUS['game/index.ts'].replace(
      /view:.*/,
      `view: ({ seed }) => ({ seed }), outcome: ({ state }) => (state.total > 1 ? 'won' : undefined),`,
    ),
    'chatty.js': `export default (mod) => mod.on('step', (step) => { console.log('click'); return step; });`,
    'bot.js': `export default { otherwise({ view, log, imagine }) {
      log(view, imagine((copy) => copy.act('add') ?? copy.state.total));
      console.log('not a result');
    } };`,
  });
  const args = ['--bot', 'bot.js', '--mods', 'chatty.js', '--seed', '../S', '--out', 'out', '--json'];
  const [run] = JSON.parse((await modloom(folder, 'bot', 'game', ...args)).stdout).results;
  const [head, ...rest] = logOf(inProject('src/cli/samples'), { log: 'bot-log-1.jsonl' });
  expect(run.log).toBe(join('out', 'run-___S.log.jsonl'));
  expect(logOf(folder, run)).toEqual([{ ...head, mods: expect.any(Array) }, ...rest]);
});

test.each([
  ["return { name: 'ad' };", 'chose "ad" at move 1 of seed S, and the game refused', 2],
  ['return turn.view.cards.length;', 'The bot failed at move 1 of seed S: TypeError', 3],
  ['return Promise.resolve();', 'must decide at once', 2],
])('a bot that does %s is told so, with its line', async (body, message, line) => {
  const folder = scratch({ ...ABACUS, 'bot.ts': `export default {\n  otherwise(turn) {\n    ${body}\n  },\n};` });
  const { status, stderr } = await playing(join(folder, 'game'), { bot: join(folder, 'bot.ts'), seed: 'S' });
  expect(stderr).toContain(message);
  expect(stderr).toMatch(new RegExp(`At: .*bot.ts:${line}:`));
  expect(status).toBe(1);
});

test("a server's mods are sandboxed in the bot's copy, and another game is turned down", async () => {
  const folder = scratch({
    ...ABACUS,
    'peek.js': `export default (mod) => mod.on('step', () => (globalThis.process ? 100 : 7));`,
    'bot.js': `export default { otherwise({ imagine }) {
      throw new Error('total ' + imagine((copy) => copy.act('add') ?? copy.state.total));
    } };`,
  });
  const game = findGame(join(folder, 'game'));
  const { urls, ports, close } = await startInstances({ game, count: 1, port: 0, mods: join(folder, 'peek.js') });
  onTestFinished(close);
  expect((await playing(game.folder, { bot: join(folder, 'bot.js'), connect: urls[0] })).stderr).toContain('total 7');
  expect((await playing(DIG, { connect: urls[0] })).stderr).toContain('The server plays abacus');
  await expect(startInstances({ game, count: 2, port: ports[0] })).rejects.toThrow('in use');
});
