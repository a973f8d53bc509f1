import { isOn } from './rules-in-force.js';
import { type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Card, Face, PokerState } from './state.js';

type Modifier = EntryOf<'enhancements'> | EntryOf<'seals'> | EntryOf<'editions'>;

const PLAIN: readonly Modifier[] = [];

export function wholeDeck({ drawPile, hand, played, discardPile }: PokerState): Card[] {
  return drawPile.concat(hand, played, discardPile);
}

/** One card of each suit and rank, in the order of their keys, on which seeds depend. */
export function allFaces({ content }: PokerRun): Face[] {
  const idsOf = (all: readonly { id: string }[]): string[] => all.map(({ id }) => id).sort();
  const ranks = idsOf(content.ranks.all());
  return idsOf(content.suits.all()).flatMap((suit) => ranks.map((rank) => ({ rank, suit })));
}

/** The enhancement, seal and edition of a card, in the order in which they act. */
export function modifiersOf({ content }: PokerRun, { enhancement, seal, edition }: Card): readonly Modifier[] {
  if (!enhancement && !seal && !edition) return PLAIN;
  const modifiers: Modifier[] = [];
  if (enhancement) modifiers.push(content.enhancements.resolve(enhancement));
  if (seal) modifiers.push(content.seals.resolve(seal));
  if (edition) modifiers.push(content.editions.resolve(edition));
  return modifiers;
}

export function isBlank(run: PokerRun, { enhancement }: Card): boolean {
  return enhancement !== undefined && run.content.enhancements.resolve(enhancement).blank;
}

export function chipsOf(run: PokerRun, card: Card): number {
  return card.bonus + (isBlank(run, card) ? 0 : run.content.ranks.resolve(card.rank).chips);
}

export function isFace(run: PokerRun, card: Card): boolean {
  if (card.debuffed) return false;
  return (run.content.ranks.resolve(card.rank).face && !isBlank(run, card)) || isOn(run, 'allFaces');
}

/** A debuffed card keeps its own suit here, as it does in a flush, but stops being wild. */
export function showsSuit(run: PokerRun, card: Card, suit: string, byColour = isOn(run, 'suitsByColour')): boolean {
  if (card.enhancement) {
    const { blank, wild } = run.content.enhancements.resolve(card.enhancement);
    if (blank || (wild && !card.debuffed)) return !blank;
  }
  const { suits } = run.content;
  return card.suit === suit || (byColour && suits.resolve(card.suit).colour === suits.resolve(suit).colour);
}

/** Highest first, and cards with no rank last. Ties go by suit, then by first suit, then to the older card. */
export function sortCards(run: PokerRun, cards: readonly Card[], by: 'rank' | 'suit'): Card[] {
  const suits = inOrder(run.content.suits);
  const placeOf = (suit: string): number => suits.findIndex(({ id }) => id === suit);
  const placed = cards.map((card) => {
    const rank = 31 - run.content.ranks.resolve(card.rank).height;
    const suit = placeOf(card.suit);
    const blank = isBlank(run, card);
    const major = by === 'rank' && !blank ? rank * suits.length + suit : suit * 32 + rank;
    return { card, place: (blank ? 1e9 : 0) + major * suits.length + placeOf(card.firstSuit) };
  });
  return placed.sort((a, b) => a.place - b.place || a.card.serial - b.card.serial).map(({ card }) => card);
}
