import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { Blame } from '../src/kernel/blame.js';
import type { Bundle } from '../src/kernel/bundle.js';
import { copy } from '../src/kernel/data.js';
import { prepareMods } from '../src/loader/node/index.js';
import { modulesFor } from '../src/runtime/evaluate.js';
import { evaluateGame } from '../src/runtime/game-code.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { evaluateSandboxed, lockDown } from '../src/runtime/sandbox.js';
import { Table } from '../src/runtime/table.js';
import { atLeast, atMost, race } from './measure.js';
import { temporaryFolder } from './mods.js';
import { type PokerTable, readScenarios, replay, type Scenario } from './poker-scenarios.js';

const IDLE_MODS = 100;
const COPIES = 1000;

const { peer } = parseArgs({ options: { peer: { type: 'string' } } }).values;
const { code, base } = await compileGame(findGame('poker', { builtInOnly: true }));
const idle = await idleMods();
const { game, exports } = evaluateGame(code);
lockDown();

const bare = tableWith([]);
await compareWithPeer();
await compareCopies();
await compareWithIdleMods();

async function compareWithPeer(): Promise<void> {
  const file = resolve(process.env.MODLOOM_DATA ?? '', 'data', 'poker', 'scenarios.jsonl');
  if (!existsSync(file)) return console.error('The scenarios are left out: MODLOOM_DATA names no folder with them.');
  const scenarios = readScenarios(file);
  const steps = await replay(bare, scenarios);
  const time = async (): Promise<number> => (await race({ all: () => replay(bare, scenarios) }, { rounds: 50 })).all;
  const before = await time();
  if (!peer)
    return console.error(
      `The scenarios replay at ${Math.round((steps / before) * 1000)} steps/s. Compare with --peer.`,
    );
  const theirs = timePeer(peer, file);
  atLeast(30, 'the poker scenarios replay, against the peer', {
    ours: (steps / Math.min(before, await time())) * 1000,
    baseline: theirs,
    unit: 'steps/s',
  });
}

/** The steps a second that an outside program reports on the last line of its output. */
function timePeer(command: string, file: string): number {
  // Through a variable, so that the shell reads nothing in the path as its own syntax.
  const argument = process.platform === 'win32' ? '"%SCENARIOS%"' : '"$SCENARIOS"';
  const output = execSync(`${command} ${argument}`, { encoding: 'utf8', env: { ...process.env, SCENARIOS: file } });
  const { steps, seconds } = JSON.parse(/\{.*\}$/.exec(output.trim())?.[0] ?? '{}');
  if (steps > 0 && seconds > 0) return steps / seconds;
  throw new Error('The peer must end its output with a line such as { "steps": 3000, "seconds": 0.5 }.');
}

async function compareCopies(): Promise<void> {
  await replay(bare, [longRun('MIDGAME')]);
  const { state } = bare;
  const times = await race({ ours: () => repeat(() => copy(state)), peer: () => repeat(() => structuredClone(state)) });
  atMost(0.2, 'a copy of a poker run in its fourth ante, against structuredClone', {
    ours: (times.ours / COPIES) * 1000,
    baseline: (times.peer / COPIES) * 1000,
    unit: 'µs',
  });
}

async function compareWithIdleMods(): Promise<void> {
  const modded = tableWith(idle);
  const runs = Array.from({ length: 20 }, (_, index) => longRun(`IDLE${index}`));
  const pace = { rounds: 150, warmUp: 20 };
  const times = await race({ modded: () => replay(modded, runs), bare: () => replay(bare, runs) }, pace);
  if (!isDeepStrictEqual(modded.state, bare.state)) throw new Error('The idle mods changed the run.');
  atMost(1.1, `poker with ${IDLE_MODS} mods whose content is not in play, against none`, {
    ours: times.modded,
    baseline: times.bare,
    unit: 'ms',
  });
}

/** A table as a bot's worker has it: a compartment a mod, and the owner mark in shared memory. */
function tableWith(mods: Bundle[]): PokerTable {
  return new Table({
    game,
    harden,
    bundles: base ? [base, ...mods] : mods,
    blame: new Blame({ memory: new SharedArrayBuffer(4) }),
    evaluate: evaluateSandboxed(modulesFor('poker', exports)),
  }) as unknown as PokerTable;
}

/** Ten rounds with five jokers, up to the first hand of the next. */
function longRun(seed: string): Scenario {
  const jokers = ['j_joker', 'j_greedy_joker', 'j_green_joker', 'j_blueprint', 'j_supernova'];
  const round = [
    { method: 'select' },
    { method: 'set', params: { chips: 1e6 } },
    { method: 'play', params: { cards: [0, 1, 2, 3, 4] } },
    { method: 'cash_out' },
    { method: 'next_round' },
  ];
  const gifts = jokers.map((key) => ({ method: 'add', params: { key } }));
  const rounds = Array.from({ length: 10 }, () => round).flat();
  const steps = [...rounds.slice(0, 4), ...gifts, ...rounds.slice(4), { method: 'select' }];
  return { seed, deck: 'b_red', stake: 'stake_white', steps };
}

/** Each adds a joker, a consumable and a deck. They are in pools that nothing draws on, so seeds pick as before. */
async function idleMods(): Promise<Bundle[]> {
  const folder = temporaryFolder();
  for (let index = 0; index < IDLE_MODS; index++) {
    const id = `idle-${index}`;
    const script = `export default ({ content }) => {
      content.jokers.add('joker', { name: 'Joker', rarity: 'legendary', rules: { hands: 1 }, cardScored: () => ({ mult: ${index} }) });
      content.consumables.add('card', { name: 'Card', kind: 'Spectral', use: () => ({ money: ${index} }) });
      content.decks.add('deck', { name: 'Deck', handScored: () => ({ chips: ${index} }) });
    };`;
    mkdirSync(join(folder, id));
    writeFileSync(join(folder, id, 'mod.json'), JSON.stringify({ id, version: '1.0.0', main: 'index.js' }));
    writeFileSync(join(folder, id, 'index.js'), script);
  }
  const { bundles, problems } = await prepareMods([folder]);
  if (problems.length > 0) throw new Error(problems[0]?.message);
  return bundles;
}

function repeat(task: () => unknown): void {
  for (let left = COPIES; left > 0; left--) task();
}
