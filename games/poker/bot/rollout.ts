import { type Aim, handsIn, keptFor, type Pip } from './shapes.js';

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
}

/** Of a win, for each hand that is left over and so pays. */
const SPARE_HAND = 0.012;
const MOST_CARDS = 5;

/** Plays out a round by rule of thumb, without the engine. A win is worth 1 or more, and a loss less the worse it is. */
export function rollOut(position: Position, pile: readonly Pip[], aim: Aim, target: number): number {
  const { worth, handSize } = position;
  let { need, hands, discards } = position;
  let hand = position.hand.slice();
  let drawn = 0;
  while (hands > 0) {
    while (hand.length < handSize && drawn < pile.length) insert(hand, pile[drawn++] as Pip);
    let [played, score]: [Pip[], number] = [[], -1];
    for (const made of handsIn(hand)) {
      const estimate = (worth.get(made.hand) ?? 0) * weightOf(made.pips);
      if (estimate <= score) continue;
      played = made.pips;
      score = estimate;
    }
    if (score >= need) return 1 + SPARE_HAND * (hands - 1);

    const kept = keptFor(aim, hand);
    const goal = worth.get(aim === 'groups' ? (discards > hands ? 'full_house' : 'two_pair') : aim) ?? 0;
    const good = score >= 0.75 * goal || score * hands >= 1.5 * need;
    if (discards > 0 && (!good || hands === 1)) {
      discards--;
      hand = without(hand, [], kept);
      continue;
    }
    if (!good && hands > 1 && score * hands < need) {
      played = [];
      score = Math.min(score, worth.get('high_card') ?? 0);
    }
    hands--;
    need -= score;
    hand = without(hand, played, aim === 'groups' ? [] : kept);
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
