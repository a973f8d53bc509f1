import type { Action } from 'modloom';
import { currentBlind } from './blinds.js';
import { whyUnusable } from './consumables.js';
import { whyUnpickable } from './packs.js';
import { lackOfMoney } from './prices.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import { canSell, rerollCost, whyUnbuyable } from './shop.js';
import type { Card, Item } from './state.js';
import type { PokerView } from './view-types.js';

/** Every action that would be accepted, apart from `sort` and `rearrange`, which could go on for ever. */
export function legal(run: PokerRun): Action[] {
  const { state } = run;
  const { phase, shop, pack, forced } = state;
  const can = allowed(run);
  const plain = (['select', 'skip', 'rerollBoss', 'reroll'] as const).filter((name) => can[name]);
  const actions: Action[] = plain.map((name) => ({ name }));
  if (phase === 'over') return can.endless ? [{ name: 'endless' }] : [];
  if (phase === 'cashOut') actions.push({ name: 'cashOut' });

  for (const chosen of can.play ? subsets(state.hand, 1, rule(run, 'maxSelected')) : []) {
    if (forced !== undefined && !chosen.some(({ id }) => id === forced)) continue;
    actions.push({ name: 'play', args: { cards: idsOf(chosen) } });
    if (can.discard) actions.push({ name: 'discard', args: { cards: idsOf(chosen) } });
  }
  if (phase === 'shop' && shop) {
    actions.push({ name: 'nextRound' });
    for (const offer of [...shop.cards, ...shop.vouchers, ...shop.packs]) {
      const { id } = offer.item;
      if (!whyUnbuyable(run, offer)) actions.push({ name: 'buy', args: { id } });
      if (!whyUnbuyable(run, offer, true)) actions.push({ name: 'buy', args: { id, use: true } });
    }
  }
  if (pack) actions.push({ name: 'skipPack' });
  for (const item of pack?.items ?? []) {
    for (const cards of targetsFor(run, item)) {
      if (!whyUnpickable(run, item, cards)) actions.push({ name: 'pick', args: { id: item.id, cards: idsOf(cards) } });
    }
  }
  for (const item of state.consumables) {
    for (const cards of targetsFor(run, item)) {
      if (!whyUnusable(run, item, cards)) actions.push({ name: 'use', args: { id: item.id, cards: idsOf(cards) } });
    }
  }
  for (const item of [...state.jokers, ...state.consumables]) {
    if (canSell(run, item)) actions.push({ name: 'sell', args: { id: item.id } });
  }
  return actions;
}

export function allowed(run: PokerRun): PokerView['can'] {
  const { state } = run;
  const { phase, shop } = state;
  return {
    select: phase === 'blinds',
    skip: phase === 'blinds' && currentBlind(state).slot !== 'boss',
    rerollBoss: phase === 'blinds' && !whyBossStays(run),
    play: phase === 'round',
    discard: phase === 'round' && state.discardsLeft > 0,
    reroll: phase === 'shop' && shop !== undefined && !lackOfMoney(run, rerollCost(run, shop)),
    endless: state.outcome === 'won',
  };
}

/** Why the boss cannot be rerolled, if so. */
export function whyBossStays(run: PokerRun): string | undefined {
  if (run.state.bossRerolls >= rule(run, 'bossRerolls')) return 'You have no reroll of the boss left in this ante.';
  return lackOfMoney(run, rule(run, 'bossRerollCost'));
}

function targetsFor(run: PokerRun, item: Item): Card[][] {
  const targets = item.type === 'consumable' ? run.content.consumables.resolve(item.key).targets : undefined;
  return targets ? subsets(run.state.hand, targets.min, targets.max) : [[]];
}

function subsets(cards: readonly Card[], min: number, max: number): Card[][] {
  const all: Card[][] = [[]];
  for (const card of cards) for (const some of all.filter(({ length }) => length < max)) all.push([...some, card]);
  return all.filter(({ length }) => length >= min);
}

function idsOf(cards: readonly Card[]): number[] {
  return cards.map(({ id }) => id);
}
