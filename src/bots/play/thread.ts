// The thread in which a bot thinks, with its own copy of the game and its mods to play ahead in.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format, inspect } from 'node:util';
import { compileFunction } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { Blame } from '../../kernel/blame.js';
import type { Bundle } from '../../kernel/bundle.js';
import { copy, impurityIn, isRecord } from '../../kernel/data.js';
import type { World } from '../../kernel/world.js';
import { evaluateTrusted, modulesFor } from '../../runtime/evaluate.js';
import { faultOf } from '../../runtime/fault.js';
import { evaluateGame } from '../../runtime/game-code.js';
import { LiveRun } from '../../runtime/live-run.js';
import { evaluateSandboxed, lockDown } from '../../runtime/sandbox.js';
import { type Bot, randomBot, type Turn } from '../bot.js';
import { chanceOf, choose, imagination } from '../seat.js';
import type { Spot } from './bot-file.js';
import type { Briefing, Question, Thought } from './thinker.js';

const briefing: Briefing = workerData;
const { game, exports } = evaluateGame(briefing.game.code);
const modules = modulesFor(briefing.game.id, exports);
const blame = new Blame();
let bot: Bot | undefined;
let random = chanceOf('');
let mods: Bundle[] = [];
let loaded: { live: LiveRun; key: string } | undefined;

Error.stackTraceLimit = 100;

parentPort?.on('message', async (question: Question) => {
  const logs: string[] = [];
  try {
    parentPort?.postMessage({ ...(await think(question, logs)), logs } satisfies Thought);
  } catch (error) {
    loaded = undefined;
    const { message, stack = '', mod = 'base' } = faultOf(error, blame.culpritOf(error), mods);
    const frames = [...stack.matchAll(/([\w.-]+):(\d+):(\d+)/g)].filter(([, url]) => url === briefing.bot?.url);
    const spots = frames.map(([, , line, column]): Spot => [Number(line), Number(column)]);
    const cause = mod === 'base' ? message : `the mod "${mod}" threw as it played ahead: ${message}`;
    parentPort?.postMessage({ error: cause, spots, logs } satisfies Thought);
  }
});

async function think(question: Question, logs: string[]): Promise<Omit<Thought, 'logs'>> {
  const { seed, position, world } = question;
  // Before any lockdown, so that the bot's libraries can set themselves up as they do anywhere else.
  bot ??= briefing.bot ? evaluateBot(briefing.bot) : randomBot;
  if (seed !== undefined) random = chanceOf(seed);
  if (question.mods) [mods, loaded] = [question.mods, undefined];
  const imagine: Turn['imagine'] = world
    ? imagination(game, await runIn(world), () => world, random)
    : () => {
        throw new Error('There is no copy of the run to play ahead in.');
      };
  const log = (...values: unknown[]): void => void logs.push(format(...values));
  const { decision, view, legal } = position;
  const choice = choose(bot, { decision, view, legal, random, imagine, log });
  if (!choice) return { spots: [] };
  const { action, by } = choice;
  const spots = spotOf(String(by));
  if (action instanceof Promise) {
    action.catch(() => {});
    return { error: 'it returned a promise, but its methods must decide at once', spots };
  }
  if (typeof action.name !== 'string' || impurityIn([action.args ?? null])) {
    return { error: `it returned ${inspect(action, { depth: 2 })}, but an action is { name, args } as JSON`, spots };
  }
  return { action: { name: action.name, ...(action.args !== undefined && { args: copy(action.args) }) }, spots };
}

function evaluateBot({ code, url }: NonNullable<Briefing['bot']>): Bot {
  const module: { exports: { default?: unknown } } = { exports: {} };
  const require = createRequire(join(process.cwd(), url));
  compileFunction(code, ['module', 'exports', 'require'], { filename: url })(module, module.exports, require);
  const found = module.exports.default;
  if (!isRecord(found)) throw new Error('its default export must be defineBot({ … })');
  return found as Bot;
}

/** The copy of the game, standing at this world. Mods are loaded again only when that could make a difference. */
async function runIn(world: World): Promise<LiveRun> {
  const key = JSON.stringify([world.mods, world.settings, world.language]);
  if (loaded?.key !== key) {
    // A lockdown slows typed arrays many times over, and the game's own content needs none.
    const sandboxed = mods.some(({ base }) => !base);
    if (sandboxed) lockDown();
    const isolation = sandboxed
      ? { evaluate: evaluateSandboxed(modules), harden }
      : { evaluate: evaluateTrusted(modules) };
    const live = new LiveRun({ game, blame, ...isolation }, copy(world));
    await live.load(mods);
    loaded = { live, key };
  }
  loaded.live.kernel.adopt(world);
  return loaded.live;
}

/** Where a function's text begins in the bot's code. */
function spotOf(source: string): Spot[] {
  const code = briefing.bot?.code ?? '';
  const at = code.indexOf(source);
  const lines = code.slice(0, at).split('\n');
  return at < 0 ? [] : [[lines.length, (lines.at(-1)?.length ?? 0) + 1]];
}
