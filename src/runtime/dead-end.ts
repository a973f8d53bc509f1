import { isEqual } from 'es-toolkit';
import type { Action, Game } from './game.js';
import type { LiveRun } from './live-run.js';

/** An action that was turned down, and the reason given. */
export interface Refused {
  action: Action;
  reason: string;
}

/** Why a run that has not ended is stuck, if it is. A game that does not list its legal actions is never stuck. */
export function deadEnd(game: Game, { kernel, run }: LiveRun, refused?: Refused): string | undefined {
  const legal = kernel.preview(() => (game.outcome?.(run) ? undefined : game.legal?.(run)));
  if (refused) {
    const { action, reason } = refused;
    const listed = legal?.some(({ name, args }) => name === action.name && isEqual(args, action.args));
    return listed ? `"${action.name}" is listed as legal, but is refused: ${reason}` : undefined;
  }
  if (legal?.length !== 0) return undefined;
  const asking = kernel.preview(() => kernel.parts.windows.views().some(({ place }) => place !== 'panel'));
  return asking ? undefined : 'no action is legal, and the run has not ended.';
}
