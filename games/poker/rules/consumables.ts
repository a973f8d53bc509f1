import { remove } from './belongings.js';
import { apply, trigger } from './effects.js';
import { openRecord } from './hands.js';
import { contextOf } from './holders.js';
import { handView } from './item-views.js';
import { type PokerRun, show } from './run.js';
import type { Card, Consumable } from './state.js';

/** Why a consumable cannot be used on these cards, or, when none are given, on any. */
export function whyUnusable(run: PokerRun, item: Consumable, cards?: readonly Card[]): string | undefined {
  const entry = run.content.consumables.resolve(item.key);
  const { targets, blocked } = entry;
  if (targets && run.state.hand.length < targets.min) {
    return run.text('needs.hand', {}, 'It is used on cards in your hand.');
  }
  if (targets && cards && (cards.length < targets.min || cards.length > targets.max)) {
    const { min, max } = targets;
    return min === max
      ? run.text('needs.exactly', { max }, 'Choose {max, plural, one {# card} other {# cards}} for it.')
      : run.text('needs.between', { min, max }, 'Choose from {min} to {max} cards for it.');
  }
  return blocked?.(contextOf(run, entry, item, { cards: cards ?? [] })) || undefined;
}

/** Uses a consumable that the player holds, has just bought or has picked from a pack. */
export function useConsumable(run: PokerRun, item: Consumable, cards: readonly Card[]): void {
  const { state } = run;
  const entry = run.content.consumables.resolve(item.key);
  remove(run, item);
  state.using = item.key;
  state.used[item.key] = (state.used[item.key] ?? 0) + 1;
  if (entry.levels) levelUp(run, entry.levels, 1);
  apply(run, entry.use?.(contextOf(run, entry, item, { cards: entry.targets ? cards : [] })), item);
  state.using = undefined;
  trigger(run, 'consumableUsed', { item });
  run.fire.consumableUsed({ item });
}

export function levelUp(run: PokerRun, hand: string, by: number): void {
  const record = openRecord(run.state, hand);
  record.level = Math.max(1, record.level + by);
  if (run.watched) show(run, { type: 'levelled', hand: handView(run, hand) });
}
