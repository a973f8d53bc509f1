import type { PokerRun } from './run.js';
import type { Notes } from './view-types.js';

/** What mods want written under the jokers while these cards are selected. */
export function notes(run: PokerRun, { cards }: { cards: number[] }): Notes {
  return run.fire.notes({}, { cards });
}
