import { isRecord, type Json } from '../kernel/data.js';
import type { World } from '../kernel/world.js';
import type { Action, Game } from './game.js';
import type { LiveRun } from './live-run.js';

/** All that a bot is told of a run. */
export type Position = {
  decision: string;
  view: Json;
  legal: { name: string; args?: Json }[];
  outcome?: 'won' | 'lost' | undefined;
};

export function positionOf(game: Game, live: LiveRun): Position {
  return live.kernel.preview(() => ({
    decision: decisionIn(game, live),
    view: viewForBots(game, live),
    legal: legalIn(game, live),
    outcome: game.outcome?.(live.run),
  }));
}

export function decisionIn(game: Game, { run }: LiveRun): string {
  return game.bots?.decision?.(run) ?? 'otherwise';
}

/** A page may show the seed, but a bot could work out the whole future from it. */
export function viewForBots(game: Game, { run }: LiveRun): Json {
  const view = run.preview(() => game.view(run));
  return (isRecord(view) && typeof view.seed === 'string' ? { ...view, seed: '' } : view) as Json;
}

/** In a game that does not list its legal actions, those that are accepted with no arguments. */
export function legalIn(game: Game, live: LiveRun): Action[] {
  if (game.legal) return game.legal(live.run);
  const accepted = Object.keys(game.actions).filter((name) => !live.kernel.preview(() => live.act(name)));
  return accepted.map((name) => ({ name }));
}

/** Plays in a copy of the run whose hidden things and whose future follow from `seed`, and not from the run's. */
export function inRedealt<T>(game: Game, { kernel, run }: LiveRun, seed: string, play: (world: World) => T): T {
  return kernel.preview(() => {
    const world = Object.assign(kernel.stage.world, { seed, draws: {} });
    game.bots?.redeal?.(run);
    return play(world);
  });
}
