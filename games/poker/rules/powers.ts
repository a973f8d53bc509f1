import type { Effect } from './api-types.js';
import type { Valued } from './holders.js';
import { HOOK_NAMES, type HookName } from './hooks.js';
import { RULE_NAMES, type RuleChanges, type RuleName } from './rule-book.js';
import { derivedById, type EntryOf } from './run.js';

type AnyHook = (context: never) => unknown;

/** An entry that can be in play. */
export type Playable = Valued & { readonly [K in HookName]?: AnyHook | undefined } & {
  readonly gives?: Effect | undefined;
  readonly rules?: RuleChanges | undefined;
  readonly wares?: Record<string, number> | undefined;
};

/**
 * What an entry does in play, laid out by slot. Entries come in hundreds of layouts, so asking one for a field by a
 * name that varies is slow, and the rules ask dozens of times in each move.
 */
export interface Powers<T extends Playable = Playable> {
  entry: T;
  /** By `hookSlot`. */
  hooks: readonly (AnyHook | undefined)[];
  /** What it adds to each rule, by `ruleSlot`. */
  rules: readonly number[];
}

const HOOK_SLOTS = new Map(HOOK_NAMES.map((name, slot) => [name, slot]));
const RULE_SLOTS = new Map(RULE_NAMES.map((name, slot) => [name, slot]));

/** Finds the powers of an entry by its id. */
export const powersOf = {
  blind: derivedById(laidOut<EntryOf<'blinds'>>),
  joker: derivedById(laidOut<EntryOf<'jokers'>>),
  voucher: derivedById(laidOut<Playable>),
  deck: derivedById(laidOut<Playable>),
  challenge: derivedById(laidOut<Playable>),
  tag: derivedById(laidOut<Playable>),
};

export function hookSlot(name: HookName): number {
  return HOOK_SLOTS.get(name) ?? -1;
}

export function ruleSlot(name: RuleName): number {
  return RULE_SLOTS.get(name) ?? -1;
}

function laidOut<T extends Playable>(kind: { resolve(id: string): T }, id: string): Powers<T> {
  const entry = kind.resolve(id);
  return {
    entry,
    hooks: HOOK_NAMES.map((name) => entry[name]),
    rules: RULE_NAMES.map((name) => entry.rules?.[name] ?? 0),
  };
}
