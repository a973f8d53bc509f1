import { once } from 'es-toolkit';
import { own } from '../kernel/data.js';
import { createRandom, draw, type Random } from '../kernel/random.js';
import type { World } from '../kernel/world.js';
import type { Action, Game } from '../runtime/game.js';
import type { LiveRun } from '../runtime/live-run.js';
import { decisionIn, inRedealt, legalIn, viewForBots } from '../runtime/position.js';
import type { Table } from '../runtime/table.js';
import { type Bot, type Decider, type Imagined, randomBot, type Turn } from './bot.js';

export interface SeatOptions {
  /** Of the bot's own chance. It must not give away the run's seed, which is hidden from players. */
  seed: string;
  log?: ((...values: unknown[]) => void) | undefined;
}

/** Sits a bot at a table. The function that it returns gives the bot's next action, or nothing when none is legal. */
export function seat(
  bot: Bot,
  game: Game,
  table: Table,
  { seed, log = () => {} }: SeatOptions,
): () => Action | undefined {
  const random = chanceOf(seed);
  let turns = 0;
  return () => {
    const { live } = table;
    const real = live.kernel.stage.world;
    const number = turns++;
    let legal: Action[] | undefined;
    let view: unknown;
    let dealt: World | undefined;
    // Dealing once before each of the bot's own deals is what a server does, so both give the same run.
    const start = (): World => {
      dealt ??= inRedealt(game, live, dealOf(seed, number), (world) => world);
      return dealt;
    };
    // The bot may first ask for these while it is playing ahead.
    const turn = lazyTurn(
      { decision: decisionIn(game, live), random, imagine: imagination(game, live, start, random), log },
      {
        legal() {
          legal ??= within(live, real, () => legalIn(game, live));
          return legal;
        },
        view() {
          view ??= within(live, real, () => viewForBots(game, live));
          return view;
        },
      },
    );
    return choose(bot, turn)?.action;
  };
}

/** A bot's own chance. */
export function chanceOf(seed: string): Random {
  const chance = { seed, draws: {} };
  return createRandom((stream) => draw(chance, stream), 'bot');
}

/** The seed by which the run is redealt for a bot's turn, counted from 0. */
export function dealOf(seed: string, turn: number): string {
  return seedFrom(draw({ seed, draws: { deal: turn } }, 'deal'));
}

/** Asks the bot's method for the decision, then its `otherwise`, then chance. */
export function choose(bot: Bot, turn: Turn): { action: Action; by: Decider } | undefined {
  for (const by of new Set([own(bot, turn.decision), bot.otherwise, randomBot.otherwise])) {
    const action = by?.call(bot, turn);
    if (by && action) return { action, by };
  }
  return undefined;
}

/** Plays ahead for one turn, from the world that `start` gives, which each call deals anew and leaves as it is. */
export function imagination(game: Game, live: LiveRun, start: () => World, random: Random): Turn['imagine'] {
  const { kernel } = live;
  const outside = kernel.stage.world;
  const copy = once(() => imagined(game, live));
  return (play) => {
    const { world } = kernel.stage;
    const seed = seedFrom(random.stream('imagine').next());
    // A call from within a copy goes on from that copy.
    return within(live, world === outside ? start() : world, () => inRedealt(game, live, seed, () => play(copy())));
  };
}

function imagined(game: Game, live: LiveRun): Imagined {
  const { run } = live;
  return {
    get state() {
      return run.state;
    },
    api: run.api,
    content: run.content,
    act: (name, args) => live.act(name, args),
    legal: () => legalIn(game, live),
    outcome: () => game.outcome?.(run),
    branch: (further) => run.preview(further),
  };
}

type Costly = 'legal' | 'view';
type Sources = { [Name in Costly]: () => Turn[Name] };

const SOURCES = Symbol('sources');
/** All turns share these. Node puts each new getter in its old heap, which then holds the turn until a full collection. */
const GETTERS = { legal: getterOf('legal'), view: getterOf('view') };

/** A turn whose costly parts are worked out only if the bot reads them. */
function lazyTurn(known: Omit<Turn, Costly>, sources: Sources): Turn {
  return Object.defineProperties(Object.assign(known, { [SOURCES]: sources }), GETTERS) as Omit<Turn, Costly> as Turn;
}

function getterOf(name: Costly): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: { [SOURCES]: Sources }): unknown {
      return this[SOURCES][name]();
    },
  };
}

function within<T>({ kernel: { stage } }: LiveRun, world: World, work: () => T): T {
  const before = stage.world;
  stage.world = world;
  try {
    return work();
  } finally {
    stage.world = before;
  }
}

function seedFrom(fraction: number): string {
  return String(fraction * 2 ** 53);
}
