import type { Card } from 'modloom/games/poker';
import type { Copy } from './types.js';

/** A card, cut down to what a quick look at a hand needs. */
export interface Pip {
  card: Card;
  /** From 2 to 14, or 0 for a card that has no rank or lies face down. */
  height: number;
  /** A bit for each suit that it shows. */
  suits: number;
  /** What it adds to a hand, where an average card is 1. */
  weight: number;
}

/** Cards that make a poker hand. */
export interface Made {
  hand: string;
  pips: Pip[];
}

export const AIMS = ['flush', 'groups', 'straight'] as const;

/** What discards dig for. */
export type Aim = (typeof AIMS)[number];

const RUN = 5;
const ACE = 14;
const KINDS = ['high_card', 'pair', 'three_of_a_kind', 'four_of_a_kind', 'five_of_a_kind'];

export function pipsOf({ api, content }: Copy, cards: readonly Card[]): Pip[] {
  const suits = content.suits.all();
  const plain = api.rule('suitsByColour') <= 0;
  return cards.map((card) => {
    if (card.faceDown) return { card, height: 0, suits: 0, weight: 0 };
    const { height, chips } = content.ranks.resolve(card.rank);
    const pip = { card, height: api.rankOf(card) ? height : 0, suits: 0, weight: 0.8 + chips / 36 };
    suits.forEach(({ id }, place) => {
      if (plain && !card.enhancement ? card.suit === id : api.showsSuit(card, id)) pip.suits |= 1 << place;
    });
    if (card.enhancement || card.edition) pip.weight += 0.4;
    if (card.debuffed) pip.weight = 0.45;
    return pip;
  });
}

export function highestFirst(a: Pip, b: Pip): number {
  return b.height - a.height;
}

/** The best way to make each poker hand that the cards hold. They must be sorted `highestFirst`. */
export function handsIn(pips: readonly Pip[]): Made[] {
  const made: Made[] = [];
  const groups = groupsIn(pips);
  const [most, next] = groups;
  if (most) {
    for (let size = 2; size <= Math.min(most.length, RUN); size++) {
      made.push({ hand: KINDS[size - 1] as string, pips: most.slice(0, size) });
    }
    if (next) made.push({ hand: 'two_pair', pips: most.slice(0, 2).concat(next.slice(0, 2)) });
    if (next && most.length > 2) made.push({ hand: 'full_house', pips: most.slice(0, 3).concat(next.slice(0, 2)) });
  }
  const suited = longestSuit(pips);
  if (suited.length >= RUN) made.push({ hand: 'flush', pips: suited.slice(0, RUN) });
  const run = longestRun(pips);
  if (run.length >= RUN) made.push({ hand: 'straight', pips: run });
  made.push({ hand: 'high_card', pips: pips.slice(0, 1) });
  return made;
}

/** The cards to hold on to while digging. */
export function keptFor(aim: Aim, pips: readonly Pip[]): Pip[] {
  if (aim === 'flush') return longestSuit(pips).slice(0, RUN);
  if (aim === 'straight') return longestRun(pips);
  const [most = pips.slice(0, 1), next = []] = groupsIn(pips);
  return most.concat(next);
}

/** Two or more of a rank, the largest group first. */
export function groupsIn(pips: readonly Pip[]): Pip[][] {
  const groups: Pip[][] = [];
  for (let from = 0, to = 1; from < pips.length; from = to++) {
    const { height } = pips[from] as Pip;
    while (to < pips.length && (pips[to] as Pip).height === height) to++;
    if (to - from < 2 || height === 0) continue;
    let place = groups.length;
    for (; place > 0 && (groups[place - 1] as Pip[]).length < to - from; place--) {
      groups[place] = groups[place - 1] as Pip[];
    }
    groups[place] = pips.slice(from, to);
  }
  return groups;
}

function longestSuit(pips: readonly Pip[]): Pip[] {
  let shown = 0;
  for (const pip of pips) shown |= pip.suits;
  let longest = 0;
  let most = 0;
  for (let suit = 1; suit > 0 && suit <= shown; suit <<= 1) {
    let count = 0;
    for (const pip of pips) if (pip.suits & suit) count += 10 + pip.weight;
    if (count <= most) continue;
    longest = suit;
    most = count;
  }
  return pips.filter((pip) => pip.suits & longest);
}

function longestRun(pips: readonly Pip[]): Pip[] {
  let held = 0;
  for (const { height } of pips) held |= bitsOf(height);
  let wanted = 0;
  let most = 0;
  for (let low = ACE - RUN + 1; low >= 1; low--) {
    const window = held & (0b11111 << low);
    let count = 0;
    for (let bits = window; bits; bits &= bits - 1) count++;
    if (count <= most) continue;
    wanted = window;
    most = count;
  }
  return pips.filter(
    ({ height }, place) => bitsOf(height) & wanted && (place === 0 || pips[place - 1]?.height !== height),
  );
}

function bitsOf(height: number): number {
  return (1 << height) | (height === ACE ? 2 : 0);
}
