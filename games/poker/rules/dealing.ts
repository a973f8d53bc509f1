import { modifiersOf, sortCards, wholeDeck } from './cards.js';
import { apply, trigger } from './effects.js';
import { ask, contextOf, holdersIn, withHook } from './holders.js';
import { rule } from './rules-in-force.js';
import { type PokerRun, show } from './run.js';
import type { Card, Joker } from './state.js';

/** Fills the hand from the draw pile, and sorts it if any card came. */
export function deal(run: PokerRun, after: 'first' | 'play' | 'discard'): void {
  const { state } = run;
  const holders = holdersIn(run);
  const fixed = after === 'first' ? 0 : rule(run, 'fixedDeal');
  const wanted = fixed > 0 ? fixed : rule(run, 'handSize') - state.hand.length;
  const hiders = withHook(holders, 'hides');
  const held = state.hand.length;
  for (let dealt = 0; dealt < wanted; dealt++) {
    const card = state.drawPile.pop();
    if (!card) break;
    state.hand.push(card);
    if (hiders.length > 0 && ask(run, 'hides', { card, signal: after }, hiders)) conceal(run, card);
  }
  if (state.hand.length > held) state.hand = sortCards(run, state.hand, state.sortedBy);
  refreshDebuffs(run, holders);
}

export function conceal({ state }: PokerRun, item: Card | Joker): void {
  item.faceDown = true;
  item.id = ++state.lastId;
}

/** Asks again which cards of the hand are debuffed, after they or what is in play has changed. */
export function refreshDebuffs(run: PokerRun, holders = holdersIn(run)): void {
  const debuffers = withHook(holders, 'debuffs');
  for (const card of run.state.hand) {
    // First, since a debuffed card has no suit to be debuffed for.
    card.debuffed = false;
    if (debuffers.length > 0) card.debuffed = Boolean(ask(run, 'debuffs', { card }, debuffers));
  }
}

/** Moves cards from the hand to the discard pile, with all that answers to it. */
export function discardCards(run: PokerRun, chosen: readonly Card[]): void {
  const { state } = run;
  const cards = state.hand.filter((card) => chosen.includes(card));
  if (cards.length === 0) return;
  const holders = holdersIn(run);
  for (const card of cards) {
    for (const entry of card.debuffed ? [] : modifiersOf(run, card)) {
      apply(run, entry.discarded?.(contextOf(run, entry, card)), card);
    }
    trigger(run, 'cardDiscarded', { card, cards }, holders);
  }
  trigger(run, 'discarded', { cards }, holders);
  if (run.watched) show(run, { type: 'discarded', cards: cards.map(({ id }) => id) });
  for (const card of cards) {
    card.faceDown = false;
    if (state.hand.includes(card)) state.discardPile.push(card);
  }
  state.hand = state.hand.filter((card) => !cards.includes(card));
  state.stats.cardsDiscarded += cards.length;
  run.fire.cardsDiscarded({ cards });
}

/** Puts every card back in the draw pile, as good as new. */
export function gatherCards({ state }: PokerRun): void {
  for (const card of state.hand) card.faceDown = false;
  state.drawPile = wholeDeck(state);
  state.hand = [];
  state.discardPile = [];
  for (const card of state.drawPile) card.debuffed = false;
}

/** Undoes what a blind has done to the hand and the jokers. */
export function liftCurses({ state }: PokerRun): void {
  state.forced = undefined;
  for (const card of state.hand) card.faceDown = false;
  for (const joker of state.jokers) {
    joker.faceDown = false;
    joker.debuffed = false;
  }
}
