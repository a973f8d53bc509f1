import { own } from '../kernel/data.js';
import { createRandom, draw } from '../kernel/random.js';
import type { Action, Game } from '../runtime/game.js';
import type { Table } from '../runtime/table.js';
import { type Bot, type Imagined, randomBot, type Turn } from './bot.js';

export interface SeatOptions {
  /** Of the bot's own chance. It must not follow from the run's seed, which is hidden from players. */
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
  const chance = { seed, draws: {} };
  const random = createRandom((stream) => draw(chance, stream), 'bot');
  const copy: Imagined = {
    get state() {
      return table.state;
    },
    get api() {
      return table.run.api;
    },
    get content() {
      return table.run.content;
    },
    act: (name, args) => table.live.act(name, args),
    legal: () => table.legal(),
    outcome: () => table.outcome(),
    branch: (play) => table.run.preview(play),
  };
  const imagine: Turn['imagine'] = (play) =>
    table.run.preview(() => {
      const { stage } = table.live.kernel;
      Object.assign(stage.world, { seed: String(random.stream('imagine').next()).slice(2), draws: {} });
      game.bots?.redeal?.(table.run);
      return play(copy);
    });

  return () => {
    let legal: Action[] | undefined;
    let view: unknown;
    const turn: Turn = {
      decision: game.bots?.decision?.(table.run) ?? 'otherwise',
      get legal() {
        legal ??= table.legal();
        return legal;
      },
      get view() {
        view ??= table.view();
        return view;
      },
      random,
      imagine,
      log,
    };
    return own(bot, turn.decision)?.(turn) || bot.otherwise?.(turn) || randomBot.otherwise?.(turn) || undefined;
  };
}
