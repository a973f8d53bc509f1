import type { Optional } from 'modloom';
import type { Effect } from './api-types.js';
import { type AnswerTo, call, type Holder, holdersIn, type Self, sourceOf } from './holders.js';
import type { HookName, Moment } from './hooks.js';
import { hookSlot } from './powers.js';
import { type PokerRun, show } from './run.js';
import { plus, times } from './score.js';
import type { Card, Memory } from './state.js';
import type { EffectCue } from './view-types.js';
import { stand } from './witness.js';

/** The hooks that answer with an effect. */
export type Trigger = { [Name in HookName]: Effect extends AnswerTo<Name> ? Name : never }[HookName];

type Step = Pick<EffectCue, 'chips' | 'mult' | 'money' | 'xMult' | 'message'>;

const GROWTH = { chips: '{sign}{by} Chips', mult: '{sign}{by} Mult', xMult: '{sign}×{by} Mult' };

/** Calls a hook of all that is in play, and carries out what each returns. Returns whether any did. */
export function trigger(run: PokerRun, name: Trigger, moment?: Moment, holders = holdersIn(run)): boolean {
  const slot = hookSlot(name);
  let acted = false;
  for (const holder of holders) if (holder.hooks[slot] && triggerOne(run, holder, name, moment)) acted = true;
  return acted;
}

export function triggerOne(run: PokerRun, holder: Holder, name: Trigger, moment?: Moment): boolean {
  const { actor, self } = holder;
  const before = run.watched && actor?.type === 'joker' ? { ...actor.memory } : undefined;
  const effect = call(run, holder, name, moment);
  if (before && actor?.type === 'joker') showGrowth(run, actor, before, actor.memory);
  if (!effect) return false;
  if (actor?.type === 'blind' && moment?.play) moment.play.blindActed = true;
  apply(run, effect, actor, moment?.card);
  if (effect.spent && actor === self && (actor?.type === 'joker' || actor?.type === 'tag')) run.api.destroy(actor);
  return true;
}

/** Carries out an effect. Chips and mult count only while a hand is being scored. */
export function apply(run: PokerRun, effect: Optional<Effect>, actor: Self | 'mod', card?: Card): boolean {
  if (!effect) return false;
  const { state, watched } = run;
  const { tally } = state;
  const { chips, mult, money, xMult, message } = effect;
  stand.witness?.effect(state, effect, actor);
  if (counts(chips) && tally) {
    tally.chips = plus(tally.chips, finite(chips, 'chips'));
    if (watched) showStep(run, { chips }, actor, card);
  }
  if (counts(mult) && tally) {
    tally.mult = plus(tally.mult, finite(mult, 'mult'));
    if (watched) showStep(run, { mult }, actor, card);
  }
  if (counts(money)) {
    state.money += finite(money, 'money');
    if (watched) showStep(run, { money }, actor, card);
  }
  if (xMult !== undefined && xMult !== 1 && tally) {
    tally.mult = times(tally.mult, finite(xMult, 'xMult'));
    if (watched) showStep(run, { xMult }, actor, card);
  }
  if (message && watched) showStep(run, { message: String(message) }, actor, card);
  return true;
}

/** Cuts the noise that repeated addition leaves in a number such as 1.2000000000000002. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** NaN counts, so that it is reported. */
function counts(value: number | undefined): value is number {
  return Boolean(value) || Number.isNaN(value);
}

function finite(value: number, field: string): number {
  if (!Number.isFinite(value)) throw new TypeError(`The "${field}" of an effect must be a number, not ${value}.`);
  return value;
}

function showStep(run: PokerRun, step: Step, actor: Self | 'mod', card?: Card): void {
  const { tally } = run.state;
  const source = actor === 'mod' ? { type: actor } : sourceOf(actor);
  show(run, { type: 'effect', source, card: card?.id, ...step, running: tally && { ...tally } });
}

function showGrowth(run: PokerRun, actor: Self, before: Memory, after: Memory): void {
  for (const [field, written] of Object.entries(GROWTH)) {
    const change = tidy(Number(after[field]) - Number(before[field]));
    if (!change) continue;
    const variables = { sign: change > 0 ? '+' : '−', by: Math.abs(change) };
    showStep(run, { message: run.text(`growth.${field}`, variables, written) }, actor);
  }
}
