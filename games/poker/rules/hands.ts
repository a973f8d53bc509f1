import type { Play } from './api-types.js';
import { HEIGHTS, isBlank, showsSuit } from './cards.js';
import type { Shape } from './kinds.js';
import { byPlace } from './ordering.js';
import { isOn } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Card, HandRecord, PokerState } from './state.js';

type Hand = EntryOf<'hands'>;

/** The cards of one rank. */
interface Group {
  rank: string;
  height: number;
  alsoLow: boolean;
  cards: Card[];
}

const UNPLAYED: HandRecord = Object.freeze({ level: 1, played: 0, playedThisRound: 0 });
const bestFirst = derived((hands: readonly Hand[]) => hands.toSorted((a, b) => b.strength - a.strength));

/** Finds the best hand in some cards. There is none only when mods have removed every hand that fits. */
export function identify(run: PokerRun, cards: readonly Card[]): Play | undefined {
  const shape = shapeOf(run, cards);
  const { hands } = run.content;
  for (const hand of bestFirst(hands.all())) {
    const matched = hand.match?.(shape);
    if (!matched) continue;
    const scoring = isOn(run, 'allScore')
      ? cards
      : cards.filter((card) => matched.includes(card) || isBlank(run, card));
    const contains = (id: string): boolean => Boolean(hands.get(id)?.match?.(shape));
    return { hand: hand.id, cards, scoring, contains, blindActed: false };
  }
  return undefined;
}

export function recordOf(state: PokerState, hand: string): Readonly<HandRecord> {
  return Object.hasOwn(state.hands, hand) ? (state.hands[hand] ?? UNPLAYED) : UNPLAYED;
}

/** The record of a hand, to change. */
export function openRecord(state: PokerState, hand: string): HandRecord {
  if (!Object.hasOwn(state.hands, hand)) state.hands[hand] = { level: 1, played: 0, playedThisRound: 0 };
  return recordOf(state, hand);
}

/** The chips and mult that a hand starts from at its level. */
export function baseOf(run: PokerRun, hand: string): { chips: number; mult: number } {
  const { chips, mult, perLevel } = run.content.hands.resolve(hand);
  const gained = recordOf(run.state, hand).level - 1;
  return { chips: chips + perLevel.chips * gained, mult: mult + perLevel.mult * gained };
}

export function visibleHands({ state, content }: PokerRun): string[] {
  return bestFirst(content.hands.all())
    .filter(({ id, secret }) => !secret || recordOf(state, id).played > 0)
    .map(({ id }) => id);
}

function shapeOf(run: PokerRun, cards: readonly Card[]): Shape {
  const groups: Group[] = [];
  for (const card of cards) {
    if (isBlank(run, card)) continue;
    const group = groups.find(({ rank }) => rank === card.rank);
    if (group) group.cards.push(card);
    else {
      const { height, alsoLow } = run.content.ranks.resolve(card.rank);
      groups.push({ rank: card.rank, height, alsoLow, cards: [card] });
    }
  }
  const length = isOn(run, 'shortRuns') ? 4 : 5;
  const straight = groups.length >= length ? straightIn(run, groups, length) : undefined;
  const flush = cards.length >= length ? flushIn(run, cards, length) : undefined;
  const largestFirst = byPlace(
    groups.map((group) => group.cards),
    groups.map((group) => -(group.cards.length * HEIGHTS + group.height)),
  );
  return { cards, groups: largestFirst, flush, straight };
}

function flushIn(run: PokerRun, cards: readonly Card[], length: number): Card[] | undefined {
  const byColour = isOn(run, 'suitsByColour');
  for (const { id } of inOrder(run.content.suits)) {
    let count = 0;
    for (const card of cards) if (showsSuit(run, card, id, byColour)) count++;
    if (count >= length) return cards.filter((card) => showsSuit(run, card, id, byColour));
  }
  return undefined;
}

function straightIn(run: PokerRun, groups: readonly Group[], length: number): Card[] | undefined {
  const heights = groups.map(({ height }) => height);
  const rising = byPlace(groups, heights);
  const reach = isOn(run, 'gappedStraights') ? 2 : 1;
  const low = rising.find(({ alsoLow }) => alsoLow);
  let chain: Card[][] = low ? [low.cards] : [];
  let last = low ? 1 : Number.NEGATIVE_INFINITY;
  for (const { height, cards } of rising) {
    if (height - last > reach) {
      if (chain.length >= length) break;
      chain = [];
    }
    if (height > last) chain.push(cards);
    last = height;
  }
  return chain.length >= length ? chain.flat() : undefined;
}
