import { asPlayerSees } from './blindfold.js';
import type { PokerRun } from './run.js';
import type { Notes } from './view-types.js';

/** What mods want written under the jokers while these cards are selected. They see no more than the player does. */
export function notes(run: PokerRun, { cards }: { cards: number[] }): Notes {
  return asPlayerSees(run, () => run.fire.notes({}, { cards }));
}
