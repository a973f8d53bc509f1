import pokerBot from '../games/poker/bot/index.js';
import type { Bot } from '../src/bots/bot.js';
import { seat } from '../src/bots/seat.js';
import { Blame } from '../src/kernel/blame.js';
import { evaluateTrusted, modulesFor } from '../src/runtime/evaluate.js';
import { evaluateGame } from '../src/runtime/game-code.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { Table } from '../src/runtime/table.js';
import { atLeast } from './measure.js';

const RUNS = Number(process.env.MODLOOM_RUNS || 1000);
if (!Number.isInteger(RUNS) || RUNS < 1) throw new Error('MODLOOM_RUNS must be a whole number from 1 up.');

const { code, base } = await compileGame(findGame('poker', { builtInOnly: true }));
const { game, exports } = evaluateGame(code);
const evaluate = evaluateTrusted(modulesFor('poker', exports));
const table = new Table({ game, bundles: base ? [base] : [], blame: new Blame(), evaluate });

let wins = 0;
for (let run = 1; run <= RUNS; run++) {
  // Never tune the bot on these seeds.
  if (await isWon(`EXAM${run}`)) wins++;
  if (run % 100 === 0) console.error(`The poker bot has won ${wins} of ${run} runs.`);
}
atLeast(0.3, 'runs that the poker bot wins, against runs played', { ours: wins, baseline: RUNS, unit: 'runs' });

async function isWon(seed: string): Promise<boolean> {
  await table.restart(seed, { deck: 'b_red', stake: 'stake_white' });
  const next = seat(pokerBot as unknown as Bot, game, table, { seed: 'bench' });
  while (!table.outcome()) {
    const action = next();
    if (!action || table.act(action.name, action.args)) throw new Error(`The bot is stuck on the seed ${seed}.`);
  }
  return table.outcome() === 'won';
}
