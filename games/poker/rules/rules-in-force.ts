import { activeBlind, contextOf, isWorking } from './holders.js';
import type { Hook } from './hooks.js';
import { type RuleChanges, type RuleName, STANDARD_RULES } from './rule-book.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Blind, Joker, Tag, Voucher } from './state.js';

const ladders = derived(
  (stakes: readonly EntryOf<'stakes'>[]) => new Map(stakes.map(({ id }, index) => [id, stakes.slice(0, index + 1)])),
);

/** A rule as it stands: the standard number, plus what everything in play adds, as mods then change it. */
export function rule(run: PokerRun, name: RuleName): number {
  const { state, content } = run;
  let value = STANDARD_RULES[name] + (state.lasting[name] ?? 0) + (state.passing[name] ?? 0);
  value += added(run, name, content.decks.resolve(state.deck), undefined);
  if (state.challenge) value += added(run, name, content.challenges.resolve(state.challenge), undefined);
  for (const stake of stakesIn(run)) value += stake.rules?.[name] ?? 0;
  for (const voucher of state.vouchers) value += added(run, name, content.vouchers.resolve(voucher.key), voucher);
  for (const tag of state.tags) value += added(run, name, content.tags.resolve(tag.key), tag);
  for (const joker of state.jokers) {
    if (isWorking(joker)) value += added(run, name, content.jokers.resolve(joker.key), joker);
  }
  if (name === 'jokerSlots' || name === 'consumableSlots') {
    for (const item of name === 'jokerSlots' ? state.jokers : state.consumables) value += slotsOf(run, item);
  }
  const blind = activeBlind(run);
  if (blind) {
    const entry = content.blinds.resolve(blind.key);
    value = Math.min(value + added(run, name, entry, blind), entry.caps?.[name] ?? Infinity);
  }
  return run.fire.rule(value, name);
}

export function isOn(run: PokerRun, name: RuleName): boolean {
  return rule(run, name) > 0;
}

/** The stake of the run and all before it. */
export function stakesIn({ state, content }: PokerRun): readonly EntryOf<'stakes'>[] {
  const stakes = inOrder(content.stakes);
  return ladders(stakes).get(state.stake) ?? stakes.slice(0, 1);
}

/** The slots that an item's edition adds. */
export function slotsOf(run: PokerRun, { edition }: { edition?: string | undefined }): number {
  return edition ? run.content.editions.resolve(edition).slots : 0;
}

function added<S extends Blind | Joker | Tag | Voucher | undefined>(
  run: PokerRun,
  name: RuleName,
  entry: { id: string; rules?: RuleChanges | undefined; liveRules?: Hook<S, unknown, RuleChanges> | undefined },
  self: S,
): number {
  const live = entry.liveRules?.(contextOf(run, entry, self));
  return (entry.rules?.[name] ?? 0) + (live ? (live[name] ?? 0) : 0);
}
