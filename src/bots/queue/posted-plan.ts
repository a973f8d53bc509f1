import { transform } from 'esbuild';
import { check } from '../../kernel/schema.js';
import { sha256 } from '../../loader/node/sha256.js';
import type { Plan } from '../playtest/types.js';
import { type PostedPlan, postedPlan, RELEASE } from './messages.js';

/** A game as a worker's own disk has it, compiled, with the bots that may play it. */
export interface OwnGame {
  game: Plan['game'];
  bots: string[];
}

/** The text that stands for a plan in Redis. */
export async function postPlan({ game, bot, bundles, inputs, seed }: Plan): Promise<string> {
  return JSON.stringify({
    format: 'modloom-queue',
    version: 1,
    release: RELEASE,
    game: { id: game.id, hash: await fingerprintOf(game.code) },
    bot: bot && (await fingerprintOf(bot)),
    bundles,
    inputs,
    seed,
  } satisfies PostedPlan);
}

/** Makes a plan of posted mods and this machine's own game and bot. Throws, saying why, unless they match. */
export async function receivePlan(text: string, ownGame: (id: string) => Promise<OwnGame>): Promise<Plan> {
  const posted = check(postedPlan, JSON.parse(text));
  if (posted.fault !== undefined) throw new Error(`The plan cannot be read: ${posted.fault}.`);
  const { release, game, bot, bundles, inputs, seed } = posted.value;
  if (release !== RELEASE) throw new Error(`It has modloom ${RELEASE}, and the playtest has ${release}.`);
  const own = await ownGame(game.id);
  if ((await fingerprintOf(own.game.code)) !== game.hash) {
    throw new Error(`Its copy of ${own.game.name} has other rules than the playtest's.`);
  }
  const fingerprints = await Promise.all(own.bots.map(fingerprintOf));
  const ownBot = bot === undefined ? undefined : own.bots[fingerprints.indexOf(bot)];
  if (bot !== undefined && ownBot === undefined) throw new Error("It does not have the playtest's bot.");
  return { game: own.game, bot: ownBot, bundles, inputs, seed };
}

/** The compiler's comments hold paths from the working folder, which differ between machines. */
async function fingerprintOf(code: string): Promise<string> {
  return sha256((await transform(code, { minifyWhitespace: true, legalComments: 'none' })).code);
}
