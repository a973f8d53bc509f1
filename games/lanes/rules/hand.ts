// Cards coming into a hand.
import { cardView } from './faces.js';
import { scalesOf } from './power.js';
import type { LanesRun } from './run.js';
import { type Card, playerAt, unplayed } from './state.js';
import { showHand, tell } from './telling.js';
import { HAND_LIMIT } from './view.js';

/** Before the reveal a hand is whole, so that nothing worked out from it can give a pending play away. */
export function handOf({ state }: LanesRun, seat: number): Card[] {
  const player = playerAt(state, seat);
  return state.revealing ? unplayed(player, player.hand) : [...player.hand];
}

export function draw(run: LanesRun, seat: number, count: number): Card[] {
  const drawn = playerAt(run.state, seat).deck.splice(0, count);
  return drawn.filter((card) => receive(run, card));
}

/** Returns false when the hand was full, and the card has burned. */
export function receive(run: LanesRun, card: Card): boolean {
  const { seat } = card;
  if (handOf(run, seat).length >= HAND_LIMIT) {
    burn(run, card);
    return false;
  }
  playerAt(run.state, seat).hand.push(card);
  run.fire.cardDrawn({ card });
  tell(run, () => ({ type: 'drew', seat, card: cardView(run, card, scalesOf(run)) }), seat);
  return true;
}

/** Skipped plays come back to a hand that may have filled up meanwhile. */
export function settleHand(run: LanesRun, seat: number): void {
  for (const card of playerAt(run.state, seat).hand.splice(HAND_LIMIT)) burn(run, card);
  showHand(run, seat);
}

function burn(run: LanesRun, card: Card): void {
  run.fire.cardBurned({ card });
  tell(run, () => ({ type: 'burned', seat: card.seat, card: cardView(run, card, scalesOf(run)) }), card.seat);
}
