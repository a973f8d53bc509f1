import { deal } from './dealing.js';
import { apply, trigger } from './effects.js';
import { contextOf, isWorking } from './holders.js';
import { rule, slotsOf } from './rules-in-force.js';
import { type PokerRun, show } from './run.js';
import type { Card, Consumable, Item, Joker, Tag, Voucher } from './state.js';

export function room(run: PokerRun, area: 'jokers' | 'consumables'): number {
  return Math.max(0, rule(run, area === 'jokers' ? 'jokerSlots' : 'consumableSlots') - run.state[area].length);
}

/** Why there is no place for an item, if so. */
export function lackOfRoom(run: PokerRun, item: Item): string | undefined {
  if (item.type !== 'joker' && item.type !== 'consumable') return undefined;
  if (room(run, `${item.type}s`) + slotsOf(run, item) > 0) return undefined;
  return run.text(`full.${item.type}`, {}, `Every ${item.type} slot is taken. Sell one first.`);
}

export function add(run: PokerRun, item: Card | Joker | Consumable | Tag | Voucher, to?: 'hand'): void {
  const { state } = run;
  switch (item.type) {
    case 'card':
      if (to === 'hand') state.hand.push(item);
      else state.drawPile.unshift(item);
      trigger(run, 'cardAdded', { card: item });
      break;
    case 'joker': {
      const entry = run.content.jokers.resolve(item.key);
      state.jokers.push(item);
      if (!isWorking(item)) break;
      adaptRound(run, item, 1);
      apply(run, entry.gained?.(contextOf(run, entry, item)), item);
      break;
    }
    case 'consumable':
      state.consumables.push(item);
      break;
    case 'tag':
      state.tags.push(item);
      trigger(run, 'tagAdded', { item });
      break;
    case 'voucher': {
      const entry = run.content.vouchers.resolve(item.key);
      state.vouchers.push(item);
      apply(run, entry.redeemed?.(contextOf(run, entry, item)), item);
    }
  }
}

/** Takes something away from the player without destroying it. Returns whether they had it. */
export function remove(run: PokerRun, item: Card | Joker | Consumable | Tag): boolean {
  const { state } = run;
  const places: unknown[][] =
    item.type === 'card' ? [state.hand, state.played, state.drawPile, state.discardPile] : [state[`${item.type}s`]];
  const place = places.find((items) => items.includes(item));
  place?.splice(place.indexOf(item), 1);
  if (place && item.type === 'joker' && isWorking(item)) adaptRound(run, item, -1);
  return place !== undefined;
}

export function destroy(run: PokerRun, item: Card | Joker | Consumable | Tag): boolean {
  if ((item.type === 'joker' && isPermanent(run, item)) || !remove(run, item)) return false;
  if (run.watched) show(run, { type: 'destroyed', ids: [item.id] });
  if (item.type === 'card') trigger(run, 'cardDestroyed', { card: item });
  return true;
}

export function isPermanent(run: PokerRun, joker: Joker): boolean {
  return joker.stickers.some(({ key }) => run.content.stickers.resolve(key).permanent);
}

export function debuff(run: PokerRun, joker: Joker, debuffed: boolean): void {
  if (joker.debuffed === debuffed) return;
  const worked = isWorking(joker);
  joker.debuffed = debuffed;
  if (worked !== isWorking(joker)) adaptRound(run, joker, worked ? -1 : 1);
}

/** In the middle of a round, a joker's discards come and go with it, and room that it makes in the hand is filled. */
function adaptRound(run: PokerRun, joker: Joker, sign: 1 | -1): void {
  const { state, content } = run;
  if (state.phase !== 'round') return;
  const entry = content.jokers.resolve(joker.key);
  const { discards = 0, handSize = 0 } = { ...entry.rules, ...entry.liveRules?.(contextOf(run, entry, joker)) };
  state.discardsLeft = Math.max(0, state.discardsLeft + sign * discards);
  if (sign * handSize > 0 && state.hand.length > 0 && state.played.length === 0) deal(run, 'first');
}
