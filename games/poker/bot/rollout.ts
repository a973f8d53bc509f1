import { type Aim, handsIn, keptFor, type Made, type Pip } from './shapes.js';
import { TASTE } from './taste.js';

/** A round as a rollout sees it. */
export interface Position {
  hand: readonly Pip[];
  handSize: number;
  /** The score that is still missing. */
  need: number;
  hands: number;
  discards: number;
  /** What each poker hand scores with average cards. */
  worth: ReadonlyMap<string, number>;
  /** The poker hands that have not been played in this round. */
  fresh: readonly string[];
  /** These multiply a score: always, after each discard, for the last hand, and once a fresh hand has been played. */
  form: number;
  perDiscard: number;
  last: number;
  again: number;
}

const NOTHING: Made = { hand: 'high_card', pips: [] };
const MOST_CARDS = 5;

/** Plays out a round by rule of thumb, without the engine. A win is worth 1 or more, and a loss less the worse it is. */
export function rollOut(position: Position, pile: readonly Pip[], aim: Aim, target: number): number {
  const { handSize, perDiscard, last, again } = position;
  let { need, hands, discards, form } = position;
  let hand = position.hand.slice();
  let drawn = 0;
  const repeats: string[] = [];
  const worthOf = (id: string): number => (position.worth.get(id) ?? 0) * (repeats.includes(id) ? again : 1);
  while (hands > 0) {
    while (hand.length < handSize && drawn < pile.length) insert(hand, pile[drawn++] as Pip);
    const factor = form * (hands === 1 ? last : 1);
    let [play, score] = [NOTHING, 0];
    for (const made of handsIn(hand)) {
      const estimate = factor * worthOf(made.hand) * weightOf(made.pips);
      if (estimate <= score) continue;
      play = made;
      score = estimate;
    }
    if (score >= need) return 1 + TASTE.profit * (hands - 1);

    const kept = keptFor(aim, hand);
    const goal = factor * worthOf(aim === 'groups' ? (discards > hands ? 'full_house' : 'two_pair') : aim);
    const pace = (score * (hands - 1 + last)) / need;
    const good = score >= 0.75 * goal || pace >= 1.5;
    if (discards > 0 && (hands === 1 || (!good && goal * perDiscard ** (2 * hands) > score))) {
      discards--;
      form *= perDiscard;
      hand = without(hand, [], kept);
      continue;
    }
    if (!good && hands > 1 && pace < 1) [play, score] = [NOTHING, Math.min(score, factor * worthOf('high_card'))];
    if (position.fresh.includes(play.hand)) repeats.push(play.hand);
    hands--;
    need -= score;
    hand = without(hand, play.pips, aim === 'groups' ? [] : kept);
  }
  return 0.4 * (1 - need / target);
}

function weightOf(pips: readonly Pip[]): number {
  let total = 0;
  for (const { weight } of pips) total += weight;
  return total / (pips.length || 1);
}

/** The hand after `played` has left it, along with as many low cards that are not `kept` as can go too. */
function without(hand: readonly Pip[], played: readonly Pip[], kept: readonly Pip[]): Pip[] {
  let staying = 0;
  for (const pip of hand) if (!played.includes(pip) && !kept.includes(pip)) staying++;
  staying -= MOST_CARDS - played.length;
  return hand.filter((pip) => !played.includes(pip) && (kept.includes(pip) || staying-- > 0));
}

export function insert(hand: Pip[], pip: Pip): void {
  let place = hand.length;
  for (; place > 0 && (hand[place - 1] as Pip).height < pip.height; place--) hand[place] = hand[place - 1] as Pip;
  hand[place] = pip;
}
