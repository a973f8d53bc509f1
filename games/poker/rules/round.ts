import { type Optional, type Refusal, refuse } from 'modloom';
import type { Play } from './api-types.js';
import { currentBlind, targetOf } from './blinds.js';
import { sortCards } from './cards.js';
import { deal, discardCards, refreshDebuffs } from './dealing.js';
import { trigger } from './effects.js';
import { identify } from './hands.js';
import { endRound } from './round-end.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import { reaches } from './score.js';
import { scorePlay } from './scoring.js';
import type { Card } from './state.js';
import { named } from './stream-names.js';
import { shuffled } from './streams.js';

export function startRound(run: PokerRun): void {
  const { state } = run;
  const blind = currentBlind(state);
  state.phase = 'round';
  state.round++;
  state.score = 0;
  state.target = targetOf(run, blind);
  state.handsLeft = Math.max(1, rule(run, 'hands'));
  state.discardsLeft = Math.max(0, rule(run, 'discards'));
  state.handsUsed = 0;
  state.discardsUsed = 0;
  for (const record of Object.values(state.hands)) record.playedThisRound = 0;
  state.lineUp = state.jokers.map(({ serial }) => serial);
  trigger(run, 'blindSelected');
  state.lineUp = undefined;
  state.drawPile = shuffled(state, named`nr${state.ante}`, state.drawPile);
  deal(run, 'first');
  if (trigger(run, 'roundStarted')) {
    state.hand = sortCards(run, state.hand, state.sortedBy);
    refreshDebuffs(run);
  }
  run.fire.roundStarted({ blind });
  awaitPlayer(run);
}

export function playCards(run: PokerRun, cards: Card[]): Optional<Refusal> {
  const { state } = run;
  const play = identify(run, cards);
  if (!play) return refuse('These cards make no hand.');
  putDown(run, play);
  state.discardPile.push(...state.played);
  state.played = [];
  state.handsUsed++;
  state.stats.handsPlayed++;
  if (reaches(state.score, state.target) || state.handsLeft <= 0) return endRound(run, play);
  deal(run, 'play');
  awaitPlayer(run, play);
}

/** Takes the cards of a play from the hand, and scores them. */
export function putDown(run: PokerRun, play: Play): void {
  const { state } = run;
  const { cards } = play;
  state.handsLeft = Math.max(0, state.handsLeft - 1);
  state.forced = undefined;
  state.hand = state.hand.filter((card) => !cards.includes(card));
  state.played = [...cards];
  for (const card of cards) {
    card.faceDown = false;
    card.playedThisAnte = true;
  }
  trigger(run, 'cardsPlayed', { cards });
  scorePlay(run, play);
}

export function discard(run: PokerRun, cards: Card[]): Optional<Refusal> {
  const { state } = run;
  if (state.discardsLeft <= 0) return refuse('There are no discards left.');
  state.forced = undefined;
  trigger(run, 'discarding', { cards });
  discardCards(run, cards);
  state.discardsLeft--;
  state.discardsUsed++;
  deal(run, 'discard');
  awaitPlayer(run);
}

/** Catches up after a sale or a consumable in the middle of a round, which may have left nothing to play. */
export function resumeRound(run: PokerRun): void {
  const { state } = run;
  if (state.phase !== 'round') return;
  if (!state.hand.some(({ id }) => id === state.forced)) state.forced = undefined;
  if (state.hand.length === 0) deal(run, 'first');
  refreshDebuffs(run);
  if (state.hand.length === 0 || (currentBlind(state).disabled && reaches(state.score, state.target))) endRound(run);
}

/** The cards of the hand that ids name, in the order of the hand. */
export function cardsNamed({ state }: PokerRun, ids: readonly number[]): Card[] | Refusal {
  const cards = state.hand.filter(({ id }) => ids.includes(id));
  return cards.length === ids.length ? cards : refuse('Choose cards that are in your hand, each once.', 'bad-cards');
}

/** As `cardsNamed`, for a play or a discard. */
export function selection(run: PokerRun, ids: readonly number[]): Card[] | Refusal {
  const most = rule(run, 'maxSelected');
  if (ids.length < 1 || ids.length > most) return refuse(`Choose from 1 to ${most} cards.`, 'bad-cards');
  const { forced } = run.state;
  if (forced !== undefined && !ids.includes(forced)) return refuse('The forced card must be among them.', 'bad-cards');
  return cardsNamed(run, ids);
}

function awaitPlayer(run: PokerRun, play?: Play): void {
  if (run.state.hand.length === 0) endRound(run, play);
  else trigger(run, 'handDealt');
}
