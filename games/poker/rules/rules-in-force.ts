import { activeBlind, contextOf, isWorking } from './holders.js';
import { hookSlot, type Powers, powersOf, ruleSlot } from './powers.js';
import { RULE_NAMES, type RuleChanges, type RuleName, STANDARD_RULES } from './rule-book.js';
import { derivedById, type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Blind, Joker, Tag, Voucher } from './state.js';

type Stake = EntryOf<'stakes'>;

const LIVE_RULES = hookSlot('liveRules');

/** A stake and all before it, with the standard rules as they change them, by `ruleSlot`. */
const ladderOf = derivedById<Stake, { stakes: readonly Stake[]; rules: readonly number[] }>((kind, id) => {
  const all = inOrder(kind);
  const stakes = all.slice(0, Math.max(1, all.findIndex((stake) => stake.id === id) + 1));
  const total = (name: RuleName): number =>
    stakes.reduce((sum, { rules }) => sum + (rules?.[name] ?? 0), STANDARD_RULES[name]);
  return { stakes, rules: RULE_NAMES.map(total) };
});

/** A rule as it stands: the standard number, plus what everything in play adds, as mods then change it. */
export function rule(run: PokerRun, name: RuleName): number {
  const { state, content } = run;
  const slot = ruleSlot(name);
  let value = ladderOf(content.stakes, state.stake).rules[slot] ?? Number.NaN;
  value += changeIn(state.lasting, name) + changeIn(state.passing, name);
  value += added(run, slot, powersOf.deck(content.decks, state.deck), undefined);
  if (state.challenge) value += added(run, slot, powersOf.challenge(content.challenges, state.challenge), undefined);
  for (const voucher of state.vouchers) {
    value += added(run, slot, powersOf.voucher(content.vouchers, voucher.key), voucher);
  }
  for (const tag of state.tags) value += added(run, slot, powersOf.tag(content.tags, tag.key), tag);
  for (const joker of state.jokers) {
    if (isWorking(joker)) value += added(run, slot, powersOf.joker(content.jokers, joker.key), joker);
  }
  if (name === 'jokerSlots' || name === 'consumableSlots') {
    for (const item of name === 'jokerSlots' ? state.jokers : state.consumables) value += slotsOf(run, item);
  }
  const blind = activeBlind(run);
  if (blind) {
    const powers = powersOf.blind(content.blinds, blind.key);
    value = Math.min(value + added(run, slot, powers, blind), powers.entry.caps?.[name] ?? Infinity);
  }
  return run.fire.rule(value, name);
}

export function isOn(run: PokerRun, name: RuleName): boolean {
  return rule(run, name) > 0;
}

/** The stake of the run and all before it. */
export function stakesIn({ state, content }: PokerRun): readonly Stake[] {
  return ladderOf(content.stakes, state.stake).stakes;
}

/** The slots that an item's edition adds. */
export function slotsOf(run: PokerRun, { edition }: { edition?: string | undefined }): number {
  return edition ? run.content.editions.resolve(edition).slots : 0;
}

/** There are seldom any changes, and walking over none is quicker than looking for one. */
function changeIn(changes: RuleChanges, name: RuleName): number {
  for (const changed in changes) if (changed === name) return changes[name] ?? 0;
  return 0;
}

function added(
  run: PokerRun,
  slot: number,
  { entry, hooks, rules }: Powers,
  self: Blind | Joker | Tag | Voucher | undefined,
): number {
  const live = hooks[LIVE_RULES]?.(contextOf(run, entry, self) as never) as RuleChanges | undefined;
  return (rules[slot] ?? 0) + (live ? (live[RULE_NAMES[slot] as RuleName] ?? 0) : 0);
}
