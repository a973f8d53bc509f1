import type { Play } from './api-types.js';
import { destroy } from './belongings.js';
import { chipsOf, modifiersOf } from './cards.js';
import { apply, trigger, triggerOne } from './effects.js';
import { baseOf, openRecord } from './hands.js';
import { ask, call, contextOf, type Holder, holdersIn, isWorking, withHook } from './holders.js';
import type { Moment } from './hooks.js';
import { cardView, handView } from './item-views.js';
import { type PokerRun, show } from './run.js';
import { floor, plus, reaches, times } from './score.js';
import type { Card, Joker } from './state.js';
import type { Score } from './view-types.js';

/** Scores a play from its first step to its last, and adds it to the round's score. */
export function scorePlay(run: PokerRun, play: Play): void {
  const { state } = run;
  const holders = holdersIn(run);
  const moment = { play };
  const record = openRecord(state, play.hand);
  record.played++;
  record.playedThisRound++;
  if (run.watched) {
    const cards = play.cards.map((card) => cardView(run, card));
    show(run, { type: 'played', cards, scoring: play.scoring.map(({ id }) => id), hand: handView(run, play.hand) });
  }

  const forbidder = holders.find((holder) => call(run, holder, 'forbids', moment));
  if (forbidder) {
    play.blindActed = forbidder.actor?.type === 'blind';
    if (run.watched) apply(run, { message: run.text('forbidden', {}, 'Not allowed') }, forbidder.actor);
    trigger(run, 'handForbidden', moment, holders);
  }
  const { chips, mult } = forbidder ? { chips: 0, mult: 0 } : tallyUp(run, play, holders);
  const score = floor(times(chips, mult));
  state.score = plus(state.score, score);
  if (reaches(score, state.stats.bestHand)) state.stats.bestHand = score;
  if (run.watched) show(run, { type: 'scored', chips, mult, score, total: state.score });
  trigger(run, 'afterScoring', moment, holders);
  run.fire.handPlayed({ play, score });
}

/** Lets a card in the hand take effect, and again for each repeat if it did anything the first time. */
export function repeatHeld(run: PokerRun, card: Card, holders: Holder[], takeEffect: () => boolean): void {
  if (card.debuffed || !takeEffect()) return;
  for (let left = repeatsOf(run, 'repeatsHeld', card, { card }, holders); left > 0; left--) {
    showRepeat(run, card);
    takeEffect();
  }
}

function tallyUp(run: PokerRun, play: Play, holders: Holder[]): { chips: Score; mult: Score } {
  const { state } = run;
  const moment = { play };
  trigger(run, 'beforeScoring', moment, holders);
  const tally = baseOf(run, play.hand);
  state.tally = tally;
  trigger(run, 'scoringStarted', moment, holders);

  for (const card of play.scoring) scoreCard(run, play, card, holders);
  const watchers = withHook(holders, 'cardHeld');
  for (const card of state.hand) repeatHeld(run, card, holders, () => holdCard(run, play, card, watchers));
  for (const joker of [...state.jokers]) scoreJoker(run, play, joker, holders);
  for (const holder of holders) if (holder.actor?.type !== 'joker') triggerOne(run, holder, 'handScored', moment);
  run.fire.scoring(moment);
  trigger(run, 'scoringEnded', moment, holders);

  const final = state.tally ?? tally;
  state.tally = undefined;
  for (const card of play.scoring.filter((scored) => isDoomed(run, play, scored, holders))) destroy(run, card);
  return final;
}

function scoreCard(run: PokerRun, play: Play, card: Card, holders: Holder[]): void {
  if (card.debuffed) {
    play.blindActed = true;
    if (run.watched) apply(run, { message: run.text('debuffed', {}, 'Debuffed') }, card);
    return;
  }
  const moment = { play, card };
  const repeats = repeatsOf(run, 'repeatsScored', card, moment, holders);
  for (let turn = 0; turn <= repeats; turn++) {
    if (turn > 0) showRepeat(run, card);
    apply(run, { chips: chipsOf(run, card) }, card);
    for (const entry of modifiersOf(run, card)) {
      apply(run, entry.gives, card);
      apply(run, entry.scored?.(contextOf(run, entry, card, moment)), card);
    }
    trigger(run, 'cardScored', moment, holders);
  }
}

function holdCard(run: PokerRun, play: Play, card: Card, holders: Holder[]): boolean {
  const moment = { play, card };
  let acted = false;
  for (const entry of modifiersOf(run, card)) {
    if (apply(run, entry.held?.(contextOf(run, entry, card, moment)), card)) acted = true;
  }
  return trigger(run, 'cardHeld', moment, holders) || acted;
}

/** An edition adds before the joker's own effect, and multiplies after it. */
export function scoreJoker(run: PokerRun, play: Play, joker: Joker, holders: Holder[]): void {
  const edition = joker.edition && isWorking(joker) ? run.content.editions.resolve(joker.edition).gives : undefined;
  if (edition) apply(run, { chips: edition.chips, mult: edition.mult, money: edition.money }, joker);
  const holder = holders.find(({ actor }) => actor === joker);
  if (holder) {
    apply(run, holder.entry.gives, joker);
    triggerOne(run, holder, 'handScored', { play });
  }
  trigger(run, 'jokerScored', { play, item: joker }, holders);
  if (edition) apply(run, { xMult: edition.xMult }, joker);
}

function repeatsOf(
  run: PokerRun,
  name: 'repeatsScored' | 'repeatsHeld',
  card: Card,
  moment: Moment,
  holders: Holder[],
): number {
  let repeats = 0;
  for (const entry of modifiersOf(run, card)) repeats += entry.repeats;
  for (const holder of withHook(holders, name)) repeats += call(run, holder, name, moment) ?? 0;
  return repeats;
}

function isDoomed(run: PokerRun, play: Play, card: Card, holders: Holder[]): boolean {
  const condemned = ask(run, 'destroysScored', { play, card }, holders);
  const broken = !card.debuffed && modifiersOf(run, card).some((entry) => entry.breaks?.(contextOf(run, entry, card)));
  return Boolean(condemned) || broken;
}

function showRepeat(run: PokerRun, card: Card): void {
  if (run.watched) apply(run, { message: run.text('again', {}, 'Again') }, card);
}
