import type { Context, HookName, Moment, PlayHooks, Values } from './hooks.js';
import { hookSlot, type Playable, type Powers, powersOf } from './powers.js';
import type { PokerRun } from './run.js';
import type { Blind, Card, Consumable, Joker, Memory, Pack, Tag, Voucher } from './state.js';
import type { Source } from './view-types.js';
import { stand } from './witness.js';

export type Self = Blind | Card | Consumable | Joker | Pack | Tag | Voucher | undefined;

/** An entry's part in a hook's context. */
export interface Valued {
  readonly id: string;
  readonly values?: Values | (() => Values) | undefined;
}

/** Something in play, with the entry whose hooks it runs. */
export interface Holder {
  /** What is seen to act. The deck has none. */
  actor: Blind | Joker | Tag | Voucher | undefined;
  /** The same as `actor`, unless that is copying another joker. */
  self: Self;
  entry: Playable;
  hooks: Powers['hooks'];
}

export type AnswerTo<Name extends HookName> = Exclude<ReturnType<PlayHooks<unknown>[Name]>, void> | undefined;

const NOTHING: Moment = Object.freeze({});
const NO_VALUES: Values = Object.freeze({});

/** All that is in play, in the order in which it acts. */
export function holdersIn(run: PokerRun): Holder[] {
  const { state, content } = run;
  const holders: Holder[] = [];
  const blind = activeBlind(run);
  if (blind) holders.push(holderOf(blind, powersOf.blind(content.blinds, blind.key)));
  for (const joker of state.jokers) {
    const holder = jokerHolder(run, joker);
    if (holder) holders.push(holder);
  }
  for (const voucher of state.vouchers)
    holders.push(holderOf(voucher, powersOf.voucher(content.vouchers, voucher.key)));
  holders.push(holderOf(undefined, powersOf.deck(content.decks, state.deck)));
  if (state.challenge) holders.push(holderOf(undefined, powersOf.challenge(content.challenges, state.challenge)));
  for (const tag of state.tags) holders.push(holderOf(tag, powersOf.tag(content.tags, tag.key)));
  return holders;
}

/** Follows a chain of copying jokers to its end. A loop, or a joker that is not working, gives nothing. */
export function jokerHolder(run: PokerRun, actor: Joker): Holder | undefined {
  let self: Joker | undefined = actor;
  for (let hops = 0; self && isWorking(self) && hops <= run.state.jokers.length; hops++) {
    const { entry, hooks } = powersOf.joker(run.content.jokers, self.key);
    if (hops > 0 && !entry.copyable) return undefined;
    if (!entry.copies) return { actor, self, entry, hooks };
    self = entry.copies(contextOf<Joker>(run, entry, self)) || undefined;
  }
  return undefined;
}

function holderOf(actor: Holder['actor'], { entry, hooks }: Powers): Holder {
  return { actor, self: actor, entry, hooks };
}

/** Those that have a hook. */
export function withHook(holders: readonly Holder[], name: HookName): Holder[] {
  const slot = hookSlot(name);
  return holders.filter(({ hooks }) => hooks[slot]);
}

export function isWorking(joker: Joker): boolean {
  return !joker.debuffed && !joker.expired;
}

/** The blind whose effect is in force. */
export function activeBlind({ state }: PokerRun): Blind | undefined {
  const blind = state.phase === 'round' ? state.blinds[state.at] : undefined;
  return blind?.disabled ? undefined : blind;
}

/** Calls one hook of a holder, unless an earlier hook has taken the holder out of play. */
export function call<Name extends HookName>(
  run: PokerRun,
  holder: Holder,
  name: Name,
  moment: Moment = NOTHING,
): AnswerTo<Name> {
  const { actor, self, entry, hooks } = holder;
  const hook = hooks[hookSlot(name)];
  if (!hook) return undefined;
  if (actor?.type === 'joker' && !run.state.jokers.includes(actor)) return undefined;
  if (actor?.type === 'tag' && !run.state.tags.includes(actor)) return undefined;
  const context = contextOf(run, entry, self, moment, actor !== self) as never;
  const { witness } = stand;
  return (witness ? witness.call(run.state, holder, name, hook, context) : hook(context)) as AnswerTo<Name>;
}

/** The first answer that anything in play gives. */
export function ask<Name extends HookName>(
  run: PokerRun,
  name: Name,
  moment?: Moment,
  holders = holdersIn(run),
): AnswerTo<Name> {
  const slot = hookSlot(name);
  for (const holder of holders) {
    const answer = holder.hooks[slot] && call(run, holder, name, moment);
    if (answer) return answer;
  }
  return undefined;
}

/** Every context has the same fields, which keeps the engine's calls into hooks fast. */
export function contextOf<S extends Self, M extends Moment = Moment>(
  run: PokerRun,
  entry: Valued,
  self: S,
  moment?: M,
  copied = false,
): Context<S> & M {
  const { play, card, cards, item, offer, index, signal } = moment ?? NOTHING;
  const kept: Memory = self && 'memory' in self ? self.memory : {};
  const memory = copied ? { ...kept } : kept;
  const values = valuesOf(entry);
  const context = { game: run.api, self, values, memory, copied, play, card, cards, item, offer, index, signal };
  return context as Context<S> as Context<S> & M;
}

export function valuesOf({ values }: Valued): Values {
  return (typeof values === 'function' ? values() : values) ?? NO_VALUES;
}

export function sourceOf(self: Self): Source {
  if (!self) return { type: 'deck' };
  if (self.type === 'pack') return { type: 'mod' };
  return self.type === 'blind' ? { type: 'blind' } : { type: self.type, id: self.id };
}
