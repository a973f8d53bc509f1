// Cards coming to the lanes, acting there and leaving.
import { cardView, plainText, segmentsOf } from './faces.js';
import { isWarded, LANE_INDICES, scalesOf } from './power.js';
import type { LanesRun } from './run.js';
import { type Card, cardsAt, newCard, playerAt } from './state.js';
import { tell } from './telling.js';
import { contextOf, readingsOf, sourcesOf } from './values.js';
import { SIDE_LIMIT } from './view.js';

type Moment = 'reveal' | 'joined' | 'roundEnd' | 'destroyed';

/** Cards whose reveal is under way, so that two which repeat each other come to an end. */
const revealing = new WeakSet<Card>();

/** The places on one side of a lane that are neither taken nor kept for a pending card. */
export function freePlaces({ state }: LanesRun, seat: number, lane: number): number {
  if (!LANE_INDICES.includes(lane)) return 0;
  const kept = playerAt(state, seat).plays.filter((play) => play.kind === 'card' && play.lane === lane);
  return SIDE_LIMIT - cardsAt(state, seat, lane).length - kept.length;
}

/** Turns a played card over, and sets off all that follows. */
export function reveal(run: LanesRun, card: Card, lane: number): void {
  const allies = cardsAt(run.state, card.seat, lane);
  land(run, card, lane);
  triggerReveal(run, card);
  for (const ally of allies) if (ally.lane === card.lane) trigger(run, ally, 'joined', card);
  run.fire.cardRevealed({ card, lane });
}

export function triggerReveal(run: LanesRun, card: Card): void {
  if (revealing.has(card)) return;
  revealing.add(card);
  try {
    trigger(run, card, 'reveal');
  } finally {
    revealing.delete(card);
  }
}

/** Runs one hook of a card on the board, and of each of its modifiers. */
export function trigger(run: LanesRun, card: Card, moment: Moment, other = card, from = card.lane): void {
  for (const source of sourcesOf(run, card)) {
    const { kind, entry } = source;
    // An earlier hook may have moved or destroyed the card.
    const lane = moment === 'destroyed' ? from : card.lane;
    if (!entry[moment] || lane === null) continue;
    const context = contextOf(run, source, card, lane);
    tell(run, () => ({
      type: 'ability',
      seat: card.seat,
      lane,
      card: cardView(run, card, scalesOf(run), lane),
      effect: entry.effect ?? entry.id,
      text: plainText([{ segments: segmentsOf(run, kind, entry.id, readingsOf(run, source, context)) }]),
    }));
    entry[moment](context, other);
  }
}

export function summon(run: LanesRun, key: string, seat: number, lane: number): Card | undefined {
  if (freePlaces(run, seat, lane) <= 0) return undefined;
  const card = newCard(run.state, key, seat);
  land(run, card, lane);
  return card;
}

export function move(run: LanesRun, card: Card, lane: number): boolean {
  if (card.lane === null || card.lane === lane || freePlaces(run, card.seat, lane) <= 0) return false;
  card.lane = lane;
  return true;
}

export function destroy(run: LanesRun, card: Card): boolean {
  const { seat, lane } = card;
  if (lane === null || isWarded(run, card)) return false;
  tell(run, () => ({ type: 'destroyed', seat, lane, card: cardView(run, card, scalesOf(run)) }));
  run.state.board = run.state.board.filter(({ uid }) => uid !== card.uid);
  card.lane = null;
  trigger(run, card, 'destroyed', card, lane);
  run.fire.cardDestroyed({ card, lane });
  return true;
}

function land(run: LanesRun, card: Card, lane: number): void {
  card.lane = lane;
  run.state.board.push(card);
  tell(run, () => ({ type: 'revealed', seat: card.seat, lane, card: cardView(run, card, scalesOf(run)) }));
}
