import { type Bundle, bareBundle, without } from '../../kernel/bundle.js';
import { copy, isRecord, type Json, own } from '../../kernel/data.js';
import type { Random } from '../../kernel/random.js';
import type { World } from '../../kernel/world.js';
import type { Action, Game, Modding, Piece } from '../../runtime/game.js';
import type { Step } from '../../runtime/record.js';
import type { Shelved } from '../../runtime/runner.js';
import type { Bot } from '../bot.js';
import { seat } from '../seat.js';
import { chanceFrom } from './chance.js';
import { pokeAt } from './pokes.js';
import { keyOf, THOROUGH_EVERY, type Trial } from './requests.js';
import { compareRestored } from './retrace.js';
import type { Sitting } from './sitting.js';
import type { Outing } from './types.js';

/** A run that has not ended by then is cut short, which is no fault. */
const MOST_MOVES = { explore: 1000, weigh: 400 };
const LOOK_EVERY = 19;
/** The game's help is left out of one run in this many, so that runs are lost too. */
const UNAIDED_EVERY = 8;

export interface OutingOptions {
  sitting: Sitting;
  shelf: Shelved;
  bot: Bot | undefined;
  seed: string;
  /** Filled in as the run goes, so that it holds what was reached when a mod throws. */
  trial: Trial;
  /** Called when the bot has finished, with the world as it left it. */
  finished(world: World): void;
}

/** Has a bot play one run. Whatever goes wrong is thrown. */
export async function playOuting(outing: Outing, options: OutingOptions): Promise<void> {
  const { sitting, seed, trial } = options;
  const { game, table } = sitting;
  const exploring = outing.purpose === 'explore';
  const random = chanceFrom(`tester ${seed}`);
  const { shelf, mods } = shelfFor(outing, options.shelf);
  const refused = await sitting.start(shelf, mods, seed, (modding) => optionsFor(outing, game, modding));
  if (refused && (await sitting.start(shelf, mods, seed, () => ({})))) return;

  const act = (action: Action | undefined): boolean =>
    action !== undefined && !sitting.play({ type: 'action', ...action });
  const [chosen, wanderer] = [options.bot, leaningBot(game, exploring)].map(
    (bot) => bot && seat(bot, game, table, { seed: `bot ${seed}` }),
  );
  const { introduce, assist, measure } = game.bots ?? {};
  const aided = exploring && outing.number % UNAIDED_EVERY !== UNAIDED_EVERY - 1;
  const standIn = exploring || chosen ? undefined : game.bots?.standIn;
  const played = new Set<string>();
  const turns = outing.turns ?? game.bots?.turns?.[outing.purpose] ?? MOST_MOVES[outing.purpose];
  let waiting = outing.pieces;
  trial.played = [];

  for (let turn = 0; turn < turns && !table.outcome(); turn++) {
    waiting = waiting.filter((piece) => !(act(introduce?.(table.run, piece)) && played.add(keyOf(piece))));
    trial.played = [...played];
    if (aided) act(assist?.(table.run));
    if (exploring && turn % LOOK_EVERY === outing.number % LOOK_EVERY) {
      const poke = pokeAt(table.live, random);
      if (poke) sitting.play(poke);
    }
    // Listing the legal actions may call mods, and what they do then must not reach the run.
    const moved =
      act(standIn?.(table.run, turn)) ||
      (chosen && botMoves(sitting, chosen, trial)) ||
      act(wanderer && table.run.preview(wanderer));
    trial.moves = sitting.log.length - 1;
    if (!moved) {
      sitting.assertOpen();
      break;
    }
  }
  table.live.audit();
  if (exploring) table.live.screen();
  const state = JSON.stringify(table.state);
  trial.played = [...played, ...waiting.filter(({ id }) => state.includes(JSON.stringify(id))).map(keyOf)];
  trial.outcome = table.outcome();
  trial.measure = measure ? measure(table.run) : Number(trial.outcome === 'won');
  const world = copy(sitting.world);
  options.finished(world);
  if (exploring && outing.number % THOROUGH_EVERY === 0) {
    await compareRestored(sitting, shelf, withReopenings(sitting.log, mods, random), world);
  }
}

function optionsFor({ purpose, pieces: [lead] }: Outing, { bots }: Game, modding: Modding): Json {
  const any = purpose === 'explore' ? bots?.options?.(modding) : undefined;
  const needed = lead && bots?.options?.(modding, lead);
  return isRecord(any) && isRecord(needed) ? { ...any, ...needed } : (needed ?? any ?? {});
}

/** The random bot, with the game's leanings. */
function leaningBot({ bots }: Game, exploring: boolean): Bot {
  const shunned = exploring ? [] : (bots?.partings ?? []);
  return {
    otherwise({ legal, random }) {
      const names = [...new Set(legal.map(({ name }) => name))];
      const name = random.weighted(names, (name) =>
        shunned.includes(name) ? 0 : (own(bots?.leanings ?? {}, name) ?? 1),
      );
      return random.pick(legal.filter((action) => action.name === name));
    },
  };
}

/** A bot may trip over content that it does not know, or over a mod's error while it looks ahead. */
function botMoves(sitting: Sitting, decide: () => Action | undefined, trial: Trial): boolean {
  let action: Action | undefined;
  try {
    action = sitting.table.run.preview(decide);
  } catch (error) {
    trial.fumble ??= `it threw ${String(error)}`;
  }
  if (action instanceof Promise) {
    trial.fumble ??= 'it returned a promise, but its methods must decide at once';
    return false;
  }
  const refusal = action && sitting.play({ type: 'action', ...action });
  if (refusal) trial.fumble ??= `its action "${action?.name}" was refused: ${refusal.message}`;
  return action !== undefined && !refusal;
}

function withReopenings(log: Step[], mods: number[], random: Random): Step[] {
  const often = 4 / Math.max(8, log.length);
  return log.flatMap((step): Step[] => (random.chance(often) ? [step, { type: 'reopen', mods }] : [step]));
}

function shelfFor({ off, removed }: Outing, shelf: Shelved): { shelf: Shelved; mods: number[] } {
  const staying = new Set(without([...shelf.values()], off));
  const mods = [...shelf].flatMap(([number, bundle]) => (staying.has(bundle) ? [number] : []));
  if (!removed) return { shelf, mods };
  return { shelf: new Map(shelf).set(shelf.size, remover(removed)), mods: [...mods, shelf.size] };
}

/** A mod that takes one piece out of the game. */
function remover({ kind, id }: Piece): Bundle {
  const code = `exports.main = { default: (mod) => void mod.content[${JSON.stringify(kind)}].remove(${JSON.stringify(id)}) };`;
  return bareBundle({ id: 'playtest-remover', name: 'Playtest', hash: '0', code });
}
