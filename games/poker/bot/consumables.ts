import type { Action } from 'modloom';
import type { Consumable } from 'modloom/games/poker';
import type { Appraiser } from './appraiser.js';
import { best } from './best.js';
import type { Copy } from './types.js';

/** The action that uses or picks a consumable on the cards of the hand where it does the deck most good. */
export function aimed(copy: Copy, appraiser: Appraiser, name: 'use' | 'pick', { id, key }: Consumable): Action {
  const { targets } = copy.content.consumables.resolve(key);
  const on = (cards: number[]): Action => ({ name, args: { id, cards } });
  if (!targets) return on([]);
  const now = appraiser.deckWorth(copy);
  const gainOf = (cards: number[]): number =>
    copy.branch(() => (copy.act(name, { id, cards }) ? -1 : appraiser.deckWorth(copy) - now));
  const ids = copy.state.hand.filter(({ faceDown }) => !faceDown).map((card) => card.id);
  if (targets.min > 1) {
    const pairs = ids.flatMap((first, place) => ids.slice(place + 1).map((second) => [first, second]));
    return on(best(pairs, gainOf) ?? []);
  }
  const ranked = ids.map((card) => ({ card, gain: gainOf([card]) })).sort((a, b) => b.gain - a.gain);
  const chosen = ranked.filter(({ gain }, place) => place === 0 || gain > 0).slice(0, targets.max);
  return on(chosen.map(({ card }) => card));
}
