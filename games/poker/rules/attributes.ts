import { valuesOf } from './holders.js';
import type { Weighed } from './weights.js';

export interface Attributed extends Weighed {
  readonly attributes?: readonly string[] | undefined;
  readonly gives?: object | undefined;
  readonly memory?: object | undefined;
  readonly text?: string | undefined;
}

/** The attribute that a number of this name, in `gives`, `values`, `memory` or the text, implies. */
const BY_NUMBER = Object.entries({
  chips: 'chips',
  mult: 'mult',
  xMult: 'xMult',
  money: 'economy',
  odds: 'chance',
  gain: 'scaling',
  loss: 'fading',
  hand: 'hand',
  suit: 'suit',
  rank: 'rank',
});

/** The attribute that having this field or hook implies. */
const BY_FIELD = Object.entries({
  payout: 'economy',
  repeatsScored: 'retrigger',
  repeatsHeld: 'retrigger',
  cardHeld: 'held',
  discarding: 'discard',
  cardDiscarded: 'discard',
  discarded: 'discard',
  copies: 'copying',
  rules: 'rules',
  liveRules: 'rules',
  levels: 'hand',
});

/** Those that an entry declares, and those that its fields imply, so that any mod's content can be polled for. */
export function hasAttribute(entry: Attributed, wanted: string): boolean {
  if (entry.attributes?.includes(wanted)) return true;
  const names = (name: string): boolean =>
    entry.text?.includes(`{${name}}`) ||
    [entry.gives, entry.memory, valuesOf(entry)].some((part) => part && name in part);
  return (
    BY_FIELD.some(([field, attribute]) => attribute === wanted && Reflect.get(entry, field) !== undefined) ||
    BY_NUMBER.some(([name, attribute]) => attribute === wanted && names(name))
  );
}
