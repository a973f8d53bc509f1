import type { Play } from './api-types.js';
import { currentBlind, drawBlinds, moveTo, rewardOf } from './blinds.js';
import { modifiersOf } from './cards.js';
import { gatherCards, liftCurses } from './dealing.js';
import { apply, triggerOne } from './effects.js';
import { ask, call, contextOf, type Holder, holdersIn } from './holders.js';
import { chooseVoucher } from './making.js';
import { isOn, rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import { reaches } from './score.js';
import { repeatHeld } from './scoring.js';
import { enterShop } from './shop.js';
import type { Card, Joker, PokerState } from './state.js';
import { named } from './stream-names.js';
import { shuffled } from './streams.js';

/** Ends the round, and with it the run if it was lost or the last. `play` is the hand that ended it. */
export function endRound(run: PokerRun, play?: Play): void {
  const { state } = run;
  const blind = currentBlind(state);
  const beaten = reaches(state.score, state.target);
  // Taken first, since a joker that gives itself up to save the run still owes its rent.
  const jokers = [...state.jokers];
  if (!beaten && !ask(run, 'savesRun')) {
    endRun(run, 'lost');
    return;
  }

  const holders = holdersIn(run);
  for (const joker of jokers) settleJoker(run, joker, holders);
  for (const holder of holders) if (holder.actor?.type !== 'joker') triggerOne(run, holder, 'roundEnded');
  // Asked again, since a joker that has just perished repeats nothing.
  const lasting = holdersIn(run);
  for (const card of state.hand) repeatHeld(run, card, lasting, () => settleCard(run, card, play));
  gatherCards(run);
  state.phase = 'cashOut';
  state.passing = {};
  state.stats.unusedDiscards += state.discardsLeft;
  blind.status = 'beaten';

  const won = blind.slot === 'boss' && !state.endless && state.ante >= rule(run, 'finalAnte');
  if (blind.slot === 'boss') {
    state.ante++;
    state.anteVoucher = chooseVoucher(run, named`Voucher${state.ante}`);
    for (const card of state.drawPile) card.playedThisAnte = false;
  }
  run.fire.roundEnded({ blind });
  state.payout = run.fire.payout(payoutRows(run, beaten));
  // Last, since a joker that the boss has debuffed adds nothing to the payout.
  liftCurses(run);
  if (won) endRun(run, 'won');
}

export function cashOut(run: PokerRun): void {
  const { state } = run;
  state.money += totalOf(state.payout);
  state.payout = undefined;
  state.score = 0;
  state.drawPile = shuffled(state, named`cashout${state.ante}`, state.drawPile);
  if (currentBlind(state).slot === 'boss') drawBlinds(run);
  else moveTo(state, state.at + 1);
  enterShop(run);
}

export function totalOf(payout: PokerState['payout'] = []): number {
  return payout.reduce((sum, { money }) => sum + money, 0);
}

function endRun(run: PokerRun, outcome: 'won' | 'lost'): void {
  run.state.phase = 'over';
  run.state.outcome = outcome;
  run.fire.runEnded({ outcome });
}

function settleJoker(run: PokerRun, joker: Joker, holders: Holder[]): void {
  const holder = holders.find(({ actor }) => actor === joker);
  if (holder) triggerOne(run, holder, 'roundEnded');
  for (const { key, memory } of joker.stickers) {
    const entry = run.content.stickers.resolve(key);
    apply(run, entry.roundEnded?.({ ...contextOf(run, entry, joker), memory }), joker);
  }
}

function settleCard(run: PokerRun, card: Card, play: Play | undefined): boolean {
  let acted = false;
  for (const entry of modifiersOf(run, card)) {
    if (apply(run, entry.heldAtEnd?.(contextOf(run, entry, card, { play })), card)) acted = true;
  }
  return acted;
}

function payoutRows(run: PokerRun, beaten: boolean): NonNullable<PokerState['payout']> {
  const { state } = run;
  const rows: NonNullable<PokerState['payout']> = [];
  const pay = (money: number | undefined, label: () => string): void => {
    if (money) rows.push({ label: label(), money });
  };
  pay(beaten ? rewardOf(run, currentBlind(state)) : 0, () => run.text('payout.blind', {}, 'Blind beaten'));
  pay(state.handsLeft * rule(run, 'moneyPerHand'), () => run.text('payout.hands', {}, 'Hands left'));
  pay(state.discardsLeft * rule(run, 'moneyPerDiscard'), () => run.text('payout.discards', {}, 'Discards left'));
  for (const holder of holdersIn(run)) {
    const { actor, entry } = holder;
    pay(call(run, holder, 'payout'), () => run.describe(actor ? `${actor.type}s` : 'decks', entry.id, 'name'));
  }
  const steps = Math.min(Math.floor(state.money / Math.max(1, rule(run, 'interestStep'))), rule(run, 'interestCap'));
  const interest = steps > 0 && !isOn(run, 'noInterest') ? steps * rule(run, 'interest') : 0;
  pay(interest, () => run.text('payout.interest', {}, 'Interest'));
  return rows;
}
